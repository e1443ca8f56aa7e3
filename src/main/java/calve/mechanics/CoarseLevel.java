package calve.mechanics;

import calve.fem.Constraints;
import calve.fem.SparseBlocks;
import calve.mesh.Mesh;
import calve.petsc.Solver;
import calve.petsc.Vector;
import java.util.Arrays;

/** The displacement block on linear elements: factorised while that is small, and else by GAMG. */
final class CoarseLevel implements AutoCloseable {
  private static final String MULTIGRID =
      """
      -ksp_type preonly -pc_type gamg -pc_gamg_threshold 0.01 -pc_gamg_coarse_eq_limit 1000
      -mg_levels_pc_type jacobi -mg_levels_ksp_max_it 2
      """;

  private final Tangent tangent;
  private final Mesh mesh;
  private final int d;
  private final SparseBlocks blocks;
  private final double[] values;
  private final Vector right;
  private final Vector solution;
  private final Solver solver;

  CoarseLevel(Tangent tangent) {
    this.tangent = tangent;
    mesh = tangent.mesh;
    d = mesh.dimension();
    blocks = SparseBlocks.of(tangent.shape.vertexPattern(), mesh.vertices(), d);
    values = new double[mesh.vertices().size() * d];
    right = new Vector(mesh.vertices().owned() * d, d);
    solution = new Vector(mesh.vertices().owned() * d, d);
    boolean small = mesh.vertices().globalSize() * d <= Tune.of("factor", d == 2 ? 2e6 : 20_000);
    String options =
        small && Factorisation.isAvailable(mesh.ranks())
            ? "-ksp_type preonly " + Factorisation.options(mesh.ranks(), true)
            : MULTIGRID;
    solver = new Solver("coarse_", options, blocks.matrix(), blocks.matrix());
  }

  /** Assembles the matrix for the tangent's present moduli, and sets up its solver. */
  void rebuild() {
    CellMatrices cells = new CellMatrices(tangent);
    blocks.clear();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      blocks.addCell(cell, cells.linearShear(cell, Tune.COARSE), (d + 1) * d);
    }
    tangent.springs.forEach(springs -> springs.addToLinear(blocks, mesh.nodeEnds()));
    Constraints constraints = tangent.constraints;
    for (int index = 0; index < constraints.nodes().length; index++) {
      if (constraints.vertexAt(index) >= 0) {
        blocks.project(constraints.vertexAt(index), constraints.projections(), index * d * d);
      }
    }
    blocks.publish();
    blocks.matrix().setRigidModes(tangent.shape.positions(), mesh.vertices().owned(), d);
    solver.setUp();
  }

  /** Adds to x the linear field that best answers a residual. */
  void correct(double[] residual, double[] x) {
    int owned = mesh.vertices().owned() * d;
    restrict(residual);
    mesh.vertices().halo().accumulate(values, d);
    project();
    right.write(0, owned, values);
    solver.apply(right, solution);
    solution.read(0, owned, values);
    mesh.vertices().halo().update(values, d);
    project();
    prolong(x);
    tangent.constraints.project(x);
  }

  private void restrict(double[] residual) {
    int[] ends = mesh.nodeEnds();
    Arrays.fill(values, 0);
    for (int node = 0; node < mesh.nodes().owned(); node++) {
      int a = ends[2 * node] * d;
      int b = ends[2 * node + 1] * d;
      for (int i = 0; i < d; i++) {
        double half = 0.5 * residual[node * d + i];
        values[a + i] += half;
        values[b + i] += half;
      }
    }
  }

  private void prolong(double[] x) {
    int[] ends = mesh.nodeEnds();
    for (int node = 0; node < mesh.nodes().owned(); node++) {
      int a = ends[2 * node] * d;
      int b = ends[2 * node + 1] * d;
      for (int i = 0; i < d; i++) {
        x[node * d + i] += 0.5 * (values[a + i] + values[b + i]);
      }
    }
  }

  /** No correction passes through a wall. */
  private void project() {
    Constraints constraints = tangent.constraints;
    for (int index = 0; index < constraints.nodes().length; index++) {
      int vertex = constraints.vertexAt(index);
      if (vertex >= 0) {
        Constraints.multiply(constraints.projections(), index * d * d, d, values, vertex * d, 1);
      }
    }
  }

  @Override
  public void close() {
    solver.close();
    right.close();
    solution.close();
    blocks.close();
  }
}
