package calve.setup;

import calve.failure.BadInput;
import calve.geometry.gmsh.GmshGeometry;
import calve.job.Boundary;
import calve.job.Job;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import calve.site.BoundaryFace;
import java.util.List;
import java.util.Set;

/** What a job's boundary conditions mean for its ice: what holds it up, back and in. */
public final class BoundaryConditions {
  private static final Set<String> GRID_EDGES = Set.of("west", "east", "south", "north", "outline");

  /** A slip wall holds the parent if it faces the flow to within 45 degrees. */
  private static final double FACING = Math.sqrt(0.5);

  private final List<Boundary> boundaries;
  private final boolean[] holdingTags;
  private final boolean[] windowTags;
  private final Buoyancy buoyancy;
  private final Surroundings surroundings;
  private final boolean walledAtBothEnds;

  /** {@code faceNames} are those of the mesh in use, which begin with the root mesh's. */
  BoundaryConditions(Job job, RootMesh root, List<List<String>> faceNames) {
    boundaries = job.boundaries().resolve(faceNames);
    List<BoundaryFace> faces = BoundaryFace.allOf(root);
    double[] flow = flowDirection(faces, Faces.frontTags(faceNames));
    holdingTags = new boolean[boundaries.size()];
    windowTags = new boolean[boundaries.size()];
    double[] facing = shareFacing(faces, flow);
    for (int tag = 0; tag < boundaries.size(); tag++) {
      if (boundaries.get(tag) instanceof Boundary.Slip) {
        windowTags[tag] =
            faceNames.get(tag).stream()
                .filter(job.geometry().slipFacesByDefault()::contains)
                .anyMatch(GRID_EDGES::contains);
        holdingTags[tag] = !windowTags[tag] && facing[tag] > FACING;
      } else if (boundaries.get(tag) instanceof Boundary.Friction) {
        holdingTags[tag] = facing[tag] > FACING;
      } else {
        holdingTags[tag] = !isOcean(tag);
      }
    }
    surroundings = new Surroundings(job, root, faces, faceNames, boundaries);
    // The roof of an undercut hangs from the ice behind it.
    boolean[] hangs =
        job.geometry() instanceof GmshGeometry
            ? new boolean[boundaries.size()]
            : Faces.frontTags(faceNames);
    buoyancy =
        new Buoyancy(
            job,
            faces.stream()
                .filter(f -> f.isUnderside() && isOcean(f.tag()) && !hangs[f.tag()])
                .toList());
    walledAtBothEnds = isWalled(faces, flow[0], flow[1]) && isWalled(faces, -flow[0], -flow[1]);
    if (!buoyancy.carriesIce() && faces.stream().noneMatch(this::fixesHeight)) {
      throw nothingHoldsUp(job);
    }
  }

  List<Boundary> boundaries() {
    return boundaries;
  }

  /**
   * The tags whose ice is the parent. A wall that slips along the flow, a bed to slide on and a
   * window's edge are not among them: a berg can slide away along those.
   */
  boolean[] holdingTags() {
    return holdingTags;
  }

  /** The tags of a grid's slipping edges, beyond which the ice goes on. */
  boolean[] windowTags() {
    return windowTags;
  }

  public Surroundings surroundings() {
    return surroundings;
  }

  Buoyancy buoyancy() {
    return buoyancy;
  }

  boolean isWalledAtBothEnds() {
    return walledAtBothEnds;
  }

  private boolean isOcean(int tag) {
    return boundaries.get(tag).isOcean();
  }

  /** The mean horizontal normal of the front, or else x. */
  private static double[] flowDirection(List<BoundaryFace> faces, boolean[] isFront) {
    double x = 0;
    double y = 0;
    double area = 0;
    for (BoundaryFace face : faces) {
      if (isFront[face.tag()]) {
        x += face.areaX();
        y += face.areaY();
        area += face.area();
      }
    }
    double net = Math.hypot(x, y);
    return net > 0.01 * area ? new double[] {x / net, y / net} : new double[] {1, 0};
  }

  /** For each tag, its area as seen along the flow over its whole area. */
  private double[] shareFacing(List<BoundaryFace> faces, double[] flow) {
    double[] areas = new double[boundaries.size()];
    faces.forEach(face -> areas[face.tag()] += face.area());
    double[] shares = new double[boundaries.size()];
    for (BoundaryFace face : faces) {
      double seen = Math.abs(face.areaX() * flow[0] + face.areaY() * flow[1]);
      shares[face.tag()] += seen / areas[face.tag()];
    }
    return shares;
  }

  /** Whether nearly all of the side that looks one way is a wall that stands still. */
  private boolean isWalled(List<BoundaryFace> faces, double towardsX, double towardsY) {
    double walls = 0;
    double all = 0;
    for (BoundaryFace face : faces) {
      double seen = face.areaX() * towardsX + face.areaY() * towardsY;
      if (face.isSteep() && seen > 0) {
        Boundary boundary = boundaries.get(face.tag());
        walls += boundary instanceof Boundary.Slip || boundary instanceof Boundary.Fixed ? seen : 0;
        all += seen;
      }
    }
    return walls > 0.9 * all;
  }

  private boolean fixesHeight(BoundaryFace face) {
    Boundary boundary = boundaries.get(face.tag());
    if (boundary instanceof Boundary.Velocity driven) {
      return !Double.isNaN(driven.velocity()[driven.velocity().length - 1]);
    }
    if (boundary instanceof Boundary.Displacement driven) {
      return !Double.isNaN(driven.displacement()[driven.displacement().length - 1]);
    }
    boolean slides = boundary instanceof Boundary.Slip || boundary instanceof Boundary.Friction;
    return boundary instanceof Boundary.Fixed
        || (slides && Math.abs(face.areaZ()) > 0.1 * face.area());
  }

  private static BadInput nothingHoldsUp(Job job) {
    String why =
        job.model().gravity() == 0
            ? "with model.gravity = 0 the sea does not"
            : "no underside of it is in the sea";
    return new BadInput(
        ("Nothing holds the ice of job \"%s\" up: %s, and no face fixes its height. In [boundary],"
                + " make its base \"slip\" or some face \"fixed\".")
            .formatted(job.name(), why));
  }
}
