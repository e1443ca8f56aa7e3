package calve.fracture.cracks;

import calve.mesh.Mesh;
import calve.spatial.MapPoint;
import calve.spatial.SegmentTree;
import java.util.ArrayList;
import java.util.List;

/**
 * A crack through the whole thickness of 3D ice, on the map and in the initial shape. Its course is
 * taken at half depth, and is good to about a cell.
 *
 * @param course from one tip to the other; of a rift that branches, the longest way. It starts at
 *     the tip with the lesser y, or with the lesser x if it runs more along x.
 * @param opening the widest that its faces have moved apart; negative if they overlap all along
 */
public record Rift(List<MapPoint> course, double opening) {
  public Rift {
    course = List.copyOf(course);
  }

  /**
   * All rifts, the same on every rank; none in 2D. Collective.
   *
   * @param faces measured under the same damage
   */
  public static List<Rift> findAll(Mesh mesh, double[] damage, CrackFaces faces) {
    if (mesh.dimension() == 2) {
      return List.of();
    }
    List<List<MapPoint>> courses = new RiftCourses(mesh, damage).trace();
    double[] openings = new double[courses.size()];
    for (int rift = 0; rift < openings.length; rift++) {
      SegmentTree line = SegmentTree.along(courses.get(rift));
      openings[rift] =
          faces.gaps().stream()
              .filter(gap -> line.distance(gap.x(), gap.y()) < gap.span() / 2)
              .mapToDouble(CrackFaces.Gap::opening)
              .reduce(-Double.MAX_VALUE, Math::max);
    }
    mesh.ranks().max(openings);
    double[] origin = mesh.origin();
    List<Rift> rifts = new ArrayList<>();
    for (int rift = 0; rift < openings.length; rift++) {
      List<MapPoint> onMap =
          courses.get(rift).stream()
              .map(point -> new MapPoint(origin[0] + point.x(), origin[1] + point.y()))
              .toList();
      // A crack along a wall has one face only.
      rifts.add(new Rift(onMap, openings[rift] == -Double.MAX_VALUE ? 0 : openings[rift]));
    }
    return rifts;
  }

  public MapPoint firstTip() {
    return course.get(0);
  }

  public MapPoint lastTip() {
    return course.get(course.size() - 1);
  }

  /** The length along its course. */
  public double length() {
    double length = 0;
    for (int i = 1; i < course.size(); i++) {
      length += course.get(i - 1).distance(course.get(i));
    }
    return length;
  }
}
