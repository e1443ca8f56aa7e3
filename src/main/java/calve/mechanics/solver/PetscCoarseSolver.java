package calve.mechanics.solver;

import calve.fem.Constraints;
import calve.fem.SparseBlocks;
import calve.mechanics.operator.CellMatrices;
import calve.mechanics.operator.Tangent;
import calve.mesh.Mesh;
import calve.petsc.Factorisation;
import calve.petsc.Petsc;
import calve.petsc.Solver;
import calve.petsc.Vector;

/**
 * The P1 level of {@link PMultigrid} as a PETSc matrix: to factorise in 2D, or for a method of the
 * user's choice.
 */
final class PetscCoarseSolver implements CoarseSolver {
  /** The option by which users choose that method. */
  static final String CHOICE = "-linear_pc_type";

  private final Tangent tangent;
  private final Mesh mesh;
  private final int d;
  private final SparseBlocks blocks;
  private final Vector right;
  private final Vector solution;
  private final Solver solver;

  PetscCoarseSolver(Tangent tangent) {
    this.tangent = tangent;
    mesh = tangent.mesh;
    d = mesh.dimension();
    blocks = SparseBlocks.of(tangent.shape.vertexPattern(), mesh.vertices(), d);
    right = new Vector(mesh.vertices().owned() * d, d);
    solution = new Vector(mesh.vertices().owned() * d, d);
    boolean factorised =
        Petsc.userValue(CHOICE).map(type -> type.matches("lu|cholesky")).orElse(true);
    String options = factorised ? Factorisation.distributed(mesh.ranks().size(), true) : "";
    solver =
        new Solver("linear_", "-ksp_type preonly " + options, blocks.matrix(), blocks.matrix());
  }

  @Override
  public void rebuild() {
    CellMatrices cells = new CellMatrices(tangent);
    blocks.clear();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      blocks.addCell(cell, cells.linearShear(cell), (d + 1) * d);
    }
    tangent.springs.forEach(springs -> springs.addToLinear(blocks::addRankOne, mesh.nodeEnds()));
    Constraints constraints = tangent.constraints;
    for (int index = 0; index < constraints.nodes().length; index++) {
      if (constraints.vertexAt(index) >= 0) {
        blocks.project(constraints.vertexAt(index), constraints.projections(), index * d * d);
      }
    }
    blocks.publish();
    blocks.matrix().setRigidModes(tangent.shape.positions(), mesh.vertices().owned(), d, d);
    solver.setUp();
  }

  @Override
  public void solve(double[] shares, double[] x) {
    int owned = mesh.vertices().owned() * d;
    mesh.vertices().halo().accumulate(shares, d);
    right.write(0, owned, shares);
    solver.apply(right, solution);
    solution.read(0, owned, x);
    mesh.vertices().halo().update(x, d);
  }

  @Override
  public void close() {
    solver.close();
    right.close();
    solution.close();
    blocks.close();
  }
}
