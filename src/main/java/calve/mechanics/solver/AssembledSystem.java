package calve.mechanics.solver;

import calve.fem.Constraints;
import calve.fem.SparseBlocks;
import calve.fem.Sparsity;
import calve.mechanics.operator.CellMatrices;
import calve.mechanics.operator.Tangent;
import calve.mesh.Mesh;
import calve.mesh.Numbering;
import calve.mesh.Simplex;
import calve.petsc.Factorisation;
import calve.petsc.Matrix;
import calve.petsc.Petsc;
import calve.petsc.Solver;

/**
 * The tangent as an assembled matrix: for a sparse direct solver, or for a PETSc preconditioner of
 * the user's choice.
 */
final class AssembledSystem implements Preconditioner {
  private final Tangent tangent;
  private final Mesh mesh;
  private final boolean split;
  private final SparseBlocks blocks;

  /**
   * With {@code split}, it is for a field split, and its pressure block approximates the Schur
   * complement.
   */
  AssembledSystem(Tangent tangent, boolean split) {
    this.tangent = tangent;
    this.split = split;
    mesh = tangent.mesh;
    int nodes = mesh.nodes().size();
    int groups = nodes + mesh.vertices().size();
    long[] firsts = new long[groups];
    int[] widths = new int[groups];
    long start = mesh.ranks().sumBefore((long) tangent.displacements + tangent.pressures);
    number(mesh.nodes(), start, mesh.dimension(), 0, firsts, widths);
    number(mesh.vertices(), start + tangent.displacements, 1, nodes, firsts, widths);
    blocks =
        new SparseBlocks(pattern(), tangent.displacements + tangent.pressures, firsts, widths, 1);
  }

  @Override
  public Solver attach(String krylovOptions, Matrix operator) {
    String options =
        split ? FieldSplit.OPTIONS : Factorisation.distributed(mesh.ranks().size(), false);
    if (!split && !factorises()) {
      options = "";
    }
    Solver solver = new Solver("", krylovOptions + options, operator, blocks.matrix());
    if (split) {
      solver.setFields("u", tangent.displacements, mesh.dimension(), "p", tangent.pressures);
    }
    return solver;
  }

  @Override
  public void rebuild() {
    CellMatrices cells = new CellMatrices(tangent);
    blocks.clear();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      blocks.addCell(cell, cells.whole(cell, split), cells.wholeSize());
    }
    tangent.springs.forEach(springs -> springs.addTo(blocks::addRankOne));
    Constraints constraints = tangent.constraints;
    int square = mesh.dimension() * mesh.dimension();
    for (int index = 0; index < constraints.nodes().length; index++) {
      blocks.project(constraints.nodes()[index], constraints.projections(), index * square);
    }
    blocks.publish();
  }

  @Override
  public void refresh() {}

  @Override
  public int rebuildCost() {
    boolean usersOwn = split || Petsc.userGave("-pc_type") || Petsc.userGave("-ksp_type");
    return usersOwn ? 0 : mesh.dimension() == 2 ? 3 : 30;
  }

  /** An old factorisation is most wrong in broken ice, where errors hardly show in the residual. */
  @Override
  public double loosestTolerance() {
    return split || !factorises() ? 1 : 0.05;
  }

  @Override
  public void close() {
    blocks.close();
  }

  private static boolean factorises() {
    return Petsc.userValue("-pc_type").map(type -> type.matches("lu|cholesky")).orElse(true);
  }

  /** Each rank's rows are its displacements, then its pressures. */
  private static void number(
      Numbering entries, long start, int width, int first, long[] firsts, int[] widths) {
    double[] indices = new double[entries.size()];
    for (int entry = 0; entry < entries.owned(); entry++) {
      indices[entry] = (double) (start + (long) entry * width);
    }
    entries.halo().update(indices, 1);
    for (int entry = 0; entry < indices.length; entry++) {
      firsts[first + entry] = (long) indices[entry];
      widths[first + entry] = width;
    }
  }

  private Sparsity pattern() {
    int nodes = Simplex.nodeCount(mesh.dimension());
    int corners = mesh.dimension() + 1;
    int[] groups = new int[mesh.cellCount() * (nodes + corners)];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int at = cell * (nodes + corners);
      System.arraycopy(mesh.cellNodes(), cell * nodes, groups, at, nodes);
      for (int corner = 0; corner < corners; corner++) {
        groups[at + nodes + corner] =
            mesh.nodes().size() + mesh.cellVertices()[cell * corners + corner];
      }
    }
    return new Sparsity(groups, nodes + corners, mesh.nodes().size() + mesh.vertices().size());
  }
}
