package calve.mechanics.forces;

import calve.fem.BoundaryFaces;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.TimeStep;
import calve.fem.springs.NodalSprings;
import calve.mechanics.MechanicsProblem;
import calve.mesh.query.Faces;
import java.util.Arrays;

/**
 * What the sea does to the boundary: the traction {@code -g (p_sea - W) n}, for the pressure W of
 * the water in cracks, and the buoyancy that an underside gains as it sinks. A face that sea level
 * cuts is split there. The tide's rise in a step acts vertically alone, like the ice's own sinking,
 * so that floating ice rides it without strain.
 */
final class OceanFaces {
  /** The springs of buoyancy. */
  final NodalSprings buoyancy;

  private final DeformedMesh shape;
  private final MechanicsProblem problem;
  private final BoundaryFaces faces;
  private final int d;
  private final FaceQuadrature part;
  private final double[] up;
  private final double[] matrix;
  private double level;
  private double rise;

  OceanFaces(DeformedMesh shape, MechanicsProblem problem) {
    this.shape = shape;
    this.problem = problem;
    faces = shape.faces();
    d = shape.mesh().dimension();
    part = new FaceQuadrature(shape);
    up = new double[d];
    up[d - 1] = 1;
    matrix = new double[faces.nodesPerFace() * faces.nodesPerFace()];
    buoyancy = new NodalSprings(d, faces.nodesPerFace());
  }

  void beginStep(TimeStep step) {
    level = problem.seaLevel(step);
    rise = problem.sea().tide().level(step.end()) - level;
  }

  /** Adds the pressure's forces to the loads, and sets the springs. */
  void addLoads(DegradationField degradation, double[] water, double[] loads) {
    buoyancy.clear();
    for (int face = 0; face < faces.count(); face++) {
      boolean wet = false;
      double highest = Double.NEGATIVE_INFINITY;
      for (int corner = 0; corner < d; corner++) {
        int vertex = faces.vertex(face, corner);
        wet |= shape.z(vertex) < level || water[vertex] > 0;
        highest = Math.max(highest, shape.z(vertex) - level);
      }
      if (wet && problem.isWet(faces.tag(face))) {
        addFace(face, highest, degradation, water, loads);
      }
    }
  }

  /**
   * For each dry face tag, the force of the pressure that effective stress leaves out, on this
   * rank.
   */
  void addWaterOnSupports(double[] water, double[] totals) {
    for (int face = 0; face < faces.count(); face++) {
      double share = problem.isWet(faces.tag(face)) ? 0 : faces.normal(face, part.normal) / d;
      for (int at = 0; at < d * d; at++) {
        totals[faces.tag(face) * d + at % d] -=
            share * water[faces.vertex(face, at / d)] * part.normal[at % d];
      }
    }
  }

  private void addFace(
      int face, double highest, DegradationField degradation, double[] water, double[] loads) {
    // W is linear over the face, so it acts above the waterline too.
    int count = highest > 0 ? part.select(face, Double.POSITIVE_INFINITY, degradation) : 0;
    for (int point = 0; point < count; point++) {
      part.addTraction(point, part.at(water, 1, 0, point), part.normal, loads);
    }
    count = part.select(face, level, degradation);
    for (int point = 0; point < count; point++) {
      double sea = problem.seaPressure(part.at(shape.positions(), d, d - 1, point) - level);
      part.addTraction(
          point, (highest > 0 ? 0 : part.at(water, 1, 0, point)) - sea, part.normal, loads);
    }
    // An underside gains buoyancy as it sinks, and a top under water, such as a foot's, gains load.
    double upward = part.normal[d - 1];
    if (upward < -1e-9 || (upward > Faces.STEEP && highest < 0)) {
      addSpring(count, -upward * problem.seaWeight(), loads);
    }
  }

  private void addSpring(int count, double stiffness, double[] loads) {
    int size = part.nodes.length;
    Arrays.fill(matrix, 0);
    for (int point = 0; point < count; point++) {
      double[] shapes = part.shapes(point);
      for (int a = 0; a < size; a++) {
        double row = part.weight(point) * stiffness * shapes[a];
        for (int b = 0; b < size; b++) {
          matrix[a * size + b] += row * shapes[b];
        }
      }
      if (rise != 0) {
        part.addTraction(point, rise * stiffness, up, loads);
      }
    }
    buoyancy.add(part.nodes, up, matrix);
  }
}
