package calve.study;

import calve.report.Html;
import calve.report.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A sweep's one self-contained page. */
final class SweepPage {
  private static final String PAPER =
      "The paper is Stocek, Arthern and Marsh, \"A viscoelastic phase-field model for iceberg"
          + " calving\". A law with a free constant is drawn through the middle of the results, so"
          + " only its slope can be compared.";

  private static final List<String> OTHER_LAWS =
      List.of(
          "The paper's thinning model: the shelf thins until a crevasse of fixed depth reaches the"
              + " sea, and breaks one thickness from its front. The paper does not give its"
              + " constant, so it is set to return the paper's 260 days for the paper's ice at 300"
              + " m. It is not fitted to these runs.",
          "Von Mises: the rate is the ice's speed times its stress over a strength. At one speed it"
              + " is proportional to the thickness.",
          "Crawford and others: the thickness to a power from 6.0 to 7.3, for grounded fronts.");

  private static final List<String> LAWS_WITHOUT_CALVING =
      List.of(
          "Height above buoyancy: floating ice has none, so the law gives no calving.",
          "Eigencalving: the rate is proportional to the product of the horizontal strain rates."
              + " The one across the flow is zero here, so the law gives no calving.",
          "Crevasse depth: Nye's dry crevasse ends halfway down to the waterline at any thickness,"
              + " so the law gives no calving.");

  private static final String NOT_DRAWN =
      "Height above buoyancy, eigencalving and crevasse depth are drawn only for a floating slab"
          + " that spreads along x alone. Elsewhere they depend on the local flow.";

  private SweepPage() {}

  static String of(String job, SweepFindings findings, List<Plot> plots, boolean besideOtherLaws) {
    String results =
        findings.passages().stream()
            .map(
                passage ->
                    "<h3>" + Html.words(passage.heading()) + "</h3>\n" + list(passage.lines()))
            .collect(Collectors.joining());
    String body =
        Html.header(job + " sweep", status(findings), findings.tally(), "")
            + results
            + Html.section("Plots", Html.plots(plots))
            + Html.section(
                "The laws drawn beside the results", besideOtherLaws ? laws(findings) : "")
            + Html.section(
                "Runs", Html.list(findings.outcomes().stream().map(SweepPage::run).toList()));
    return Html.page(job + " sweep", body, List.of());
  }

  private static String status(SweepFindings findings) {
    if (findings.ended() == findings.runs()) {
      return "finished";
    }
    return findings.failed() > 0 ? "failed" : "unfinished";
  }

  private static String laws(SweepFindings findings) {
    List<String> laws = new ArrayList<>(OTHER_LAWS);
    boolean plane = findings.outcomes().stream().allMatch(run -> run.setup().isPlaneShelf());
    laws.addAll(plane ? LAWS_WITHOUT_CALVING : List.of(NOT_DRAWN));
    return Html.note(PAPER) + list(laws);
  }

  /** A folder's name has only characters that an address may have. */
  private static String run(SweepOutcome outcome) {
    SweepRun run = outcome.run();
    String title = "Run " + run.index() + ", " + run.changes().describe();
    String report = "runs/" + run.changes().name() + "/report.html";
    return (run.hasReport() ? Html.link(report, title) : Html.words(title))
        + Html.words(": " + outcome.describe());
  }

  private static String list(List<String> lines) {
    return Html.list(
        lines.stream().map(line -> Html.words(line.replace(" +- ", " \u00b1 "))).toList());
  }
}
