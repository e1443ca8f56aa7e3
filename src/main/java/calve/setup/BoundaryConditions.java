package calve.setup;

import calve.failure.BadInput;
import calve.geometry.gmsh.GmshGeometry;
import calve.job.Job;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.conditions.PlainCondition;
import calve.mesh.query.Faces;
import calve.motion.Ablation;
import calve.param.Spatial;
import calve.site.BoundaryFace;
import calve.site.Site;
import calve.site.VelocityMap;
import calve.text.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a job's boundary conditions mean for its ice: what holds it up, back and in. */
public final class BoundaryConditions {
  private static final Set<String> GRID_EDGES = Set.of("west", "east", "south", "north", "outline");

  /** A slip wall holds the parent if it faces the flow to within 45 degrees. */
  private static final double FACING = Math.sqrt(0.5);

  private final List<List<String>> faceNames;
  private final List<BoundaryCondition> boundaries;
  private final List<BoundaryCondition.Placed> placed;
  private final Map<Integer, VelocityMap> velocityMaps = new TreeMap<>();
  private final boolean[] holdingTags;
  private final boolean[] windowTags;
  private final Buoyancy buoyancy;
  private final Optional<Ablation.Exchange> melt;
  private final Optional<Ablation.Exchange> accumulation;
  private final boolean walledAtBothEnds;

  /** {@code faceNames} are those of the mesh in use, which begin with the root mesh's. */
  BoundaryConditions(Job job, Site site, List<List<String>> faceNames) {
    this.faceNames = faceNames;
    boundaries = job.boundaries().resolve(faceNames);
    List<BoundaryFace> faces = site.faces();
    double[] flow = {site.seaward().x(), site.seaward().y()};
    holdingTags = new boolean[boundaries.size()];
    windowTags = new boolean[boundaries.size()];
    double[] facing = shareFacing(faces, flow);
    for (int tag = 0; tag < boundaries.size(); tag++) {
      windowTags[tag] =
          boundaries.get(tag) == PlainCondition.SLIP
              && faceNames.get(tag).stream()
                  .filter(job.geometry().slipFacesByDefault()::contains)
                  .anyMatch(GRID_EDGES::contains);
      holdingTags[tag] =
          switch (boundaries.get(tag).hold()) {
            case NONE -> false;
            case SLIDING -> !windowTags[tag] && facing[tag] > FACING;
            case FIRM -> true;
          };
    }
    placed =
        IntStream.range(0, boundaries.size())
            .mapToObj(tag -> boundaries.get(tag).place(site, tag))
            .toList();
    IntStream.range(0, placed.size())
        .forEach(tag -> placed.get(tag).velocityMap().ifPresent(map -> velocityMaps.put(tag, map)));
    melt = exchange(job.boundaries().melt(), true, site, job);
    accumulation = exchange(job.boundaries().accumulation(), false, site, job);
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
    if (!buoyancy.carriesIce()
        && faces.stream().noneMatch(face -> boundaries.get(face.tag()).fixesHeight(face))) {
      throw nothingHoldsUp(job);
    }
  }

  /** Whether they were made for faces of these names. */
  boolean fit(List<List<String>> names) {
    return faceNames.equals(names);
  }

  List<BoundaryCondition> boundaries() {
    return boundaries;
  }

  List<BoundaryCondition.Placed> placed() {
    return placed;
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

  /** By face tag, ascending. */
  public Map<Integer, VelocityMap> velocityMaps() {
    return velocityMaps;
  }

  public Optional<Ablation.Exchange> melt() {
    return melt;
  }

  public Optional<Ablation.Exchange> accumulation() {
    return accumulation;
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
        walls += boundaries.get(face.tag()).isWall() ? seen : 0;
        all += seen;
      }
    }
    return walls > 0.9 * all;
  }

  private Optional<Ablation.Exchange> exchange(
      Map<String, Spatial> given, boolean melts, Site site, Job job) {
    Spatial.Measure ofIce = Spatial.Measure.iceRate(job.ice().density());
    double gain = (melts ? -1 : 1) / Units.YEAR;
    List<Optional<DoubleBinaryOperator>> rates = new ArrayList<>();
    for (List<String> names : faceNames) {
      int tag = rates.size();
      rates.add(
          names.stream()
              .flatMap(name -> Stream.ofNullable(given.get(name)))
              .findFirst()
              .map(rate -> site.place(rate, ofIce, site.faces(tag)))
              .map(yearly -> (x, y) -> gain * yearly.applyAsDouble(x, y)));
    }
    return given.isEmpty() ? Optional.empty() : Optional.of(new Ablation.Exchange(rates, melts));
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
