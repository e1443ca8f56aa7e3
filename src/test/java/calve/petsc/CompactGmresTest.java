package calve.petsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.parallel.Ranks;
import calve.testing.Launch;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flexible GMRES with bases in single precision, beside PETSc's own. */
class CompactGmresTest {
  private static final String COMPACT = "-ksp_type compact";
  private static final double TOLERANCE = 1e-9;

  private record Answer(Solver.Outcome outcome, double largestError) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void itIteratesAsPetscsDoesAndReportsItsFailures(int ranks) {
    Launch.succeed(ranks, CompactGmresTest.class);
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          Answer ours = solve(ranks, COMPACT, 1, 1000);
          Answer theirs = solve(ranks, "-ksp_type fgmres -ksp_gmres_restart 60", 1, 1000);
          assertThat(ours.outcome().converged()).isTrue();
          assertThat(ours.outcome().iterations())
              .as("iterations, over several restarts")
              .isGreaterThan(120)
              .isCloseTo(theirs.outcome().iterations(), within(2));
          assertThat(ours.largestError()).isLessThan(2 * theirs.largestError()).isLessThan(1e-4);

          assertThat(solve(ranks, COMPACT, 1, 70).outcome())
              .extracting(Solver.Outcome::reason, Solver.Outcome::iterations)
              .containsExactly("DIVERGED_ITS", 70);
          assertThat(solve(ranks, COMPACT, Double.NaN, 1000).outcome().converged()).isFalse();
          Answer atRest = solve(ranks, COMPACT, 0, 1000);
          assertThat(atRest.outcome().converged()).isTrue();
          assertThat(atRest.largestError()).isZero();
        });
  }

  /** An unsymmetric system of another size on each rank, whose every unknown is {@code exact}. */
  private static Answer solve(Ranks ranks, String method, double exact, int iterations) {
    int size = 1500 - 333 * ranks.rank();
    double[] values = new double[size];
    LinearOperator bidiagonal =
        (in, out) -> {
          in.read(0, size, values);
          for (int i = 0; i < size; i++) {
            values[i] = (i + 1) * values[i] + (i + 1 < size ? 0.5 * values[i + 1] : 0);
          }
          out.write(0, size, values);
        };
    try (Matrix matrix = Matrix.shell(size, size, bidiagonal);
        Vector right = new Vector(size, 1);
        Vector solution = new Vector(size, 1);
        Solver solver = new Solver("tried_", method + " -pc_type none", matrix, matrix)) {
      Arrays.fill(values, exact);
      solution.write(0, size, values);
      bidiagonal.apply(solution, right);
      solver.limit(TOLERANCE, iterations);
      Solver.Outcome outcome = solver.solve(right, solution);
      solution.read(0, size, values);
      double error = Arrays.stream(values).map(x -> Math.abs(x - exact)).max().orElseThrow();
      return new Answer(outcome, ranks.max(error));
    }
  }
}
