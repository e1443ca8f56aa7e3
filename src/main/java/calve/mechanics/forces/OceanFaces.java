package calve.mechanics.forces;

import calve.fem.BoundaryFaces;
import calve.fem.DeformedMesh;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.material.Degradation;
import calve.mechanics.Forcing;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.operator.LocalStiffness;
import calve.mesh.query.Faces;
import java.util.Arrays;

/**
 * What the sea does to the boundary: its pressure beyond that in the cracks, and the buoyancy that
 * an underside gains as it sinks. A face that sea level cuts is split there.
 */
final class OceanFaces {
  private final DeformedMesh shape;
  private final MechanicsProblem setting;
  private final BoundaryFaces faces;
  private final int d;
  private final int size;
  private final Quadrature rule;
  private final double[] up;
  private final int[] nodes;
  private final double[] normal;
  private final double[] matrix;
  private final double[] shapes;

  /** At the face's corners: the height above the sea, the pressure in cracks, and the damage. */
  private final double[] heights = new double[3];

  private final double[] water = new double[3];
  private final double[] damage = new double[3];

  /** The barycentric coordinates of the corners of the face's wet part, and of one point. */
  private final double[][] wetCorners = new double[4][3];

  private final double[] point = new double[3];

  /** For each node, the integral of g times its shape function times the excess pressure. */
  private final double[] pushes;

  private double level;
  private double rise;

  OceanFaces(DeformedMesh shape, MechanicsProblem setting) {
    this.shape = shape;
    this.setting = setting;
    faces = shape.faces();
    d = shape.mesh().dimension();
    size = faces.nodesPerFace();
    rule = Quadrature.degreeFour(d - 1);
    up = new double[d];
    up[d - 1] = 1;
    nodes = new int[size];
    normal = new double[d];
    matrix = new double[size * size];
    shapes = new double[size];
    pushes = new double[size];
  }

  /**
   * Sets the sea's level, and its rise in the step. Like the ice's own sinking, the rise acts
   * vertically alone, so that floating ice rides it without strain.
   */
  void setTide(double newLevel, double newRise) {
    level = newLevel;
    rise = newRise;
  }

  /** Adds the pressure's forces to the loads, and sets the springs of buoyancy. */
  void load(double[] vertexDamage, double[] vertexWater, double[] loads, LocalStiffness buoyancy) {
    buoyancy.clear();
    for (int face = 0; face < faces.count(); face++) {
      if (setting.isWet(faces.tag(face)) && select(face, vertexDamage, vertexWater)) {
        integrateFace(faces.normal(face, normal));
        push(face, d, loads);
        if (isBuoyant()) {
          buoyancy.add(nodes, up, matrix);
          for (int at = 0; at < matrix.length && rise != 0; at++) {
            loads[nodes[at / size] * d + d - 1] += rise * matrix[at];
          }
        }
      }
    }
    for (Forcing.BackStress back : setting.forcing().backStresses()) {
      for (int face = 0; face < faces.count(); face++) {
        if (faces.tag(face) == back.tag()) {
          select(face, vertexDamage, vertexWater);
          Arrays.fill(pushes, 0);
          pressBelow(face, back.heights().max(), back.stress());
          pressBelow(face, back.heights().min(), -back.stress());
          push(face, d - 1, loads);
        }
      }
    }
  }

  /** Adds the pushes to the loads along the first few axes. */
  private void push(int face, int axes, double[] loads) {
    for (int a = 0; a < size; a++) {
      nodes[a] = faces.node(face, a);
      for (int i = 0; i < axes; i++) {
        loads[nodes[a] * d + i] -= pushes[a] * normal[i];
      }
    }
  }

  /** Adds a uniform pressure on the part of a face below a height, which may be infinite. */
  private void pressBelow(int face, double height, double pressure) {
    for (int corner = 0; corner < d; corner++) {
      heights[corner] = shape.z(faces.vertex(face, corner)) - level - height;
    }
    integrateWet(faces.normal(face, normal), pressure, 0, 0, 0);
  }

  /** Reads a face's corners, and says whether any is under water, in the sea or in a crack. */
  private boolean select(int face, double[] vertexDamage, double[] vertexWater) {
    boolean wet = false;
    for (int corner = 0; corner < d; corner++) {
      int vertex = faces.vertex(face, corner);
      heights[corner] = shape.z(vertex) - level;
      water[corner] = vertexWater[vertex];
      damage[corner] = vertexDamage[vertex];
      wet |= heights[corner] < 0 || water[corner] > 0;
    }
    return wet;
  }

  /** An underside gains buoyancy as it sinks, and a top under water, such as a foot's, load. */
  private boolean isBuoyant() {
    return normal[d - 1] < -1e-9 || (normal[d - 1] > Faces.STEEP && highest() < 0);
  }

  private double highest() {
    return Math.max(heights[0], Math.max(heights[1], heights[d - 1]));
  }

  private void integrateFace(double area) {
    Arrays.fill(pushes, 0);
    Arrays.fill(matrix, 0);
    // The pressure in cracks is linear over the face, so it acts above the waterline too.
    if (Math.max(heights[0], Math.max(heights[1], heights[d - 1])) > 0) {
      for (int q = 0; q < rule.count(); q++) {
        System.arraycopy(rule.points(), q * d, point, 0, d);
        addPoint(area * rule.weights()[q], -at(water), 0);
      }
    }
    boolean whole = highest() <= 0;
    double sinking = isBuoyant() ? -normal[d - 1] * setting.sea().weight() : 0;
    integrateWet(area, 0, setting.sea().weight(), whole ? 1 : 0, sinking);
  }

  /** Over the wet part: a uniform pressure, plus a weight times the depth, less a share of W. */
  private void integrateWet(
      double area, double uniform, double weight, double waterShare, double sinking) {
    int count = clip();
    for (int last = d - 1; last < count; last++) {
      double[] a = wetCorners[0];
      double[] b = wetCorners[last];
      double[] c = wetCorners[last - 1];
      double share =
          d == 2 ? b[0] - a[0] : (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
      for (int q = 0; q < rule.count(); q++) {
        double[] w = rule.points();
        for (int i = 0; i < d; i++) {
          point[i] = w[q * d] * a[i] + w[q * d + 1] * b[i] + (d == 3 ? w[q * d + 2] * c[i] : 0);
        }
        double sea = weight == 0 ? 0 : weight * Math.max(0, -at(heights));
        double excess = uniform + sea - waterShare * at(water);
        addPoint(area * Math.abs(share) * rule.weights()[q], excess, sinking);
      }
    }
  }

  /** Finds the corners of the face's wet part, in order, and returns their number. */
  private int clip() {
    int count = 0;
    for (int corner = 0; corner < d; corner++) {
      int next = (corner + 1) % d;
      if (heights[corner] <= 0) {
        Arrays.fill(wetCorners[count], 0);
        wetCorners[count++][corner] = 1;
      }
      if (heights[corner] * heights[next] < 0 && (d == 3 || corner == 0)) {
        Arrays.fill(wetCorners[count], 0);
        wetCorners[count][next] = heights[corner] / (heights[corner] - heights[next]);
        wetCorners[count][corner] = 1 - wetCorners[count][next];
        count++;
      }
    }
    return count;
  }

  private void addPoint(double area, double pressure, double stiffness) {
    double weight = area * Degradation.of(at(damage));
    QuadraticCell.shapesAt(point, 0, d, shapes);
    for (int a = 0; a < size; a++) {
      pushes[a] += weight * pressure * shapes[a];
      for (int b = 0; b < size && stiffness != 0; b++) {
        matrix[a * size + b] += weight * stiffness * shapes[a] * shapes[b];
      }
    }
  }

  private double at(double[] corners) {
    double value = 0;
    for (int corner = 0; corner < d; corner++) {
      value += point[corner] * corners[corner];
    }
    return value;
  }
}
