package calve.multigrid;

import calve.fem.SparseBlocks;
import calve.fem.Sparsity;
import calve.parallel.Ranks;
import calve.petsc.Factorisation;
import calve.petsc.Solver;
import calve.petsc.Vector;
import java.util.Arrays;

/**
 * The coarsest level, which PETSc solves: by a factorisation while it is small, and else by GAMG.
 */
final class CoarsestLevel implements Level {
  private static final int LARGEST_FACTORISED = 5000;
  private static final String MULTIGRID =
      "-pc_type gamg -pc_gamg_coarse_eq_limit 600 -mg_levels_pc_type pbjacobi -mg_levels_ksp_max_it"
          + " 2";

  private final BlockMatrix matrix;
  private final Points points;
  private final int width;

  private final SparseBlocks blocks;
  private final Vector right;
  private final Vector solution;
  private final Solver solver;

  CoarsestLevel(BlockMatrix matrix, long size, Ranks ranks) {
    this.matrix = matrix;

    points = matrix.points;
    width = matrix.width;
    int[] widths = new int[points.size()];
    Arrays.fill(widths, width);
    long[] firsts = Arrays.stream(points.globalIndices()).map(index -> index * width).toArray();
    blocks =
        new SparseBlocks(
            new Sparsity(pairs(), 2, points.size()), points.owned() * width, firsts, widths, width);
    right = new Vector(points.owned() * width, width);
    solution = new Vector(points.owned() * width, width);
    blocks.matrix().setRigidModes(points.places(), points.owned(), 3, width);
    String options =
        size <= LARGEST_FACTORISED ? Factorisation.onEveryRank(ranks.size()) : MULTIGRID;
    solver =
        new Solver("coarse_", "-ksp_type preonly " + options, blocks.matrix(), blocks.matrix());
    assemble();
  }

  private void assemble() {
    double[] diagonal = matrix.diagonal.clone();
    points.halo().accumulate(diagonal, width * width);
    for (int row = 0; row < matrix.order.length; row++) {
      int point = matrix.order[row];
      if (point < points.owned()) {
        regularise(diagonal, point * width * width);
        blocks.addBlock(point, point, diagonal, point * width * width, width, 1);
      }
      for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
        blocks.addBlock(
            point, matrix.columns[entry], matrix.values, entry * width * width, width, 1);
        blocks.addBlock(
            matrix.columns[entry], point, matrix.values, entry * width * width, 1, width);
      }
    }
    blocks.publish();
    solver.setUp();
  }

  @Override
  public void solve(double[] shares, double[] x) {
    points.halo().accumulate(shares, width);
    right.write(0, points.owned() * width, shares);
    solver.apply(right, solution);
    solution.read(0, points.owned() * width, x);
    points.halo().update(x, width);
  }

  /** Unknowns that a wall holds, or that move no point, must not make the matrix singular. */
  private void regularise(double[] diagonal, int at) {
    GaussSeidel.shift(diagonal, at, width, 1e-12, 1e-7);
    for (int i = at; i < at + width * width; i += width + 1) {
      diagonal[i] = diagonal[i] > 0 ? diagonal[i] : 1;
    }
  }

  /** Each point with itself, then each coupling. */
  private int[] pairs() {
    int[] pairs = new int[2 * (points.size() + matrix.columns.length)];
    Arrays.setAll(pairs, at -> at / 2);
    for (int row = 0; row < points.size(); row++) {
      for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
        pairs[2 * (points.size() + entry)] = matrix.order[row];
        pairs[2 * (points.size() + entry) + 1] = matrix.columns[entry];
      }
    }
    return pairs;
  }

  @Override
  public void close() {
    solver.close();
    right.close();
    solution.close();
    blocks.close();
  }
}
