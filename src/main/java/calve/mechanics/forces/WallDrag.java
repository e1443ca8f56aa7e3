package calve.mechanics.forces;

import calve.fem.DeformedMesh;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.material.Degradation;
import calve.material.Ice;
import calve.material.Sliding;
import calve.mechanics.ForceTerm;
import calve.mechanics.PointProperties;
import calve.mechanics.operator.LocalStiffness;
import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * The drag of a channel's walls on a section. Shear stress rises linearly from the middle to a
 * stress T at walls that are W apart, which is a force of 2 T / W on a cubic metre. The ice's mean
 * motion across the channel is then {@code T W / (6 mu)} and, each second, {@code A W T^n / (n +
 * 2)}.
 */
public final class WallDrag implements ForceTerm {
  public static final Variable STRESS =
      new Variable("wall_stress", Variable.Kind.SMOOTH_AT_POINTS, 1).optional();
  private static final int POINTS = 3;
  private static final int NODES = 6;
  private static final double[] ALONG = {1, 0};

  private final DeformedMesh shape;
  private final Mesh mesh;
  private final Ice ice;
  private final PointProperties properties;
  private final DoubleBinaryOperator width;
  private final Quadrature rule = Quadrature.degreeTwo(2);
  private final double[][] shapes = QuadraticCell.shapes(rule);
  private final Sliding law;
  private final LocalStiffness springs = new LocalStiffness(2, NODES);
  private final double[] accepted;
  private final double[] stresses;

  /** At each point: the two constants of {@link Sliding}, and the area of wall that acts on it. */
  private final double[] compliances;

  private final double[] coefficients;
  private final double[] areas;
  private final double[] widths;
  private final int[] nodes = new int[NODES];
  private final double[] matrix = new double[NODES * NODES];
  private double seconds;

  public WallDrag(
      DeformedMesh shape,
      State state,
      Ice ice,
      PointProperties properties,
      DoubleBinaryOperator width) {
    this.shape = shape;
    this.ice = ice;
    this.properties = properties;
    this.width = width;
    mesh = shape.mesh();
    law = new Sliding(ice.glenExponent());
    accepted = state.values(STRESS);
    stresses = new double[accepted.length];
    compliances = new double[accepted.length];
    coefficients = new double[accepted.length];
    areas = new double[accepted.length];
    widths = new double[accepted.length];
  }

  @Override
  public List<LocalStiffness> springs() {
    return List.of(springs);
  }

  @Override
  public void setStep(TimeStep step) {
    seconds = step.length();
    double n = ice.glenExponent();
    double[] xs = new double[mesh.vertices().size()];
    Arrays.setAll(xs, vertex -> shape.positions()[2 * vertex]);
    for (int at = 0; at < widths.length; at++) {
      widths[at] = width.applyAsDouble(interpolate(xs, at), 0);
      compliances[at] = widths[at] / (6 * ice.shearModulus() * properties.stiffness(at));
      double rateFactor = ice.rateFactor() * properties.softness(at);
      coefficients[at] = Math.pow((n + 2) / (rateFactor * widths[at]), 1 / n);
    }
  }

  @Override
  public void setDamage(double[] damage) {
    for (int at = 0; at < areas.length; at++) {
      double volume = shape.metrics().volumes()[at / POINTS] / POINTS;
      areas[at] = 2 * volume / widths[at] * Degradation.of(interpolate(damage, at));
    }
  }

  @Override
  public void addForces(double[] displacement, double[] forces) {
    springs.clear();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      System.arraycopy(mesh.cellNodes(), cell * NODES, nodes, 0, NODES);
      Arrays.fill(matrix, 0);
      for (int point = 0; point < POINTS; point++) {
        addPoint(cell * POINTS + point, shapes[point], displacement, forces);
      }
      springs.add(nodes, ALONG, matrix);
    }
  }

  @Override
  public void accept(double[] totals) {
    System.arraycopy(stresses, 0, accepted, 0, accepted.length);
  }

  private void addPoint(int at, double[] weights, double[] displacement, double[] forces) {
    double slip = compliances[at] * accepted[at];
    for (int a = 0; a < NODES; a++) {
      slip += weights[a] * displacement[2 * nodes[a]];
    }
    law.slip(Math.abs(slip), seconds, compliances[at], coefficients[at], Double.POSITIVE_INFINITY);
    stresses[at] = law.secant() * slip;
    for (int a = 0; a < NODES; a++) {
      forces[2 * nodes[a]] += areas[at] * stresses[at] * weights[a];
      for (int b = 0; b < NODES; b++) {
        matrix[a * NODES + b] += areas[at] * law.tangent() * weights[a] * weights[b];
      }
    }
  }

  private double interpolate(double[] field, int at) {
    return rule.interpolate(field, mesh.cellVertices(), at - at % POINTS, at % POINTS);
  }
}
