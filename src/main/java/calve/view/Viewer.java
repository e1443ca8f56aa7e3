package calve.view;

import calve.mesh.Mesh;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import java.util.function.IntPredicate;

/**
 * Makes views of a mesh. What lies in a view is decided in the initial shape, and drawn at the
 * given positions. Every view is collective.
 */
public final class Viewer {
  /** The upward part of a face's unit normal, below which the face is a side of the ice. */
  private static final double UPRIGHT = 0.02;

  private final Mesh mesh;
  private final int dimension;
  private final int corners;
  private final double[] positions;
  private final double[] vertexValues;
  private final double[] secondValues;
  private final int budget;
  private final Bounds window;
  private final int[] vertices = new int[4];
  private final double[] area = new double[3];
  private final double[] polygon = new double[4 * View.POINT_WIDTH];

  /**
   * Prepares views that have at most {@code budget} elements, all reaching into the window.
   *
   * @param positions of the vertices, relative to the mesh's origin
   */
  public Viewer(
      Mesh mesh,
      double[] positions,
      double[] vertexValues,
      double[] secondValues,
      int budget,
      Bounds window) {
    this.mesh = mesh;
    this.dimension = mesh.dimension();
    this.corners = dimension + 1;
    this.positions = positions;
    this.vertexValues = vertexValues;
    this.secondValues = secondValues;
    this.budget = budget;
    this.window = window;
  }

  /** The ice in a plane, as triangles. */
  public View ice(Plane plane) {
    LocalTriangles elements = new LocalTriangles(3);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (plane.kind().isSection()) {
        addFan(elements, cut(plane, take(cell, -1)), 0);
        continue;
      }
      double sign = plane.kind() == Plane.Kind.SURFACE ? 1 : -1;
      for (int face = 0; face < corners; face++) {
        if (tag(cell, face) != RootMesh.INTERIOR && sign * upwardness(cell, face) > UPRIGHT) {
          addFan(elements, project(plane, take(cell, face)), 0);
        }
      }
    }
    return gather(elements, plane);
  }

  /** The chosen cells: those that a section cuts, or in a plan all of them, at any depth. */
  public View shadow(Plane plane, IntPredicate chosen) {
    LocalTriangles elements = new LocalTriangles(3);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (chosen.test(cell) && plane.kind().isSection()) {
        addFan(elements, cut(plane, take(cell, -1)), 1);
      } else if (chosen.test(cell)) {
        for (int face = 0; face < corners; face++) {
          if (upwardness(cell, face) > UPRIGHT) {
            addFan(elements, project(plane, take(cell, face)), 1);
          }
        }
      }
    }
    return gather(elements, plane);
  }

  /** The ice's edge, as segments whose values are face tags. A plan shows the upright faces. */
  public View outline(Plane plane) {
    LocalTriangles elements = new LocalTriangles(2);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < corners; face++) {
        int tag = tag(cell, face);
        if (tag == RootMesh.INTERIOR) {
          continue;
        }
        if (plane.kind().isSection()) {
          addFan(elements, cut(plane, take(cell, face)), tag);
        } else if (Math.abs(upwardness(cell, face)) < Faces.STEEP) {
          addFan(elements, project(plane, take(cell, face)), tag);
        }
      }
    }
    return gather(elements, plane);
  }

  private View gather(LocalTriangles elements, Plane plane) {
    LocalTriangles shown = window.equals(Bounds.ALL) ? elements : elements.within(window);
    return Thinning.gather(shown, plane, budget, mesh.ranks());
  }

  private int tag(int cell, int face) {
    return mesh.faceTags()[cell * corners + face];
  }

  /** Joins the polygon's first point to each of the others, or to each of its far sides. */
  private void addFan(LocalTriangles elements, int points, double value) {
    for (int next = 1; next + elements.corners - 1 <= points; next++) {
      elements.add(polygon, next, value);
    }
  }

  /** Takes up a cell's vertices but one, and counts them. */
  private int take(int cell, int leftOut) {
    int count = 0;
    for (int corner = 0; corner < corners; corner++) {
      if (corner != leftOut) {
        vertices[count++] = mesh.cellVertices()[cell * corners + corner];
      }
    }
    return count;
  }

  private int project(Plane plane, int count) {
    for (int i = 0; i < count; i++) {
      setPoint(i, plane, vertices[i], vertices[i], 0);
    }
    return count;
  }

  /** Makes the polygon in which a section meets the vertices' simplex, and counts its points. */
  private int cut(Plane plane, int count) {
    if (dimension == 2) {
      return project(plane, count);
    }
    int normal = plane.kind() == Plane.Kind.ALONG ? 1 : 0;
    double level = plane.at() - mesh.origin()[normal];
    int points = 0;
    boolean backward = false;
    for (int i = 0; i < count; i++) {
      double below = initial(vertices[i], normal);
      for (int k = 0; k < count && below < level; k++) {
        // Turning back for the second vertex below the plane puts four points in order.
        int other = vertices[backward ? count - 1 - k : k];
        double above = initial(other, normal);
        if (above >= level) {
          setPoint(points++, plane, vertices[i], other, (level - below) / (above - below));
        }
      }
      backward |= below < level;
    }
    return points;
  }

  private void setPoint(int index, Plane plane, int from, int to, double share) {
    int at = View.POINT_WIDTH * index;
    polygon[at] = between(from, to, share, plane.kind().right());
    polygon[at + 1] = between(from, to, share, plane.kind().up());
    polygon[at + 2] = (1 - share) * vertexValues[from] + share * vertexValues[to];
    polygon[at + 3] = (1 - share) * secondValues[from] + share * secondValues[to];
  }

  private double between(int from, int to, double share, char axisName) {
    int axis = Math.min(axisName - 'x', dimension - 1);
    return mesh.origin()[axis]
        + ((1 - share) * positions[from * dimension + axis]
            + share * positions[to * dimension + axis]);
  }

  /** The z of a tetrahedron's outward unit normal on one face. */
  private double upwardness(int cell, int face) {
    Faces.areaVector(3, mesh.initial(), mesh.cellVertices(), cell * corners + face, area);
    return area[2] / Math.sqrt(area[0] * area[0] + area[1] * area[1] + area[2] * area[2]);
  }

  private double initial(int vertex, int axis) {
    return mesh.initial()[vertex * dimension + axis];
  }
}
