package calve.setup;

import calve.fracture.SizeField;
import calve.fracture.calving.CalvingDetector;
import calve.fracture.notches.CrackRefinement;
import calve.fracture.notches.Footprint;
import calve.fracture.notches.PlacedNotch;
import calve.fracture.notches.PlacedRegion;
import calve.geometry.Meshing;
import calve.job.Fracture;
import calve.job.Job;
import calve.job.SolverSettings;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Tolerances;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.mesh.RootBlocks;
import calve.mesh.RootMeshSource;
import calve.mesh.query.CellShape;
import calve.parallel.Ranks;
import calve.raster.Window;
import calve.site.Site;
import calve.spatial.BoundingBox;
import calve.spatial.ConvexHull;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The ice of a job, meshed and spread over the ranks, with its boundary conditions, region, notches
 * and probes in place. Building it is collective, and refuses on every rank alike a job that does
 * not fit its geometry. The caller closes the mesh.
 */
public final class Problem {
  /** In thicknesses. A wider shelf must not loosen the bound on the residual without limit. */
  private static final double WIDEST = 10;

  /** A mesh of this many cells is built in a few seconds. */
  private static final int MOST_PREVIEWED = 500_000;

  /** What does not depend on the cells: it is made once. */
  private record Placed(
      Site site, Footprint footprint, BoundaryConditions conditions, MechanicsProblem mechanics) {
    static Placed of(Job job, Site site, Footprint footprint, List<List<String>> faceNames) {
      var conditions = new BoundaryConditions(job, site, faceNames);
      List<PlacedNotch> notches = new InitialCracks(job, footprint, footprint).notches();
      return new Placed(
          site, footprint, conditions, MechanicsSetup.of(job, site, conditions, notches));
    }
  }

  private final Job job;
  private final Placed placed;
  private final InitialCracks flaws;
  private final Mesh mesh;
  private final Probes probes;

  private Problem(Job job, Placed placed, InitialCracks flaws, Mesh mesh, Probes probes) {
    this.job = job;
    this.placed = placed;
    this.flaws = flaws;
    this.mesh = mesh;
    this.probes = probes;
    if (mesh.dimension() == 3 && mesh.cellCount() > 0) {
      BoundingBox box = BoundingBox.around(mesh.initial(), 3);
      double[] origin = mesh.origin();
      Window part =
          new Window(
              origin[0] + box.x().min(),
              origin[0] + box.x().max(),
              origin[1] + box.y().min(),
              origin[1] + box.y().max());
      placed.site().keepMapsWithin(part);
      job.geometry().keepMapsWithin(part);
    }
  }

  /** Meshes the job's geometry, and refines it where cracks can grow. */
  public static Problem build(Job job, Ranks ranks) {
    return new Draft(job, Meshing.MAX_ROOT_CELLS, ranks).build();
  }

  /**
   * A job's size, and a problem to look at.
   *
   * @param problem the job's own if the size is exact, and else that on a coarse mesh of its ice
   */
  public record Preview(Problem problem, Sizing sizing) {}

  /** Builds a small job, and only estimates a large one. Collective. */
  public static Preview preview(Job job, Ranks ranks) {
    Draft draft = new Draft(job, MOST_PREVIEWED, ranks);
    if (draft.source.blocks().isEmpty() && draft.count.cells() <= MOST_PREVIEWED) {
      Problem problem = draft.build();
      return new Preview(problem, Sizing.of(problem));
    }
    return new Preview(draft.sketch(), Sizing.foreseen(job, draft.count));
  }

  /** A problem before it has a mesh. */
  private static final class Draft {
    private final Job job;
    private final Ranks ranks;
    private final RootMeshSource source;
    private final InitialCracks flaws;
    private final Placed placed;
    private final MeshBudget.Count count;

    Draft(Job job, double mostWhole, Ranks ranks) {
      this.job = job;
      this.ranks = ranks;
      source = RootMeshes.of(job, mostWhole);
      Footprint footprint = new Footprint(source.survey());
      flaws = new InitialCracks(job, footprint, footprint);
      placed =
          Placed.of(
              job,
              new Site(source, job.geometry().bed(), job.crs()),
              footprint,
              source.survey().faceNames());
      Predicate<BoundingBox> nearCracks = box -> false;
      if (job.fracture().isPresent()) {
        CrackRefinement cracks = inAdvance(job, flaws);
        nearCracks = box -> cracks.gap(ConvexHull.of(box)) < job.mesh().size();
      }
      count = MeshBudget.requireLikelyFit(job, source, refinement(job, flaws), nearCracks, ranks);
    }

    Problem build() {
      Mesh mesh = Mesh.distribute(source, ranks, refinement(job, flaws), job.mesh().maxCells());
      return on(mesh, true, () -> Probes.place(job, mesh, placed.footprint()));
    }

    /** A probe may miss the coarse mesh and yet lie in the ice, so none is refused. */
    Problem sketch() {
      Mesh mesh = Mesh.distribute(source.survey(), ranks, RefinementRule.NONE);
      return on(
          mesh,
          source.blocks().filter(RootBlocks::surveyHasGaps).isEmpty(),
          () -> new Probes(job, mesh));
    }

    private Problem on(Mesh mesh, boolean fillsIce, Supplier<Probes> probes) {
      try {
        if (fillsIce) {
          flaws.requireIce(mesh);
        }
        return new Problem(job, placed, flaws, mesh, probes.get());
      } catch (RuntimeException refusal) {
        mesh.close();
        throw refusal;
      }
    }
  }

  /** The problem on a stored mesh of the job's geometry. Collective. */
  public static Problem restore(Job job, Mesh mesh) {
    RootMeshSource source = RootMeshes.of(job, Meshing.MAX_ROOT_CELLS);
    Site site = new Site(source, job.geometry().bed(), job.crs());
    return atFront(
        job, Placed.of(job, site, new Footprint(source.survey()), mesh.faceNames()), mesh);
  }

  /** The same problem on a refinement or a coarsening of its mesh. Collective. */
  public Problem on(Mesh adapted) {
    return new Problem(job, placed, flaws, adapted, new Probes(job, adapted));
  }

  /** The same problem on what bergs have left of its mesh. Collective. */
  public Problem afterCalving(Mesh rest) {
    return atFront(
        job,
        placed.conditions().fit(rest.faceNames())
            ? placed
            : Placed.of(job, placed.site(), placed.footprint(), rest.faceNames()),
        rest);
  }

  /** A region that counts from the front follows it, and probes that have left read NaN. */
  private static Problem atFront(Job job, Placed placed, Mesh mesh) {
    Footprint first = placed.footprint();
    boolean followsFront =
        job.fracture()
            .flatMap(Fracture::region)
            .filter(region -> !region.value().fromFront().isAll())
            .isPresent();
    return new Problem(
        job,
        placed,
        new InitialCracks(job, first, followsFront ? first.following(mesh) : first),
        mesh,
        new Probes(job, mesh));
  }

  public Job job() {
    return job;
  }

  public MechanicsProblem mechanics() {
    return placed.mechanics();
  }

  /**
   * Of Newton's method. The force scale is the weight of a block that is as long as it is thick.
   */
  public Tolerances tolerances() {
    double thickness = thickness();
    double width = job.dimension() == 3 ? Math.min(width(), WIDEST * thickness) : 1;
    SolverSettings solver = job.solver();
    return new Tolerances(
        solver.residualTolerance(),
        mechanics().iceWeight() * thickness * thickness * width,
        solver.correctionTolerance(),
        solver.maxNewtonSteps());
  }

  public Mesh mesh() {
    return mesh;
  }

  /** The condition on each face tag. */
  public List<BoundaryCondition> boundaries() {
    return conditions().boundaries();
  }

  /** Which face tags hold the parent, which are a window's edges, and the least berg. */
  public CalvingDetector.Rules bergRules() {
    double least = job.fracture().map(Fracture::minBergVolume).orElse(0.0);
    return new CalvingDetector.Rules(
        conditions().holdingTags(),
        conditions().windowTags(),
        least,
        mechanics().cracks().lengthScale());
  }

  /** For each face tag, whether the ice is held at that face, or goes on beyond it. */
  public boolean[] walls() {
    boolean[] walls = conditions().holdingTags().clone();
    for (int tag = 0; tag < walls.length; tag++) {
      walls[tag] |= conditions().windowTags()[tag];
    }
    return walls;
  }

  /** Where damage is driven: everywhere, if the job names no region. */
  public PlacedRegion region() {
    return flaws.region();
  }

  public List<PlacedNotch> notches() {
    return flaws.notches();
  }

  /** For each local cell, whether it is in any notch. */
  public boolean[] notchCells() {
    boolean[] inAny = new boolean[mesh.cellCount()];
    for (PlacedNotch notch : notches()) {
      boolean[] inThis = notch.cells(mesh);
      for (int cell = 0; cell < inAny.length; cell++) {
        inAny[cell] |= inThis[cell];
      }
    }
    return inAny;
  }

  /** How fine the mesh must be before any crack grows. */
  public RefinementRule refinement() {
    return refinement(job, flaws);
  }

  /** The finest that an adapting mesh may become: as if its region were refined in advance. */
  public RefinementRule finest() {
    return job.fracture().filter(Fracture::isConfined).isEmpty()
        ? (corners, surface, base) -> true
        : inAdvance(job, flaws);
  }

  public Probes probes() {
    return probes;
  }

  /** The number of displacement and pressure unknowns on all ranks. */
  public long unknowns() {
    long pair = mesh.dimension() * mesh.nodes().globalSize() + mesh.vertices().globalSize();
    return job.model().isFourField() ? 2 * pair : pair;
  }

  /** The ice's extent along y; 1 in 2D, where all is for a metre of width. */
  public double width() {
    return mesh.dimension() == 3 ? placed.footprint().mapExtent().y().length() : 1;
  }

  /** The mean thickness. */
  public double thickness() {
    return job.geometry().thickness();
  }

  public Site site() {
    return placed.site();
  }

  public BoundaryConditions conditions() {
    return placed.conditions();
  }

  private static RefinementRule refinement(Job job, InitialCracks flaws) {
    RefinementRule atCracks = atCracks(job, flaws);
    double largest = SizeField.SLACK * job.mesh().refineTo();
    int dimension = job.dimension();
    return Double.isInfinite(largest)
        ? atCracks
        : (corners, surface, base) ->
            CellShape.size(corners, dimension) > largest
                || atCracks.wantsSplit(corners, surface, base);
  }

  private static RefinementRule atCracks(Job job, InitialCracks flaws) {
    if (job.fracture().isEmpty()) {
      return RefinementRule.NONE;
    }
    return job.mesh().adapts() ? inAdvance(job, flaws).notchesAlone() : inAdvance(job, flaws);
  }

  private static CrackRefinement inAdvance(Job job, InitialCracks flaws) {
    double lengthScale = job.fracture().orElseThrow().lengthScale();
    return new CrackRefinement(
        job.dimension(), flaws.region(), flaws.notches(), lengthScale, job.mesh().crackSize());
  }
}
