package calve.mechanics.forces;

import calve.fem.BoundaryFaces;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.TimeStep;
import calve.fem.springs.NodalSprings;
import calve.fracture.Pieces;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Model;
import calve.mesh.query.Faces;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the sea does to the boundary: the traction {@code -g (p_sea - W) n}, for the pressure W of
 * the water in cracks, and the buoyancy that an underside gains as it sinks. A face that sea level
 * cuts is split there. The tide's rise in a step acts vertically alone, like the ice's own sinking,
 * so that floating ice rides it without strain.
 */
final class OceanFaces {
  /** Under a free piece, the whole buoyancy is at most this many times as stiff as the springs. */
  private static final double STEADY = 1.5;

  /** The most that they are stiffened for that. */
  private static final double STIFFEST = 10;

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

  /** Adds the pressure's forces to the loads, and sets the springs. Collective. */
  void addLoads(DegradationField degradation, Pieces pieces, double[] water, double[] loads) {
    buoyancy.clear();
    double[] factors = stiffening(degradation, pieces);
    for (int face = 0; face < faces.count(); face++) {
      boolean wet = false;
      double highest = Double.NEGATIVE_INFINITY;
      for (int corner = 0; corner < d; corner++) {
        int vertex = faces.vertex(face, corner);
        wet |= shape.z(vertex) < level || water[vertex] > 0;
        highest = Math.max(highest, shape.z(vertex) - level);
      }
      if (wet && problem.isWet(faces.tag(face))) {
        int piece = pieceOf(face, pieces);
        addFace(face, highest, piece < 0 ? 1 : factors[piece], degradation, water, loads);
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

  /**
   * A factor on the springs of each piece. Broken ice has none of its own, so its buoyancy acts on
   * its neighbours a step late. Where the whole is over twice as stiff as the springs, each step
   * overshoots the last, and a piece swings ever higher. The stiffness against tilting goes as the
   * cube of the length.
   */
  private double[] stiffening(DegradationField degradation, Pieces pieces) {
    double[] factors = new double[pieces.count()];
    Arrays.fill(factors, 1);
    if (problem.cracks().lengthScale() == 0
        || problem.model().brokenWeight() == Model.BrokenWeight.LOST
        || IntStream.range(0, factors.length).allMatch(pieces::isHeld)) {
      return factors;
    }
    // Each piece's sound underside, and last all the broken one.
    double[] areas = new double[factors.length + 1];
    for (int face = 0; face < faces.count(); face++) {
      double area = faces.normal(face, part.normal) * Math.max(0, -part.normal[d - 1]) / d;
      for (int corner = 0; corner < d && problem.isWet(faces.tag(face)); corner++) {
        int vertex = faces.vertex(face, corner);
        areas[factors.length] += area * (1 - degradation.atVertex(vertex));
        if (pieces.ofVertex()[vertex] >= 0) {
          areas[pieces.ofVertex()[vertex]] += area * degradation.atVertex(vertex);
        }
      }
    }
    shape.mesh().ranks().sum(areas);
    for (int piece = 0; piece < factors.length; piece++) {
      if (!pieces.isHeld(piece) && areas[piece] > 0) {
        factors[piece] =
            Math.max(
                1,
                Math.min(STIFFEST, Math.pow(1 + areas[factors.length] / areas[piece], 3) / STEADY));
      }
    }
    return factors;
  }

  private int pieceOf(int face, Pieces pieces) {
    int piece = -1;
    for (int corner = 0; corner < d; corner++) {
      piece = Math.max(piece, pieces.ofVertex()[faces.vertex(face, corner)]);
    }
    return piece;
  }

  private void addFace(
      int face,
      double highest,
      double factor,
      DegradationField degradation,
      double[] water,
      double[] loads) {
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
      addSpring(count, -upward * factor * problem.seaWeight(), loads);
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
