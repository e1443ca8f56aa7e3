package calve.fracture;

import calve.mesh.RootMesh;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** The horizontal distance from the faces named "front", in a mesh's own coordinates. */
sealed interface Front {
  double distance(double x, double y);

  /** A range that holds the distance of every point of the box. */
  Interval distances(Box box);

  /** One plane across the flow, at the greatest x: the front of a slab or a flowline. */
  record Straight(double x) implements Front {
    @Override
    public double distance(double pointX, double pointY) {
      return x - pointX;
    }

    @Override
    public Interval distances(Box box) {
      return new Interval(x - box.x().max(), x - box.x().min());
    }
  }

  /** Any other front. */
  record Curved(SegmentTree edges) implements Front {
    @Override
    public double distance(double x, double y) {
      return edges.distance(x, y);
    }

    @Override
    public Interval distances(Box box) {
      double reach = Math.hypot(box.x().length(), box.y().length()) / 2;
      return new Interval(
          edges.distance(box), edges.distance(box.x().middle(), box.y().middle()) + reach);
    }
  }

  /** The front of a mesh that fills the given box; empty if no face has that name. */
  static Optional<Front> of(RootMesh root, Box extent, double roundOff) {
    Set<Segment> edges = edgesFromAbove(root);
    if (edges.isEmpty()) {
      return Optional.empty();
    }
    double xMin = Double.POSITIVE_INFINITY;
    double yMin = Double.POSITIVE_INFINITY;
    double yMax = Double.NEGATIVE_INFINITY;
    for (Segment edge : edges) {
      xMin = Math.min(xMin, Math.min(edge.x0(), edge.x1()));
      yMin = Math.min(yMin, Math.min(edge.y0(), edge.y1()));
      yMax = Math.max(yMax, Math.max(edge.y0(), edge.y1()));
    }
    boolean straight =
        xMin >= extent.x().max() - roundOff && yMax - yMin >= extent.y().length() - roundOff;
    return Optional.of(
        straight ? new Straight(extent.x().max()) : new Curved(new SegmentTree(edges)));
  }

  private static Set<Segment> edgesFromAbove(RootMesh root) {
    int corners = root.dimension() + 1;
    boolean[] isFront = Faces.frontTags(root.faceNames());
    Set<Segment> edges = new LinkedHashSet<>();
    for (int face = 0; face < root.faceTags().length; face++) {
      if (root.faceTags()[face] < 0 || !isFront[root.faceTags()[face]]) {
        continue;
      }
      int first = face - face % corners;
      for (int a = first; a < first + corners; a++) {
        for (int b = a + 1; b < first + corners; b++) {
          if (a != face && b != face) {
            edges.add(edge(root, root.cells()[a], root.cells()[b]));
          }
        }
      }
    }
    return edges;
  }

  private static Segment edge(RootMesh root, int a, int b) {
    double[] at = root.coordinates();
    int from = root.dimension() * Math.min(a, b);
    int to = root.dimension() * Math.max(a, b);
    return root.dimension() == 2
        ? new Segment(at[from], 0, at[to], 0)
        : new Segment(at[from], at[from + 1], at[to], at[to + 1]);
  }
}
