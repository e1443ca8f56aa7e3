package calve.diagnostics;

import calve.fem.Arithmetic;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fracture.Pieces;
import calve.mechanics.AcceptedStress;
import calve.mesh.Mesh;
import calve.mesh.query.LabelCorrecting;
import calve.setup.Problem;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The ice after its last accepted step, for reading only.
 *
 * @param displacement at each node, since the start
 * @param velocity at each node, in the last step
 * @param exposed 1 at the vertices that a removal of ice has laid open
 * @param lag at each vertex, how far sound ice has moved beyond it
 * @param logSoftness at each vertex, if the job fits it
 */
public record Solution(
    Problem problem,
    DeformedMesh shape,
    AcceptedStress stress,
    DegradationField degradation,
    double[] displacement,
    double[] velocity,
    double[] exposed,
    double[] lag,
    Optional<double[]> logSoftness) {
  /** In length scales: how deep the half of a crack that stays on a new front may be. */
  private static final double SKIN = 3;

  /** The damage without the broken skin of new fronts, which is no crack. Collective. */
  public double[] crackDamage() {
    double[] damage = damage();
    if (!mesh().ranks().any(Arithmetic.largest(exposed, exposed.length) > 0)) {
      return damage;
    }
    double[] depths =
        new LabelCorrecting(mesh(), vertex -> damage[vertex] >= Pieces.BROKEN)
            .distances(vertex -> exposed[vertex] > 0.99);
    double skin = SKIN * problem.mechanics().cracks().lengthScale();
    return IntStream.range(0, damage.length)
        .mapToDouble(v -> depths[v] <= skin ? 0 : damage[v])
        .toArray();
  }

  public Mesh mesh() {
    return shape.mesh();
  }

  /** At each vertex. */
  public double[] damage() {
    return degradation.damage();
  }
}
