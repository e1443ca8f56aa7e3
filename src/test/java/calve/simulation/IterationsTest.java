package calve.simulation;

import static calve.testing.Notes.note;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.job.JobFile;
import calve.mechanics.SolverMethod;
import calve.parallel.Ranks;
import calve.petsc.Petsc;
import calve.testing.Launch;
import calve.testing.Notes;
import calve.verification.BenchmarkIce;
import calve.verification.SlabBenchmark;
import calve.verification.SlabBenchmark.Case;
import calve.verification.SlabBenchmark.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The field split on a slab that is just large enough for levels of aggregates. */
class IterationsTest {
  @Test
  void iterationsStayBoundedAndAnswersAgreeOnAnyRanks() {
    Notes serial = Notes.ofOwnLaunch(1, IterationsTest.class);
    double plain = serial.get("plain iterations");
    assertThat(plain).isBetween(20.0, 90.0);
    for (Notes notes :
        List.of(
            serial,
            Notes.ofOwnLaunch(2, IterationsTest.class),
            Notes.ofOwnLaunch(3, IterationsTest.class))) {
      assertThat(notes.get("plain iterations")).isLessThan(1.5 * plain);
      assertThat(notes.get("flat iterations")).isLessThan(3 * plain);
      assertThat(notes.get("shelf iterations a step")).isLessThan(20);
      assertThat(notes.get("refined iterations a step")).isLessThan(20);
      assertThat(notes.get("gamg iterations")).isLessThan(2.5 * plain);
      assertThat(notes.get("gamg uz")).isCloseTo(serial.get("plain uz"), within(1e-5));
      assertThat(notes.get("linear gamg iterations")).isLessThan(3 * plain);
      assertThat(notes.get("linear gamg uz")).isCloseTo(serial.get("plain uz"), within(1e-5));
      assertThat(notes.get("plain uz")).isCloseTo(serial.get("plain uz"), within(1e-5));
      assertThat(notes.get("flat uz")).isCloseTo(serial.get("flat uz"), within(1e-5));
    }
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          solve("plain", 1, ranks);
          solve("flat", 10, ranks);
          solveShelves(ranks);
          // What the coarsest level gets when there are too many ranks to factorise it.
          Petsc.insertOptions(
              List.of(
                  "-coarse_pc_type",
                  "gamg",
                  "-coarse_pc_gamg_coarse_eq_limit",
                  "30",
                  "-coarse_mg_levels_pc_type",
                  "pbjacobi"));
          solve("gamg", 1, ranks);
          // PETSc's multigrid in place of Calve's own.
          Petsc.insertOptions(List.of("-linear_pc_type", "gamg"));
          solve("linear gamg", 1, ranks);
          assertThat(Petsc.unusedOptions()).doesNotContain("-linear_pc_type");
          aStalledFieldSplitGivesWayToAFactorisation();
        });
  }

  /**
   * Rifted, between fixed walls, and with cells 20 to 200 times as wide as they are high. The
   * second rift is in contact.
   */
  private static void solveShelves(Ranks ranks) {
    var result =
        SlabBenchmark.run(
            new Problem(BenchmarkIce.SHELF, 5, Case.CRACKED, 1, 10),
            SolverMethod.FIELDSPLIT,
            ranks);
    note("shelf iterations a step", (double) result.krylov() / result.newton());
    Trial refined =
        Trial.of(
            JobFile.parse(
                """
                geometry = { kind = "slab", length = 40000, width = 20000, thickness = 300 }
                mesh = { size = 7000, layers = 1, crack_size = 2000 }
                boundary = { upstream = "fixed", left = "fixed" }
                solver.method = "fieldsplit"
                time = { end = "60 days", step = "60 days" }
                [fracture]
                length_scale = 2000
                start = "1 year"
                contact = true
                notch = [{ trace = [[30000, 0], [27000, 8000]], depth = "through" }]
                """));
    note("refined iterations a step", refined.krylovPerNewton());
  }

  /** Without a coarse solve, the cycle is worse than none. */
  private static void aStalledFieldSplitGivesWayToAFactorisation() {
    Petsc.insertOptions(List.of("-linear_pc_type", "none"));
    String job =
        """
        geometry = { kind = "slab", length = 12000, width = 4000, thickness = 200 }
        mesh = { size = 2000, layers = 1 }
        time.end = "0 days"
        """;
    Trial auto = Trial.of(JobFile.parse(job));
    assertThat(auto.status).isEqualTo(Status.FINISHED);
    assertThat(auto.notices).singleElement().asString().contains("factorised instead");
    assertThat(Trial.of(JobFile.parse(job, List.of("solver.method=fieldsplit"))).status)
        .isEqualTo(Status.FAILED);
  }

  private static void solve(String name, double stretch, Ranks ranks) {
    var result =
        SlabBenchmark.run(
            new Problem(BenchmarkIce.SLAB, 4, Case.CRACKED, stretch, 10),
            SolverMethod.FIELDSPLIT,
            ranks);
    note(name + " iterations", result.krylov());
    note(name + " uz", result.cornerY0().uz());
  }
}
