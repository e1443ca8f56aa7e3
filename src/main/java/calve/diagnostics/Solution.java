package calve.diagnostics;

import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.mechanics.AcceptedStress;
import calve.mesh.Mesh;
import calve.setup.Problem;

/**
 * The ice after its last accepted step, for reading only.
 *
 * @param displacement at each node, since the start
 * @param velocity at each node, in the last step
 */
public record Solution(
    Problem problem,
    DeformedMesh shape,
    AcceptedStress stress,
    DegradationField degradation,
    double[] displacement,
    double[] velocity) {
  public Mesh mesh() {
    return shape.mesh();
  }

  /** At each vertex. */
  public double[] damage() {
    return degradation.damage();
  }
}
