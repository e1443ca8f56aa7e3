package calve.mechanics.forces;

import calve.fem.Arithmetic;
import calve.fem.BoundaryFaces;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.TimeStep;
import calve.fem.springs.NodalSprings;
import calve.material.Sliding;

/**
 * The drag of a bed along its faces: Weertman's, but at most Coulomb's. It is integrated at three
 * nodes of each face: by Simpson's rule in 2D, and at the middles of the edges in 3D.
 */
final class BasalFriction {
  private static final int POINTS = 3;

  /** Ice that is stuck still creeps by this, in metres a second a pascal: 0.1 m/year at 100 kPa. */
  private static final double STUCK = 3e-14;

  /** The tangent keeps this share of the secant on Coulomb's plateau, so that it stays regular. */
  private static final double PLATEAU = 0.01;

  private final DeformedMesh shape;
  private final BedContact.Ground ground;
  private final int[] faces;
  private final BoundaryFaces all;
  private final int d;
  private final int firstNode;
  private final Sliding law;

  /** At each point of each face: its area times g, and the two coefficients. */
  private final double[] areas;

  private final double[] coefficients;
  private final double[] limits;
  private final double[] normal = new double[3];
  private final double[] along = new double[3];
  private final double[] across = new double[3];
  private final int[] node = new int[1];
  private final double[] stiffness = new double[1];
  private double seconds;
  private double compliance;

  final NodalSprings springs;

  BasalFriction(DeformedMesh shape, BedContact.Ground ground, int[] faces) {
    this.shape = shape;
    this.ground = ground;
    this.faces = faces;
    all = shape.faces();
    d = shape.mesh().dimension();
    firstNode = all.nodesPerFace() - POINTS;
    law = new Sliding(ground.exponent());
    areas = new double[faces.length * POINTS];
    coefficients = new double[areas.length];
    limits = new double[areas.length];
    springs = new NodalSprings(d, 1);
  }

  void beginStep(TimeStep step) {
    seconds = step.length();
    compliance = 1 / ground.stiffness();
    if (!step.isInstant()) {
      compliance = Math.min(compliance, STUCK * seconds);
    }
    for (int at = 0; at < areas.length; at++) {
      double x = mean(shape.positions(), at, d, 0);
      double y = d == 3 ? mean(shape.positions(), at, d, 1) : 0;
      coefficients[at] = ground.coefficient().applyAsDouble(x, y);
      limits[at] = ground.limit().applyAsDouble(x, y);
    }
  }

  void setDamage(DegradationField degradation) {
    for (int at = 0; at < areas.length; at++) {
      double share = d == 3 ? 1.0 / 3 : at % POINTS == 2 ? 4.0 / 6 : 1.0 / 6;
      double area = all.normal(faces[at / POINTS], normal);
      areas[at] = share * area * degradation.of(mean(degradation.damage(), at, 1, 0));
    }
  }

  /** Whether one of the faces has any drag under this effective pressure. */
  boolean hasDrag(int i, double pressure) {
    return coefficients[i * POINTS] > 0 && limits[i * POINTS] * pressure > 0;
  }

  /** Adds the drag to the residual, and its force on the ice to {@code total}. */
  void addForces(double[] displacement, double[] pressures, double[] forces, double[] total) {
    springs.clear();
    for (int at = 0; at < areas.length; at++) {
      if (pressures[at / POINTS] > 0) {
        all.normal(faces[at / POINTS], normal);
        node[0] = nodeOf(at);
        double slip = findSlip(displacement, node[0] * d);
        law.slip(slip, seconds, compliance, coefficients[at], limits[at] * pressures[at / POINTS]);
        for (int axis = 0; axis < d; axis++) {
          double drag = areas[at] * law.secant() * slip * along[axis];
          forces[node[0] * d + axis] += drag;
          total[axis] -= drag;
        }
        linearise(areas[at]);
      }
    }
  }

  private void linearise(double area) {
    stiffness[0] = area * Math.max(law.tangent(), PLATEAU * law.secant());
    springs.add(node, along, stiffness);
    if (d == 3) {
      for (int axis = 0; axis < 3; axis++) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        across[axis] = normal[next] * along[last] - normal[last] * along[next];
      }
      stiffness[0] = area * law.secant();
      springs.add(node, across, stiffness);
    }
  }

  /** Returns the length of a node's slip, and leaves its direction, or any in the face. */
  private double findSlip(double[] displacement, int from) {
    System.arraycopy(displacement, from, along, 0, d);
    double size = Arithmetic.largest(along, d);
    double slip = flatten();
    if (slip > 1e-9 * size) {
      return slip;
    }
    int free = Math.abs(normal[0]) < 0.8 ? 0 : 1;
    for (int axis = 0; axis < d; axis++) {
      along[axis] = axis == free ? 1 : 0;
    }
    flatten();
    return 0;
  }

  /** Makes {@link #along} a unit vector in the face, and returns the length that it had there. */
  private double flatten() {
    Arithmetic.axpby(-Arithmetic.dot(along, normal, 0, d), normal, 1, along, d);
    double length = Math.sqrt(Arithmetic.dot(along, along, 0, d));
    for (int axis = 0; axis < d && length > 0; axis++) {
      along[axis] /= length;
    }
    return length;
  }

  private int nodeOf(int at) {
    return all.node(faces[at / POINTS], firstNode + at % POINTS);
  }

  /** One component of a vertex field at a point. */
  private double mean(double[] field, int at, int width, int component) {
    return shape.mesh().atNode(field, nodeOf(at), width, component);
  }
}
