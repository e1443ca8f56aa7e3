package calve.fem;

import calve.failure.SolverFailure;
import calve.mesh.Mesh;
import calve.mesh.Numbering;
import calve.petsc.Solver;
import calve.petsc.Vector;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The screened Poisson equation {@code mass f - div(diffusion grad f) = source} with zero flux, on
 * linear elements, by conjugate gradients. The mass is lumped, so that f stays within its bounds on
 * a mesh without obtuse angles. All methods are collective.
 */
public final class ScreenedPoisson implements AutoCloseable {
  /** The source in broken ice is tiny, so PETSc would take the guess's residual for divergence. */
  private static final String OPTIONS =
      "-ksp_type cg -pc_type jacobi -ksp_initial_guess_nonzero true -ksp_rtol 1e-8 -ksp_max_it"
          + " 20000 -ksp_divtol 1e300";

  /** A held vertex gets this many times its own diagonal. */
  private static final double PENALTY = 1e12;

  private final String name;
  private final Mesh mesh;
  private final Sparsity pattern;
  private final SparseBlocks blocks;
  private final int[] diagonal;
  private final double[] stiffnessDiagonal;
  private final double[] summed;
  private final Vector right;
  private final Vector solution;
  private final Solver solver;

  /** The name of the field is also the prefix of the solver's options. */
  public ScreenedPoisson(String name, DeformedMesh shape) {
    this.name = name;
    mesh = shape.mesh();
    pattern = shape.vertexPattern();
    Numbering vertices = mesh.vertices();
    blocks = SparseBlocks.of(pattern, vertices, 1);
    diagonal = new int[vertices.size()];
    Arrays.setAll(diagonal, vertex -> pattern.find(vertex, vertex));
    stiffnessDiagonal = new double[vertices.size()];
    summed = new double[vertices.size()];
    right = new Vector(vertices.owned(), 1);
    solution = new Vector(vertices.owned(), 1);
    solver = new Solver(name + "_", OPTIONS, blocks.matrix(), blocks.matrix());
  }

  /** Sets the diffusion of each cell, in the shape that the metrics describe. */
  public void setDiffusion(CellMetrics metrics, IntToDoubleFunction diffusion) {
    double[] values = blocks.values();
    blocks.clear();
    metrics.addLaplacian(pattern, diffusion, values);
    Arrays.setAll(stiffnessDiagonal, vertex -> values[diagonal[vertex]]);
  }

  /**
   * Improves {@code field}, and fills its ghosts. The mass and the source are integrals against
   * each vertex's shape function, over this rank's cells.
   */
  public void solve(double[] mass, double[] source, double[] field) {
    solve(mass, source, field, new int[0]);
  }

  /** The same, but the field keeps its values at the {@code held} vertices. */
  public void solve(double[] mass, double[] source, double[] field, int[] held) {
    double[] values = blocks.values();
    for (int vertex = 0; vertex < diagonal.length; vertex++) {
      values[diagonal[vertex]] = stiffnessDiagonal[vertex] + mass[vertex];
      summed[vertex] = source[vertex];
    }
    for (int vertex : held) {
      values[diagonal[vertex]] *= PENALTY;
      summed[vertex] = values[diagonal[vertex]] * field[vertex];
    }
    blocks.publish();
    int owned = mesh.vertices().owned();
    mesh.vertices().halo().accumulate(summed, 1);
    right.write(0, owned, summed);
    if (!mesh.ranks().any(Arrays.stream(summed, 0, owned).anyMatch(value -> value != 0))) {
      Arrays.fill(field, 0);
      return;
    }
    solution.write(0, owned, field);
    Solver.Outcome outcome = solver.solve(right, solution);
    if (!outcome.converged()) {
      throw new SolverFailure(
          "the solve for " + name + " did not converge (" + outcome.reason() + ")");
    }
    solution.read(0, owned, field);
    mesh.vertices().halo().update(field, 1);
  }

  @Override
  public void close() {
    solver.close();
    right.close();
    solution.close();
    blocks.close();
  }
}
