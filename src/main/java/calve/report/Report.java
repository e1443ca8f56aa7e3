package calve.report;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.parallel.Collectively;
import calve.storage.AtomicFiles;
import calve.storage.ResultFiles;
import calve.storage.SeriesFile;
import calve.storage.Summary;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** Makes {@code report.html} from a run's stored results, in one process and without MPI. */
public final class Report {
  private static final List<String> SCRIPTS =
      List.of("frames.js", "paint.js", "figure.js", "save.js", "page.js");

  private final ResultFiles files;
  private final Summary summary;
  private final SeriesFile.Series series;

  private Report(ResultFiles files, Summary summary) throws IOException {
    this.files = files;
    this.summary = summary;
    this.series = files.series().read();
  }

  /**
   * Writes the page of a run, which may still be going, and returns its path.
   *
   * @throws BadInput if the folder holds no run
   * @throws StorageFailure if it cannot be read or written
   */
  public static Path write(Path folder) {
    ResultFiles files = new ResultFiles(folder);
    try {
      Summary summary = Summary.read(files.summary()).orElseThrow(() -> noRun(files));
      if (summary.formatVersion() > Summary.FORMAT) {
        throw new BadInput(files.summary() + " has a newer format. Use the Calve that wrote it.");
      }
      AtomicFiles.write(files.report(), new Report(files, summary).page());
      return files.report();
    } catch (IOException failure) {
      throw new StorageFailure(
          "cannot write " + files.report() + ": " + Collectively.reason(failure));
    }
  }

  private static BadInput noRun(ResultFiles files) {
    return new BadInput(
        files.summary()
            + (Files.exists(files.summary()) ? " is not as Calve wrote it." : " does not exist.")
            + " Name the folder of a run's results, such as results/calving-3d.");
  }

  private String page() throws IOException {
    String name = String.valueOf(files.folder().toAbsolutePath().normalize().getFileName());
    String job = job();
    boolean unbreakable = job.contains("[geometry]") && !job.contains("\n[fracture]");
    Outcome outcome = new Outcome(summary, series, unbreakable);
    Curves curves = new Curves(summary, series);
    String body =
        Html.header(name, summary.status(), outcome.sentence(), outcome.remark(lastWritten()))
            + cautions()
            + outcome.figures()
            + Html.section("Damage and stress", new Pictures(files.fields(), series).html())
            + Html.section("In time", Html.plots(curves.ice()))
            + Html.section("Bergs", outcome.bergs())
            + Html.section("Other warnings", warnings(false))
            + Html.section("Solver cost", Cost.html(summary, curves.cost()))
            + Html.section(
                "The job", job.isEmpty() ? "" : "<pre id=\"job\">" + Markup.text(job) + "</pre>\n");
    return Html.page(name, body, SCRIPTS);
  }

  private String cautions() {
    String list = warnings(true);
    return list.isEmpty()
        ? ""
        : "<aside class=\"cautions\">\n<h3>Before you trust it</h3>\n" + list + "</aside>\n";
  }

  private String warnings(boolean qualifying) {
    return Html.list(
        summary.warnings().stream()
            .filter(warning -> warning.qualifiesResult() == qualifying)
            // A path or a key keeps its case.
            .map(
                warning ->
                    warning.text().matches("(?s)\\p{Ll}+ .*")
                        ? StringUtils.capitalize(warning.text())
                        : warning.text())
            .map(Html::words)
            .toList());
  }

  private String lastWritten() throws IOException {
    String time =
        Files.getLastModifiedTime(files.summary()).toInstant().truncatedTo(ChronoUnit.SECONDS) + "";
    return time.replace("T", " ").replace("Z", " UTC");
  }

  private String job() throws IOException {
    if (!Files.isRegularFile(files.job())) {
      return "";
    }
    return new String(Files.readAllBytes(files.job()), StandardCharsets.UTF_8);
  }
}
