package calve.fracture.cracks;

import calve.mesh.Mesh;
import calve.spatial.MapPoint;
import calve.spatial.SegmentTree;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A crack through the whole thickness of 3D ice, on the map and in the initial shape. Its course is
 * taken at half depth, and is good to about a cell.
 *
 * @param course from one tip to the other; of a rift that branches, the longest way. It starts at
 *     the tip with the lesser y, or with the lesser x if it runs more along x.
 * @param opening the widest that its faces have moved apart; negative if they overlap all along
 */
public record Rift(List<MapPoint> course, double opening) {
  /**
   * A band with more damage is a rift, under any law. A running one may stay below that of an open
   * crevasse.
   */
  public static final double PARTED = 0.8;

  public Rift {
    course = List.copyOf(course);
  }

  /** All rifts, the same on every rank; none in 2D. Their openings are NaN. Collective. */
  public static List<Rift> findAll(Mesh mesh, double[] damage) {
    if (mesh.dimension() == 2) {
      return List.of();
    }
    double[] origin = mesh.origin();
    return new RiftCourses(mesh, damage)
        .trace().stream()
            .map(
                course ->
                    new Rift(
                        course.stream()
                            .map(
                                point -> new MapPoint(origin[0] + point.x(), origin[1] + point.y()))
                            .toList(),
                        Double.NaN))
            .toList();
  }

  /** The same with their openings, between faces that were measured under that damage. */
  public static List<Rift> findAll(Mesh mesh, double[] damage, CrackFaces faces) {
    List<Rift> rifts = findAll(mesh, damage);
    double[] origin = mesh.origin();
    double[] openings = new double[rifts.size()];
    for (int rift = 0; rift < openings.length; rift++) {
      SegmentTree line = SegmentTree.along(rifts.get(rift).course);
      openings[rift] =
          faces.gaps().stream()
              .filter(
                  gap -> line.distance(origin[0] + gap.x(), origin[1] + gap.y()) < gap.span() / 2)
              .mapToDouble(CrackFaces.Gap::opening)
              .reduce(-Double.MAX_VALUE, Math::max);
    }
    mesh.ranks().max(openings);
    // A crack along a wall has one face only.
    return IntStream.range(0, openings.length)
        .mapToObj(
            rift ->
                new Rift(
                    rifts.get(rift).course,
                    openings[rift] == -Double.MAX_VALUE ? 0 : openings[rift]))
        .toList();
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
