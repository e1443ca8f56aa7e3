package calve.fracture.notches;

import calve.fracture.IceFront;
import calve.mesh.Mesh;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import calve.spatial.BoundingBox;
import calve.spatial.Interval;
import calve.spatial.MapPoint;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.LineSegment;

/**
 * Where a mesh lies on the map, and where its front is: all that it takes to place regions and
 * notches, which are given in map coordinates, in the mesh's own.
 */
public final class Footprint {
  private final int dimension;
  private final double originX;
  private final double originY;
  private final BoundingBox extent;
  private final double roundOff;
  private final Optional<Front> front;
  private final MapPoint seaward;

  public Footprint(RootMesh root) {
    dimension = root.dimension();
    originX = root.origin()[0];
    originY = dimension == 3 ? root.origin()[1] : 0;
    extent = BoundingBox.around(root.coordinates(), dimension);
    // Positions lose digits when the origin is taken off, however small the mesh is.
    roundOff = 1e-10 * extent.largestSide() + 8 * Math.ulp(Math.abs(originX) + Math.abs(originY));
    boolean[] isFront = Faces.frontTags(root.faceNames());
    Set<LineSegment> edges =
        IceFront.edges(dimension, root.coordinates(), root.cells(), root.faceTags(), isFront);
    front = Front.of(edges, extent, roundOff);
    seaward = IceFront.direction(root);
  }

  private Footprint(Footprint first, Optional<Front> front) {
    dimension = first.dimension;
    originX = first.originX;
    originY = first.originY;
    extent = first.extent;
    roundOff = first.roundOff;
    this.front = front;
    seaward = first.seaward;
  }

  /** The same footprint, with the front that calving has left on its mesh. Collective. */
  public Footprint following(Mesh mesh) {
    return new Footprint(this, Front.of(IceFront.edges(mesh), extent, roundOff));
  }

  /** The ice's bounding box, in map coordinates. */
  public BoundingBox mapExtent() {
    return new BoundingBox(extent.x().shifted(originX), extent.y().shifted(originY), extent.z());
  }

  /** Whether any face is named "front", as distances from the front require. */
  public boolean hasFront() {
    return front.isPresent();
  }

  public PlacedRegion place(Region region) {
    BoundingBox box = new BoundingBox(region.x().shifted(-originX), across(region.y()), region.z());
    Front from = region.fromFront().isAll() ? new Front.Straight(0) : front.orElseThrow();
    return new PlacedRegion(dimension, box, from, region.fromFront(), roundOff);
  }

  public PlacedNotch place(Notch notch) {
    return new PlacedNotch(notch, sheet(notch.line()), across(notch.y()), extent.y(), roundOff);
  }

  private NotchSurface sheet(Notch.Line line) {
    if (line instanceof Notch.AtX at) {
      return new NotchSurface.Contour(new Front.Straight(at.x() - originX), 0, roundOff);
    }
    if (line instanceof Notch.FromFront from) {
      return new NotchSurface.Contour(front.orElseThrow(), from.distance(), roundOff);
    }
    if (dimension != 3) {
      throw new IllegalArgumentException("a trace needs a 3D mesh");
    }
    return new TraceSurface(((Notch.Trace) line).points(), originX, originY, seaward, roundOff);
  }

  private Interval across(Interval y) {
    return dimension == 3 ? y.shifted(-originY) : Interval.ALL;
  }
}
