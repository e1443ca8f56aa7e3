package calve.mechanics.forces;

import calve.fem.BoundaryFaces;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.TimeStep;
import calve.fem.springs.LocalStiffness;
import calve.fem.springs.NodalSprings;
import calve.mechanics.ForceTerm;
import calve.mechanics.Formulation;
import calve.mechanics.MechanicsProblem;
import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * Ice on a bed, by a penalty and an active set. The sea presses on the whole base, so what the bed
 * adds is the effective pressure. It is constant over each face, and answers the face's mean gap
 * through a stiff spring that cannot pull: one condition a face does not lock ice that slides over
 * the kinks between faces. The spring is preloaded with the initial effective pressure, so the ice
 * does not settle into its bed.
 */
public final class BedContact implements ForceTerm {
  /** A face that has turned steeper than this component of its normal no longer lies on the bed. */
  private static final double STEEPEST = 0.1;

  /** Before the first solve, a face this near its bed, in thicknesses, is taken to touch it. */
  private static final double NEAR = 0.01;

  /**
   * Friction can lift a face that then falls again, for ever. After this many revisions in one
   * solve, each such turn halves the face's next ones.
   */
  private static final int FREE_REVISIONS = 30;

  /**
   * The bed under the faces of one tag. Its functions take x and y in the mesh's coordinates.
   *
   * @param bed its z, from which the ice can lift off; empty if a support holds the ice to it
   * @param stiffness in pascals a metre
   * @param coefficient of Weertman's law; infinite for Coulomb's alone
   * @param limit the greatest drag over the effective pressure; it needs a bed
   */
  public record Ground(
      int tag,
      Optional<DoubleBinaryOperator> bed,
      double stiffness,
      DoubleBinaryOperator coefficient,
      double exponent,
      DoubleBinaryOperator limit) {}

  private final DeformedMesh shape;
  private final MechanicsProblem problem;
  private final Ground ground;
  private final double[] velocity;
  private final BoundaryFaces all;
  private final int d;
  private final int size;
  private final int[] faces;
  private final Quadrature rule;
  private final double[][] shapes;
  private final BasalFriction friction;
  private final NodalSprings springs;

  /** For each face: the gap at each point, were the step's displacement zero; then their mean. */
  private final double[] pointGaps;

  private final double[] gaps;

  /** For each face: the integral of g, and each node's share in a mean that is weighted by g. */
  private final double[] areas;

  private final double[] shares;
  private final double[] preloads;

  /** For each face: the effective pressure at the last revision; NaN before the first step. */
  private final double[] pressures;

  /**
   * For each face, in this solve: the last revision of that pressure, and how often it has changed
   * sign.
   */
  private final double[] revisions;

  private final int[] turns;
  private int revised;

  private final double[] total = new double[3];
  private final double[] normal = new double[3];
  private final double[] ahead = new double[3];
  private final int[] nodes;
  private final double[] matrix;

  public BedContact(Context context, Ground ground) {
    shape = context.shape();
    problem = context.problem();
    this.ground = ground;
    velocity = context.state().values(Formulation.velocity(shape.mesh()));
    all = shape.faces();
    d = shape.mesh().dimension();
    size = all.nodesPerFace();
    faces = IntStream.range(0, all.count()).filter(f -> all.tag(f) == ground.tag()).toArray();
    rule = Quadrature.degreeFour(d - 1);
    shapes = new double[rule.count()][size];
    for (int q = 0; q < shapes.length; q++) {
      QuadraticCell.shapesAt(rule.points(), q * d, d, shapes[q]);
    }
    friction = new BasalFriction(shape, ground, faces);
    springs = new NodalSprings(d, size);
    pointGaps = new double[faces.length * rule.count()];
    gaps = new double[faces.length];
    areas = new double[faces.length];
    shares = new double[faces.length * size];
    preloads = Arrays.stream(faces).mapToDouble(this::initialPressure).toArray();
    pressures = new double[faces.length];
    Arrays.fill(pressures, Double.NaN);
    revisions = new double[faces.length];
    turns = new int[faces.length];
    nodes = new int[size];
    matrix = new double[size * size];
  }

  @Override
  public List<LocalStiffness> tangent() {
    return List.of(springs, friction.springs);
  }

  @Override
  public void beginStep(TimeStep step) {
    friction.beginStep(step);
    if (ground.bed().isEmpty()) {
      Arrays.fill(pressures, Double.POSITIVE_INFINITY);
      return;
    }
    for (int i = 0; i < faces.length; i++) {
      all.normal(faces[i], normal);
      double mean = 0;
      for (int q = 0; q < rule.count(); q++) {
        pointGaps[i * rule.count() + q] = gap(ground.bed().get(), faces[i], q, step.length());
        mean += rule.weights()[q] * pointGaps[i * rule.count() + q];
      }
      if (Double.isNaN(pressures[i])) {
        int vertex = all.vertex(faces[i], 0);
        double thickness = shape.mesh().surface()[vertex] - shape.mesh().base()[vertex];
        pressures[i] = mean < NEAR * thickness ? preloads[i] : 0;
      }
    }
  }

  @Override
  public void setDamage(DegradationField degradation) {
    friction.setDamage(degradation);
    Arrays.fill(turns, 0);
    revised = 0;
    double[] damage = degradation.damage();
    Arrays.fill(shares, 0);
    for (int i = 0; i < faces.length; i++) {
      double area = all.normal(faces[i], normal);
      areas[i] = 0;
      gaps[i] = 0;
      for (int q = 0; q < rule.count(); q++) {
        double broken = 0;
        for (int corner = 0; corner < d; corner++) {
          broken += rule.points()[q * d + corner] * damage[all.vertex(faces[i], corner)];
        }
        double weight = area * rule.weights()[q] * degradation.of(broken);
        areas[i] += weight;
        gaps[i] += weight * pointGaps[i * rule.count() + q];
        for (int a = 0; a < size; a++) {
          shares[i * size + a] += weight * shapes[q][a];
        }
      }
      gaps[i] /= areas[i];
      for (int a = 0; a < size; a++) {
        shares[i * size + a] /= areas[i];
      }
    }
  }

  /** Marks the vertices at which friction holds the ice, as far as is known before a solve. */
  @Override
  public void markHeld(double[] marks) {
    for (int i = 0; i < faces.length; i++) {
      for (int corner = 0; corner < d && friction.hasDrag(i, pressures[i]); corner++) {
        marks[all.vertex(faces[i], corner)] = 1;
      }
    }
  }

  @Override
  public void addResidual(double[] displacement, double[] forces) {
    springs.clear();
    Arrays.fill(total, 0);
    for (int i = 0; i < faces.length && ground.bed().isPresent(); i++) {
      if (pressures[i] > 0) {
        press(i, displacement, forces);
      }
    }
    friction.addForces(displacement, pressures, forces, total);
  }

  /**
   * Finds anew which faces touch, and the pressure that limits their friction. Both stay as they
   * are until the next call: a line search across so stiff a kink would gain one face a step.
   */
  @Override
  public boolean updateActiveSet(double[] displacement) {
    revised++;
    for (int i = 0; i < faces.length && ground.bed().isPresent(); i++) {
      double pressure = pressure(i, displacement);
      // A face that has just come down is deep in the bed, and says little of its pressure yet.
      double most = pressures[i] > 0 ? Double.POSITIVE_INFINITY : Math.max(1, preloads[i]);
      double revision = Math.min(most, pressure) - pressures[i];
      if (revised > FREE_REVISIONS
          && Math.max(pressure, pressures[i]) > 0
          && Math.abs(revision) > 0.5 * Math.abs(revisions[i])) {
        turns[i] += revision * revisions[i] < 0 ? 1 : 0;
      }
      revisions[i] = revision;
      double next = pressures[i] + Math.scalb(revision, -turns[i]);
      pressures[i] = -normal[d - 1] < STEEPEST ? 0 : Math.max(0, next);
    }
    return ground.bed().isPresent();
  }

  @Override
  public void accept(double[] displacement, double[] totals) {
    for (int axis = 0; axis < d; axis++) {
      totals[ground.tag() * d + axis] += total[axis];
    }
  }

  /** Of the face's spring, which may pull. It leaves the face's normal and nodes. */
  private double pressure(int i, double[] displacement) {
    all.normal(faces[i], normal);
    double gap = gaps[i];
    for (int a = 0; a < size; a++) {
      nodes[a] = all.node(faces[i], a);
      for (int axis = 0; axis < d; axis++) {
        gap -= shares[i * size + a] * normal[axis] * displacement[nodes[a] * d + axis];
      }
    }
    return preloads[i] - ground.stiffness() * gap;
  }

  private void press(int i, double[] displacement, double[] forces) {
    double pressure = pressure(i, displacement);
    for (int axis = 0; axis < d; axis++) {
      total[axis] -= areas[i] * pressure * normal[axis];
    }
    for (int a = 0; a < size; a++) {
      double area = areas[i] * shares[i * size + a];
      for (int axis = 0; axis < d; axis++) {
        forces[nodes[a] * d + axis] += area * pressure * normal[axis];
      }
      for (int b = 0; b < size; b++) {
        matrix[a * size + b] = ground.stiffness() * area * shares[i * size + b];
      }
    }
    springs.add(nodes, normal, matrix);
  }

  /** The gap is linearised about where the last velocity would take the point. */
  private double gap(DoubleBinaryOperator bed, int face, int q, double seconds) {
    double approach = 0;
    for (int axis = 0; axis < d; axis++) {
      ahead[axis] = 0;
      for (int corner = 0; corner < d; corner++) {
        double share = rule.points()[q * d + corner];
        double travel = seconds * velocity[all.node(face, corner) * d + axis];
        ahead[axis] += share * (shape.positions()[all.vertex(face, corner) * d + axis] + travel);
        approach += share * travel * normal[axis];
      }
    }
    double floor = bed.applyAsDouble(ahead[0], d == 3 ? ahead[1] : 0);
    return approach - normal[d - 1] * (ahead[d - 1] - floor);
  }

  private double initialPressure(int face) {
    Mesh mesh = shape.mesh();
    double sum = 0;
    for (int corner = 0; corner < d; corner++) {
      int vertex = all.vertex(face, corner);
      double z = mesh.initial()[vertex * d + d - 1];
      sum += problem.overburden(mesh.surface()[vertex] - z) - problem.seaPressure(z);
    }
    return Math.max(0, sum / d);
  }
}
