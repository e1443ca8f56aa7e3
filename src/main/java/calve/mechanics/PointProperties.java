package calve.mechanics;

import calve.fem.Quadrature;
import calve.material.Firn;
import calve.material.IceField;
import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the ice at each point of the rule of degree 2 differs from the {@link MechanicsProblem}'s, as
 * factors. They follow from the initial shape, so they move with the ice and need no storing. A
 * point is numbered {@code cell * points + point}. Uniform ice keeps no arrays.
 */
public final class PointProperties {
  private final Mesh mesh;
  private final Quadrature rule;
  private final int d;
  private final double[] position;
  private final double @Nullable [] densities;
  private final double @Nullable [] stiffnesses;
  private final double @Nullable [] softnesses;
  private double @Nullable [] fitted;

  private final @Nullable ToDoubleFunction<double[]> strength;

  /** Zero until it is asked for: most points never are. */
  private final float[] strengths;

  public PointProperties(Mesh mesh, MechanicsProblem problem) {
    this.mesh = mesh;
    d = mesh.dimension();
    rule = Quadrature.degreeTwo(d);
    position = new double[d];
    Firn firn = problem.ice().firn();
    boolean solid = firn.equals(Firn.NONE);
    densities = solid ? null : atPoints(at -> firn.density(depth(at)));
    stiffnesses = solid ? null : atPoints(at -> firn.stiffness(depth(at)));
    softnesses =
        problem.variation().softness().map(law -> atPoints(at -> softness(law, at))).orElse(null);

    strength = problem.variation().strength().orElse(null);
    strengths = new float[strength == null ? 0 : mesh.cellCount() * rule.count()];
  }

  public double density(int at) {
    return densities == null ? 1 : densities[at];
  }

  /** On both elastic moduli. */
  public double stiffness(int at) {
    return stiffnesses == null ? 1 : stiffnesses[at];
  }

  /** On the fluidity. */
  public double softness(int at) {
    return (softnesses == null ? 1 : softnesses[at]) * (fitted == null ? 1 : fitted[at]);
  }

  /** Sets a further factor on the fluidity, by its logarithm at the vertices. */
  public void soften(double[] logarithm) {
    fitted = atPoints(at -> Math.exp(interpolate(logarithm, at)));
  }

  public double strength(int at) {
    if (strength == null) {
      return 1;
    }
    if (strengths[at] == 0) {
      locate(at);
      strengths[at] = (float) strength.applyAsDouble(position);
    }
    return strengths[at];
  }

  private double[] atPoints(IntToDoubleFunction value) {
    return IntStream.range(0, mesh.cellCount() * rule.count()).mapToDouble(value).toArray();
  }

  private double softness(IceField law, int at) {
    double depth = depth(at);
    double thickness = interpolate(mesh.surface(), at) - interpolate(mesh.base(), at);
    return law.at(position[0], d == 3 ? position[1] : 0, depth, thickness);
  }

  /** Also leaves the point in {@link #position}. */
  private double depth(int at) {
    locate(at);
    return Math.max(0, interpolate(mesh.surface(), at) - position[d - 1]);
  }

  private void locate(int at) {
    int point = at % (d + 1);
    Arrays.fill(position, 0);
    for (int corner = 0; corner <= d; corner++) {
      int vertex = mesh.cellVertices()[at - point + corner];
      for (int axis = 0; axis < d; axis++) {
        position[axis] +=
            rule.points()[point * (d + 1) + corner] * mesh.initial()[vertex * d + axis];
      }
    }
  }

  private double interpolate(double[] field, int at) {
    return rule.interpolate(field, mesh.cellVertices(), at - at % (d + 1), at % (d + 1));
  }
}
