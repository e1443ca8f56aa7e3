package calve.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.storage.Summary;
import calve.testing.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user sees of steps that fail, and of the PETSc options that they give. */
class SolverTroubleTest {
  private static final String BAR =
      """
      geometry = { kind = "slab", length = 100, thickness = 20, base = 0 }
      mesh = { size = 10, layers = 2 }
      ice = { creep = false, poisson_ratio = 0 }
      model = { gravity = 0 }
      time = { end = "2 days", step = "1 day" }
      probe = [{ name = "end", at = [100, 20] }]
      solver = { max_retries = 2 }
      boundary = { base = "slip", front = { displacement = [-160, nan], over = "2 days" } }
      """;

  private static final String SLAB =
      """
      geometry = { kind = "slab", length = 600, thickness = 300, width = 100 }
      mesh = { size = 100, layers = 3 }
      time = { end = "2 days", step = "1 day" }
      probe = [{ name = "end", at = [600, 0, "surface"] }]
      """;

  @TempDir Path folder;

  /** The bar of 100 m loses 80 m a day. Short steps follow it until too little is left. */
  @Test
  void aStepThatCrushesCellsIsRetriedShorterAndThenFailsWithTheLastGoodState() throws IOException {
    Files.writeString(folder.resolve("bar.toml"), BAR);
    Installation calve = Installation.in(folder);
    Installation.Outcome failed = run(calve, "bar.toml --ranks 2 --out bar").exits(3);
    assertThat(failed.out()).contains("Trying half");
    assertThat(failed.err()).containsOnlyOnce("after 2 retries").doesNotContain("\tat ");
    assertThat(summary("bar").status()).isEqualTo("failed");
    double day = summary("bar").day();
    assertThat(day).isBetween(0.25, 1.2);
    assertThat(summary("bar").calving()).isEmpty();

    run(calve, "bar.toml --ranks 1 --out bar --resume --set boundary.front=\"fixed\"").exits(0);
    assertThat(moved("bar")[0]).isCloseTo(-80 * day, within(1e-6));
  }

  @Test
  void petscOptionsPassThroughAndAStalledSolveFailsAloud() throws IOException {
    Files.writeString(folder.resolve("slab.toml"), SLAB);
    Installation calve = Installation.in(folder);
    String options = " -- -ksp_type gcr -fieldsplit_u_pc_type lu -ksp_view -ksp_tpye cg";
    Installation.Outcome own = run(calve, "slab.toml --ranks 1 --out own" + options).exits(0);
    assertThat(own.out()).contains("type: gcr", "type: lu", "not used the option -ksp_tpye");

    run(calve, "slab.toml --ranks 1 --out legs --max-steps 1").exits(75);
    String again = "slab.toml --ranks 1 --out legs --resume";
    Installation.Outcome stalled = run(calve, again + " -- -pc_type none -ksp_max_it 2").exits(3);
    assertThat(stalled.err()).contains("did not converge", "day 1 is saved");
    assertThat(summary("legs").status()).isEqualTo("failed");
    run(calve, again).exits(0);
    assertThat(moved("own")[0]).isGreaterThan(0.01);
    assertThat(moved("legs")).containsExactly(moved("own"), within(2e-5));
  }

  /** On its own tangent, Newton's method crawls here in steps of a fiftieth. */
  @Test
  void theFirstLongStepOfADeepCrevasseNeedsNoRetry() throws IOException {
    String job =
        Path.of("jobs/paper/notch.toml").toAbsolutePath() + " --ranks 1 --out deep --max-steps 1";
    String changes =
        " --set model.formulation=pointwise --set geometry.thickness=400 --set"
            + " solver.max_retries=0";
    assertThat(run(Installation.in(folder), job + changes).exits(75).out()).contains("day 30");
  }

  private static Installation.Outcome run(Installation calve, String words) {
    return calve.run(("run " + words).split(" ", -1));
  }

  private Summary summary(String run) throws IOException {
    return Summary.read(folder.resolve(run).resolve("summary.json")).orElseThrow();
  }

  private double[] moved(String run) throws IOException {
    return Objects.requireNonNull(summary(run).measurements().probes().get("end")).displacement();
  }
}
