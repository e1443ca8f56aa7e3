package calve.mechanics.forces;

import static calve.param.Range.between;

import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.fem.springs.LocalStiffness;
import calve.fem.springs.NodalSprings;
import calve.material.Ice;
import calve.material.Rheology;
import calve.material.Sliding;
import calve.mechanics.BodyForce;
import calve.mechanics.ForceTerm;
import calve.mechanics.Model;
import calve.mechanics.PointProperties;
import calve.mesh.Mesh;
import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Plugin;
import calve.param.Spatial;
import calve.param.Spatials;
import calve.param.TableReader;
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
  private static final KeyTable KEYS =
      KeyTable.named(
          "wall_drag", "The walls of a fjord or embayment hold a section back; 2D only.");
  private static final Parameter<Spatial> CHANNEL_WIDTH =
      KEYS.key("width", Spatials.of(between(1, 1e8)))
          .unit("m")
          .means("The distance from wall to wall.");

  public static final Plugin<Model, BodyForce> PLUGIN =
      new Plugin<>(KEYS.name(), KEYS, (job, model) -> read(job));

  private static final Variable STRESS =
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
  private final NodalSprings springs = new NodalSprings(2, NODES);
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

  private static BodyForce read(TableReader job) {
    if (!job.has(KEYS)) {
      return site ->
          context -> {
            context.state().discard(STRESS);
            return List.of();
          };
    }
    job.require(Capability.POINTWISE, KEYS.name());
    if (job.dimension() == 3) {
      job.forbid(
          "applies only in 2D: in 3D, make the walls \"fixed\" or give them friction", KEYS.name());
    }
    Spatial given = job.table(KEYS).get(CHANNEL_WIDTH);
    return site -> {
      DoubleBinaryOperator width = site.place(given, Spatial.Measure.METRES);
      return context -> List.of(new WallDrag(context, width));
    };
  }

  private WallDrag(Context context, DoubleBinaryOperator width) {
    shape = context.shape();
    ice = context.problem().ice();
    properties = context.properties();
    this.width = width;
    mesh = shape.mesh();
    law = new Sliding(ice.rheology().powerLaw().exponent());
    accepted = context.state().values(STRESS);
    stresses = new double[accepted.length];
    compliances = new double[accepted.length];
    coefficients = new double[accepted.length];
    areas = new double[accepted.length];
    widths = new double[accepted.length];
  }

  @Override
  public List<LocalStiffness> tangent() {
    return List.of(springs);
  }

  @Override
  public void beginStep(TimeStep step) {
    seconds = step.length();
    Rheology.PowerLaw creep = ice.rheology().powerLaw();
    double n = creep.exponent();
    double[] xs = new double[mesh.vertices().size()];
    Arrays.setAll(xs, vertex -> shape.positions()[2 * vertex]);
    for (int at = 0; at < widths.length; at++) {
      widths[at] = width.applyAsDouble(interpolate(xs, at), 0);
      compliances[at] = widths[at] / (6 * ice.shearModulus() * properties.stiffness(at));
      double rateFactor = creep.rateFactor() * properties.softness(at);
      coefficients[at] = Math.pow((n + 2) / (rateFactor * widths[at]), 1 / n);
    }
  }

  @Override
  public void setDamage(DegradationField degradation) {
    for (int at = 0; at < areas.length; at++) {
      double volume = shape.metrics().volumes()[at / POINTS] / POINTS;
      areas[at] = 2 * volume / widths[at] * degradation.atPoint(at / POINTS, at % POINTS);
    }
  }

  @Override
  public void addResidual(double[] displacement, double[] forces) {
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
  public void markHeld(double[] vertices) {
    Arrays.fill(vertices, 1);
  }

  @Override
  public void accept(double[] displacement, double[] totals) {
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
