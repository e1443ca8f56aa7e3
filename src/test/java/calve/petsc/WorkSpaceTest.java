package calve.petsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.MemoryFailure;
import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** MUMPS foresees its work space from the pattern alone, and pivoting can need more. */
class WorkSpaceTest {
  private static final int SIDE = 40;
  private static final int SIZE = SIDE * SIDE;
  private static final String TIGHT =
      "-ksp_type preonly -pc_type cholesky -pc_factor_mat_solver_type mumps -mat_mumps_cntl_1 0.5"
          + " -mat_mumps_icntl_14 1 -mat_mumps_icntl_6 0 -mat_mumps_icntl_8 0 -mat_mumps_icntl_12"
          + " 1";

  @Test
  void aFactorisationIsTriedAgainWithMore() {
    Ranks.world();
    IntArrayList neighbours = new IntArrayList();
    DoubleArrayList values = new DoubleArrayList();
    int[] starts = new int[SIZE + 1];
    for (int row = 0; row < SIZE; row++) {
      for (int column : new int[] {row - SIDE, row - 1, row, row + 1, row + SIDE}) {
        if (column >= 0 && column < SIZE) {
          neighbours.add(column);
          // Couplings grow along the rows, so that each pivot is put off.
          values.add(
              column == row
                  ? 1e-6
                  : Math.pow(1.03, (row + column) / 8.0) * (2 + Math.sin(row * column)));
        }
      }
      starts[row + 1] = neighbours.size();
    }
    int[] ones = IntStream.generate(() -> 1).limit(SIZE).toArray();
    var rows =
        new SparseRows(
            SIZE,
            IntStream.range(0, SIZE).asLongStream().toArray(),
            ones,
            starts,
            neighbours.toIntArray());
    Petsc.insertOptions(List.of("-held_mat_mumps_icntl_14", "1"));
    try (Matrix matrix = Matrix.sparse(rows, 1);
        Vector right = new Vector(SIZE, 1);
        Vector solution = new Vector(SIZE, 1);
        Solver held = new Solver("held_", TIGHT, matrix, matrix);
        Solver free = new Solver("free_", TIGHT, matrix, matrix)) {
      matrix.set(rows, values.toDoubleArray());
      double[] sums =
          IntStream.range(0, SIZE)
              .mapToDouble(row -> values.subList(starts[row], starts[row + 1]).doubleStream().sum())
              .toArray();
      right.write(0, SIZE, sums);
      assertThatThrownBy(() -> held.solve(right, solution))
          .isInstanceOf(MemoryFailure.class)
          .hasMessageContaining("-held_mat_mumps_icntl_14");
      assertThat(free.solve(right, solution).converged()).isTrue();
      solution.read(0, SIZE, sums);
      assertThat(Arrays.stream(sums).map(value -> Math.abs(value - 1)).max().orElseThrow())
          .isLessThan(1e-4);
    }
  }
}
