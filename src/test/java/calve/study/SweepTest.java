package calve.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calve.job.Job;
import calve.job.JobFile;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a sweep makes of stored results, which are made up here to follow known laws. */
class SweepTest {
  private static final Path JOB = Path.of("jobs/calving-law.toml");
  private static final String THICKNESSES = "geometry.thickness=200,300,400,500";

  @TempDir Path folder;

  @Test
  void findsThePapersExponentsAndLabelsWhatWasImposed() throws IOException {
    Sweep sweep = sweep(List.of(), THICKNESSES);
    for (SweepRun run : sweep.runs()) {
      double h = run.setup().thickness();
      store(run, "calved", days(h), days(h), 1.5 * h);
    }
    assertThat(String.join("\n", sweep.report(Map.of())))
        .contains("4 calved and 0 did not.", "Held fixed, as in the paper: l at 20 m")
        .doesNotContain("CONTRADICTED");
    assertThat(fits().findValues("exponent").stream().map(e -> Math.rint(1e6 * e.asDouble())))
        .containsExactly(-3e6, 1e6, 4e6);
    assertThat(fits().findValues("imposed_by").stream().map(JsonNode::toString))
        .containsExactly("[]", "[\"region\"]", "[\"region\"]");
    // 450 m in 260 days.
    assertThat(text("sweep.csv")).contains("\n1,300,calved,260,1,260,450,632.1635,region,");
    assertThat(text("time.svg")).contains("thinning model");
    assertThat(text("other-laws.svg"))
        .contains("von Mises", "height above buoyancy", "eigencalving", "crevasse depth");
    assertThat(text("sweep.html")).contains(text("rate.svg"));
  }

  @Test
  void aRunThatOutlastsTheFitContradictsIt() throws IOException {
    Sweep sweep = sweep(List.of(), THICKNESSES);
    for (SweepRun run : sweep.runs().subList(1, 4)) {
      double h = run.setup().thickness();
      store(run, "calved", days(h), days(h), 1.5 * h);
    }
    store(sweep.runs().get(0), "finished", 0.9 * days(200));
    assertThat(String.join("\n", sweep.report(Map.of()))).doesNotContain("CONTRADICTED");
    assertThat(text("time.svg")).contains("did not calve");
    store(sweep.runs().get(0), "finished", 1.1 * days(200));
    assertThat(sweep.report(Map.of()))
        .filteredOn(line -> line.contains("[CONTRADICTED]"))
        .extracting(line -> line.substring(0, line.indexOf('[')).strip())
        .containsExactly("Time to calving", "Calving rate");
    assertThat(fits().get(0).get("contradicted_by").get(0).asText()).startsWith("run 0 (200 m)");
  }

  @Test
  void fitsFirstAndRepeatedCalvingsApart() throws IOException {
    Sweep sweep = sweep(List.of("fracture.region=", "fracture.length_scale=0.04 H"), THICKNESSES);
    for (SweepRun run : sweep.runs()) {
      double h = run.setup().thickness();
      double first = days(h);
      double wait = 3e4 / h;
      double last = first + 2 * wait;
      // The last event has two bergs: the larger gives its size, and both its retreat.
      store(run, "finished", last, first, 3 * h, first + wait / 2, 90, last, 110, last, 40);
    }
    assertThat(String.join("\n", sweep.report(Map.of())))
        .contains("Not held fixed: l, which goes from 8 to 20 m. The paper holds both fixed.")
        .doesNotContain("imposed");
    assertThat(fits().findValues("exponent").stream().map(e -> Math.rint(1e6 * e.asDouble()) + 0))
        .containsExactly(-3e6, 1e6, 4e6, -1e6, 0.0, 1e6);
    assertThat(text("sweep.csv")).contains(",3,260,900,1264.327,,100,100,438.3,");
    assertThat(folder.resolve("repeated-rate.svg")).exists();
  }

  @Test
  void aSecondKeyGetsALawForEachOfItsValues() throws IOException {
    Sweep sweep = sweep(List.of(), "ice.rate_factor=1e-25,2e-25", THICKNESSES);
    for (SweepRun run : sweep.runs()) {
      double day = 1e3 * Math.pow(run.setup().thickness() / 200, run.index() < 4 ? -3 : -4);
      store(run, "calved", day, day, 100);
    }
    sweep.report(Map.of());
    assertThat(fits().get(3).get("with").asText()).isEqualTo("ice.rate_factor = 2e-25");
    assertThat(fits().get(0).get("exponent").asDouble()).isCloseTo(-3, within(1e-9));
    assertThat(fits().get(3).get("exponent").asDouble()).isCloseTo(-4, within(1e-9));
  }

  @Test
  void seedsGiveAMeanAndASpreadButNoLaw() throws IOException {
    List<String> keys = List.of("fracture.seed");
    Job job = JobFile.read(JOB, List.of());
    List<SweepRun> runs = new ArrayList<>();
    for (SweepCase seed :
        SweepCases.of(Optional.empty(), List.of("fracture.seed=1..4"), List.of())) {
      runs.add(new SweepRun(runs.size(), seed, job, folder.resolve(seed.name())));
    }
    store(runs.get(0), "calved", 100, 100, 750);
    store(runs.get(1), "calved", 600, 600, 750);
    store(runs.get(2), "calved", 200, 200, 750);
    store(runs.get(3), "finished", 1461);
    SweepFindings findings =
        new SweepFindings(
            runs.stream().map(run -> run.outcome("")).toList(),
            keys,
            Abscissa.choose(runs, keys, Optional.empty()));
    assertThat(findings.laws()).isEmpty();
    assertThat(findings.lines())
        .contains(
            "Ensemble: 3 of 4 seeds calved; the figures are of those alone.",
            "  Time to calving: mean 300 days, deviation 265, median 200, from 100 to 600.");
    assertThat(SweepFiles.of("a", keys, findings))
        .containsKey("ensemble-time.svg")
        .doesNotContainKey("time.svg");
  }

  @Test
  void theThinningModelFollowsThePapersEquation() {
    ThinningModel paper = ThinningModel.of(JobFile.read(JOB, List.of()));
    assertThat(paper.constant()).isCloseTo(1.2e-25 * Math.pow(220.725, 3), within(1e-27));
    assertThat(paper.predict(Measure.TIME, 600)).isCloseTo(260.0 / 8, within(1e-6));
    ThinningModel softer = ThinningModel.of(JobFile.read(JOB, List.of("ice.rate_factor=2.4e-25")));
    assertThat(softer.predict(Measure.TIME, 300)).isCloseTo(130, within(1e-6));
  }

  @Test
  void keepsRunsOfTheSameJobAndRefusesThoseOfAnother() throws IOException {
    store(sweep(List.of(), THICKNESSES).runs().get(0), "finished", 1461);
    assertThat(sweep(List.of(), "geometry.thickness=100,200").runs())
        .extracting(SweepRun::isDone)
        .containsExactly(false, true);
    SweepRun longer = sweep(List.of("time.end=5 years"), THICKNESSES).runs().get(0);
    longer.requireSameJob();
    assertThat(longer.isDone()).isFalse();
    SweepRun softer = sweep(List.of("ice.rate_factor=2e-25"), THICKNESSES).runs().get(0);
    assertThatThrownBy(softer::requireSameJob).hasMessageContaining("ice.rate_factor was");
    assertThat(softer.outcome("").status()).isEqualTo("waiting");
  }

  @Test
  void refusesBadCasesAndOtherPeoplesFiles() throws IOException {
    Files.writeString(folder.resolve("sweep.csv"), "mine");
    assertThatThrownBy(() -> sweep(List.of(), THICKNESSES)).hasMessageContaining("not written by");
    assertThatThrownBy(() -> sweep(List.of(), "geometry.thickness=400,-5"))
        .hasMessageContaining("in the run with geometry.thickness = -5");
    assertThatThrownBy(() -> sweep(List.of(), "geometry.thickness=400,400.0"))
        .hasMessageContaining("the same job");
  }

  @Test
  void anErrorStaysTextInTheTableAndThePage() throws IOException {
    sweep(List.of(), THICKNESSES).report(Map.of(0, "=1+1, <script>"));
    assertThat(text("sweep.csv")).contains("0,200,failed,", "\"'=1+1, <script>\"\n");
    assertThat(text("sweep.html")).contains("=1+1, &lt;script&gt;");
  }

  private static double days(double thickness) {
    return 260 * Math.pow(thickness / 300, -3);
  }

  private Sweep sweep(List<String> fixed, String... varied) {
    List<SweepCase> cases = SweepCases.of(Optional.empty(), List.of(varied), fixed);
    Sweep sweep = new Sweep(JOB, fixed, cases, Optional.of(folder), Optional.empty());
    sweep.claimFolder();
    return sweep;
  }

  /** The bergs are pairs of a day and a length. */
  private static void store(SweepRun run, String status, double day, double... bergs)
      throws IOException {
    List<String> calving = new ArrayList<>();
    for (int i = 0; i < bergs.length; i += 2) {
      calving.add(
          "{\"day\": %s, \"length\": %s, \"volume\": %s}"
              .formatted(bergs[i], bergs[i + 1], bergs[i + 1] * run.setup().thickness()));
    }
    Files.writeString(
        Files.createDirectories(run.folder()).resolve("job.toml"), run.setup().text());
    Files.writeString(
        run.folder().resolve("summary.json"),
        """
        {"format_version": 1, "status": "%s", "day": %s, "calving": %s, "work": {}, "legs": []}
        """
            .formatted(status, day, calving));
  }

  private JsonNode fits() throws IOException {
    return new ObjectMapper().readTree(text("fits.json")).get("fits");
  }

  private String text(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }
}
