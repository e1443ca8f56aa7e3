package calve.site;

import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import calve.spatial.BoundingBox;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.index.strtree.ItemBoundable;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The bed under the faces of one tag, in the mesh's coordinates. It is linear under each face of
 * the coarse mesh, so that the ice starts exactly on it; roughness below that scale is friction's
 * part. Beyond the faces it follows the given bed, or where there is none, goes straight on.
 */
final class BedShape implements DoubleBinaryOperator {
  /** In metres. */
  private static final double ROUND_OFF = 1e-6;

  /** A segment, or a triangle, with the bed's z at its corners. */
  private record Facet(Coordinate[] corners) {
    double z(Coordinate point) {
      if (corners.length == 3) {
        return Triangle.interpolateZ(point, corners[0], corners[1], corners[2]);
      }
      double share = (point.x - corners[0].x) / (corners[1].x - corners[0].x);
      return corners[0].z + share * (corners[1].z - corners[0].z);
    }

    Coordinate closest(Coordinate point) {
      Coordinate closest = corners[0];
      int turns = 0;
      for (int i = 0; i < corners.length; i++) {
        Coordinate next = corners[(i + 1) % corners.length];
        turns += Orientation.index(corners[i], next, point);
        Coordinate onEdge = new LineSegment(corners[i], next).closestPoint(point);
        closest = onEdge.distance(point) < closest.distance(point) ? onEdge : closest;
      }
      return Math.abs(turns) == 3 ? point : closest;
    }
  }

  private final int tag;
  private final DoubleBinaryOperator given;
  private final STRtree surveyed;
  private final Optional<RootBlocks> blocks;
  private final STRtree blockBounds = new STRtree();

  /** Of the blocks that this rank has asked about. */
  private final Map<Integer, STRtree> facetsOfBlock = new HashMap<>();

  /** {@code given} is NaN where the bed is not known. It is never taken to be above the ice. */
  BedShape(RootMesh survey, Optional<RootBlocks> blocks, int tag, DoubleBinaryOperator given) {
    this.tag = tag;
    this.given = given;
    this.blocks = blocks;
    surveyed = facets(survey);
    for (int index = 0; blocks.isPresent() && index < blocks.get().count(); index++) {
      BoundingBox box = blocks.get().bounds(index);
      blockBounds.insert(
          new Envelope(box.x().min(), box.x().max(), box.y().min(), box.y().max()), index);
    }
  }

  @Override
  public double applyAsDouble(double x, double y) {
    Coordinate point = new Coordinate(x, y);
    Facet facet = nearest(surveyed, point);
    if (blocks.isPresent()) {
      facet = nearestInBlocks(point, facet.closest(point)).orElse(facet);
    }
    Coordinate closest = facet.closest(point);
    double rise = given.applyAsDouble(x, y) - given.applyAsDouble(closest.x, closest.y);
    return Double.isNaN(rise) ? facet.z(point) : facet.z(closest) + rise;
  }

  private Optional<Facet> nearestInBlocks(Coordinate point, Coordinate onIce) {
    Envelope near = new Envelope(point, onIce);
    near.expandBy(ROUND_OFF);
    List<?> found = blockBounds.query(near);
    return found.stream()
        .map(
            index ->
                facetsOfBlock.computeIfAbsent(
                    (Integer) index, i -> facets(blocks.orElseThrow().block(i).cells())))
        .filter(facets -> !facets.isEmpty())
        .map(facets -> nearest(facets, point))
        .min(Comparator.comparingDouble(facet -> facet.closest(point).distance(point)));
  }

  private static Facet nearest(STRtree facets, Coordinate point) {
    return (Facet) facets.nearestNeighbour(new Envelope(point), point, BedShape::distance);
  }

  private STRtree facets(RootMesh root) {
    STRtree facets = new STRtree();
    double[] area = new double[3];
    for (int face = 0; face < root.faceTags().length; face++) {
      if (root.faceTags()[face] == tag) {
        Faces.areaVector(root.dimension(), root.coordinates(), root.cells(), face, area);
        if (area[2] < -1e-3 * Math.hypot(area[0], area[1])) {
          add(root, face, facets);
        }
      }
    }
    facets.build();
    return facets;
  }

  private static double distance(ItemBoundable facet, ItemBoundable point) {
    Coordinate place = (Coordinate) point.getItem();
    return ((Facet) facet.getItem()).closest(place).distance(place);
  }

  private void add(RootMesh root, int face, STRtree facets) {
    int d = root.dimension();
    Coordinate[] corners = new Coordinate[d];
    Envelope around = new Envelope();
    for (int i = 0; i < d; i++) {
      int at = d * Faces.vertex(root.cells(), d + 1, face, i + 1);
      double x = root.coordinates()[at];
      double y = d == 3 ? root.coordinates()[at + 1] : 0;
      double base = root.coordinates()[at + d - 1];
      double bed = given.applyAsDouble(x, y);
      corners[i] = new Coordinate(x, y, bed < base ? bed : base);
      around.expandToInclude(corners[i]);
    }
    facets.insert(around, new Facet(corners));
  }
}
