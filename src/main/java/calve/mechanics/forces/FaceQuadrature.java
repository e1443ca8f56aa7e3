package calve.mechanics.forces;

import calve.fem.BoundaryFaces;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import java.util.Arrays;

/**
 * A rule of degree 4 on the part of one boundary face that lies below a height, in the current
 * shape. Its weights include the area and the degradation g. One object serves one face at a time.
 */
final class FaceQuadrature {
  /** The face's outward unit normal, and its nodes. */
  final double[] normal;

  final int[] nodes;

  private final DeformedMesh shape;
  private final BoundaryFaces faces;
  private final int d;
  private final Quadrature rule;
  private final int[] vertices;
  private final double[] heights;

  /** The barycentric coordinates of the corners of the part, which has at most two triangles. */
  private final double[][] corners = new double[4][3];

  private final double[] points;
  private final double[] weights;
  private final double[][] shapes;

  FaceQuadrature(DeformedMesh shape) {
    this.shape = shape;
    faces = shape.faces();
    d = shape.mesh().dimension();
    rule = Quadrature.degreeFour(d - 1);
    normal = new double[d];
    nodes = new int[faces.nodesPerFace()];
    vertices = new int[d];
    heights = new double[d];
    weights = new double[2 * rule.count()];
    points = new double[weights.length * d];
    shapes = new double[weights.length][nodes.length];
  }

  /** Takes up the part of a face below a z, which may be infinite. Returns the number of points. */
  int select(int face, double z, DegradationField degradation) {
    double area = faces.normal(face, normal);
    for (int a = 0; a < nodes.length; a++) {
      nodes[a] = faces.node(face, a);
    }
    for (int corner = 0; corner < d; corner++) {
      vertices[corner] = faces.vertex(face, corner);
      heights[corner] = shape.z(vertices[corner]) - z;
    }
    int count = 0;
    for (int last = d - 1, found = clip(); last < found; last++) {
      double[] a = corners[0];
      double[] b = corners[last];
      double[] c = corners[last - 1];
      double share =
          d == 2 ? b[0] - a[0] : (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
      double[] w = rule.points();
      for (int q = 0; q < rule.count(); q++, count++) {
        for (int i = 0; i < d; i++) {
          points[count * d + i] =
              w[q * d] * a[i] + w[q * d + 1] * b[i] + (d == 3 ? w[q * d + 2] * c[i] : 0);
        }
        QuadraticCell.shapesAt(points, count * d, d, shapes[count]);
        weights[count] =
            area
                * Math.abs(share)
                * rule.weights()[q]
                * degradation.of(at(degradation.damage(), 1, 0, count));
      }
    }
    return count;
  }

  double weight(int point) {
    return weights[point];
  }

  /** Each node's shape function at a point. */
  double[] shapes(int point) {
    return shapes[point];
  }

  /** One component at a point, of a linear field with {@code width} values at each vertex. */
  double at(double[] field, int width, int component, int point) {
    double value = 0;
    for (int corner = 0; corner < d; corner++) {
      value += points[point * d + corner] * field[vertices[corner] * width + component];
    }
    return value;
  }

  /** Adds to nodal forces what a multiple of a traction at one point gives. */
  void addTraction(int point, double multiple, double[] traction, double[] forces) {
    for (int a = 0; a < nodes.length; a++) {
      double share = multiple * weights[point] * shapes[point][a];
      for (int axis = 0; axis < d; axis++) {
        forces[nodes[a] * d + axis] += share * traction[axis];
      }
    }
  }

  /** The same for the linear shape functions. */
  void addAtVertices(int point, double multiple, double[] traction, double[] forces) {
    for (int corner = 0; corner < d; corner++) {
      for (int axis = 0; axis < d; axis++) {
        forces[vertices[corner] * d + axis] +=
            multiple * weights[point] * points[point * d + corner] * traction[axis];
      }
    }
  }

  /** Finds the corners of the part, in order, and returns their number. */
  private int clip() {
    int count = 0;
    for (int corner = 0; corner < d; corner++) {
      int next = (corner + 1) % d;
      if (heights[corner] <= 0) {
        Arrays.fill(corners[count], 0);
        corners[count++][corner] = 1;
      }
      if (heights[corner] * heights[next] < 0 && (d == 3 || corner == 0)) {
        Arrays.fill(corners[count], 0);
        corners[count][next] = heights[corner] / (heights[corner] - heights[next]);
        corners[count][corner] = 1 - corners[count][next];
        count++;
      }
    }
    return count;
  }
}
