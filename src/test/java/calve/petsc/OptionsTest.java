package calve.petsc;

import static org.assertj.core.api.Assertions.assertThat;

import calve.testing.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whose options a solver ends up with, as its iterations on a diagonal matrix show. */
class OptionsTest {
  private static final int SIZE = 5;

  /** PETSc reads the option of a block as late as the first solve. */
  private static final String BLOCKS = "-ksp_type cg -pc_type bjacobi -sub_pc_type ";

  @Test
  void theEnvironmentAndTheFileWinAndSolversThatShareAPrefixKeepTheirOwn(@TempDir Path home)
      throws IOException {
    Files.writeString(home.resolve(".petscrc"), "-file_sub_pc_type none\n");
    Map<String, String> variables =
        Map.of("HOME", home.toString(), "PETSC_OPTIONS", "-variable_ksp_max_it 2 -unread 1");
    Launch.Outcome outcome = Launch.onRanks(1, variables, OptionsTest.class);
    assertThat(outcome.exitCode()).as(outcome.output()).isZero();
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          int[] starts = IntStream.rangeClosed(0, SIZE).toArray();
          SparseRows rows =
              new SparseRows(
                  SIZE,
                  new long[] {0, 1, 2, 3, 4},
                  new int[] {1, 1, 1, 1, 1},
                  starts,
                  Arrays.copyOf(starts, SIZE));
          try (Matrix matrix = Matrix.sparse(rows, 1)) {
            matrix.set(rows, new double[] {1, 2, 3, 4, 5});
            try (Solver fromVariable =
                    new Solver("variable_", BLOCKS + "none -ksp_max_it 50", matrix, matrix);
                Solver fromFile = new Solver("file_", BLOCKS + "jacobi", matrix, matrix)) {
              fromVariable.limit(1e-8, 50);
              assertThat(iterations(fromVariable)).as("PETSC_OPTIONS").isEqualTo(2);
              assertThat(iterations(fromFile)).as(".petscrc").isEqualTo(SIZE);
            }
            try (Solver plain = new Solver("shared_", BLOCKS + "none", matrix, matrix);
                Solver exact = new Solver("shared_", BLOCKS + "jacobi", matrix, matrix)) {
              assertThat(iterations(plain)).as("beside another").isEqualTo(SIZE);
              assertThat(iterations(exact)).isEqualTo(1);
            }
            try (Solver plain = new Solver("shared_", BLOCKS + "none", matrix, matrix)) {
              new Solver("shared_", BLOCKS + "none", matrix, matrix).close();
              assertThat(iterations(plain)).as("after another has closed").isEqualTo(SIZE);
            }
          }
          assertThat(Petsc.unusedOptions()).isEmpty();
        });
  }

  private static int iterations(Solver solver) {
    try (Vector right = new Vector(SIZE, 1);
        Vector solution = new Vector(SIZE, 1)) {
      right.write(0, SIZE, new double[] {1, 1, 1, 1, 1});
      return solver.solve(right, solution).iterations();
    }
  }
}
