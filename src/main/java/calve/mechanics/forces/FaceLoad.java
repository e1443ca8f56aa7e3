package calve.mechanics.forces;

import calve.fem.Arithmetic;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.TimeStep;
import calve.mechanics.ForceTerm;
import calve.spatial.Interval;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A given traction t on the faces of one tag: the integral of {@code g t . v}. */
public final class FaceLoad implements ForceTerm {
  /** In pascals. */
  @FunctionalInterface
  public interface Components {
    double along(double[] outwardNormal, int axis);
  }

  private final Context context;
  private final int[] faces;
  private final Interval heights;
  private final Components components;
  private final FaceQuadrature part;
  private final double[] traction;
  private final double[] forces;
  private double seaLevel;

  /** It acts between two heights above the sea. */
  public FaceLoad(Context context, int tag, Interval heights, Components components) {
    this.context = context;
    this.heights = heights;
    this.components = components;
    DeformedMesh shape = context.shape();
    faces =
        IntStream.range(0, shape.faces().count())
            .filter(face -> shape.faces().tag(face) == tag)
            .toArray();
    part = new FaceQuadrature(shape);
    traction = new double[shape.mesh().dimension()];
    forces = new double[faces.length == 0 ? 0 : shape.mesh().nodes().size() * traction.length];
  }

  @Override
  public void beginStep(TimeStep step) {
    seaLevel = context.problem().seaLevel(step);
  }

  @Override
  public void setDamage(DegradationField degradation) {
    Arrays.fill(forces, 0);
    for (int face : faces) {
      addBelow(face, heights.max(), 1, degradation);
      addBelow(face, heights.min(), -1, degradation);
    }
  }

  @Override
  public void addResidual(double[] displacement, double[] residual) {
    Arithmetic.axpby(-1, forces, 1, residual, forces.length);
  }

  private void addBelow(int face, double height, double sign, DegradationField degradation) {
    int count = part.select(face, seaLevel + height, degradation);
    for (int axis = 0; axis < traction.length; axis++) {
      traction[axis] = components.along(part.normal, axis);
    }
    for (int point = 0; point < count; point++) {
      part.addTraction(point, sign, traction, forces);
    }
  }
}
