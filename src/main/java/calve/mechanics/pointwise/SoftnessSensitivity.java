package calve.mechanics.pointwise;

import calve.fem.Arithmetic;
import calve.material.Tensors;
import calve.mechanics.operator.TaylorHoodBlock;
import calve.mesh.Mesh;

/**
 * How a step's displacement u answers m, the logarithm of a factor on the fluidity at the vertices:
 * the Jacobian {@code du/dm = -T^-1 dr/dm} of the residual r and its tangent T, and the transpose,
 * which is the adjoint. All is collective.
 */
public final class SoftnessSensitivity {
  private static final double TOLERANCE = 3e-3;

  private final TaylorHoodBlock block;
  private final PointwiseEquations equations;
  private final Mesh mesh;
  private final int width;
  private final double[] slopes;
  private final double[] right;
  private final double[] solution;
  private final double[] tensors = new double[4 * Tensors.SIZE];
  private final double[] scalars = new double[4];

  /** At the present iterate. */
  SoftnessSensitivity(TaylorHoodBlock block, MaxwellState points, PointwiseEquations equations) {
    this.block = block;
    this.equations = equations;
    mesh = block.mesh;
    width = block.points * Tensors.SIZE;
    right = new double[block.size()];
    solution = new double[block.size()];
    slopes = new double[mesh.cellCount() * width];
    equations.evaluate(right);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      points.softnessSlopes(cell, slopes, cell * width);
    }
  }

  /** The change of u for one of m. Both have current ghosts. */
  public double[] times(double[] change) {
    block.clearResidual();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      block.interpolate(cell, change, scalars);
      for (int at = 0; at < width; at++) {
        tensors[at] =
            -block.weight(cell, at / Tensors.SIZE)
                * scalars[at / Tensors.SIZE]
                * slopes[cell * width + at];
      }
      block.element.addForces(cell, tensors, block.forces);
    }
    return solve();
  }

  /** From this rank's share of a slope by u, to its share of that by m. */
  public double[] transposedTimes(double[] forces) {
    block.clearResidual();
    System.arraycopy(forces, 0, block.forces, 0, forces.length);
    double[] adjoint = solve();
    double[] slope = new double[mesh.vertices().size()];
    double[] strain = new double[Tensors.SIZE];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      block.element.strains(cell, adjoint, tensors);
      for (int point = 0; point < block.points; point++) {
        System.arraycopy(tensors, point * Tensors.SIZE, strain, 0, Tensors.SIZE);
        scalars[point] =
            block.weight(cell, point)
                * Tensors.product(strain, slopes, cell * width + point * Tensors.SIZE);
      }
      block.element.subtractAtVertices(cell, scalars, slope);
    }
    return slope;
  }

  /** The displacement under the block's forces. */
  private double[] solve() {
    block.gatherResidual(right, 0);
    double norm = Math.sqrt(mesh.ranks().sum(Arithmetic.dot(right, right, 0, right.length)));
    double[] displacement = block.tangent.newDisplacement();
    if (norm > 0) {
      // The solver's single precision wants forces of the ice's own size.
      double scale = 1e12 / norm;
      Arithmetic.axpby(0, right, scale, right, right.length);
      equations.solve(right, 1e12, TOLERANCE, solution);
      Arithmetic.axpby(1 / scale, solution, 0, displacement, block.tangent.displacements);
      mesh.nodes().halo().update(displacement, mesh.dimension());
    }
    return displacement;
  }
}
