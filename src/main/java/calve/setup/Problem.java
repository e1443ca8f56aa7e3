package calve.setup;

import calve.fracture.calving.CalvingDetector;
import calve.fracture.notches.CrackRefinement;
import calve.fracture.notches.Footprint;
import calve.fracture.notches.PlacedNotch;
import calve.fracture.notches.PlacedRegion;
import calve.job.Boundary;
import calve.job.Fracture;
import calve.job.Job;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.mesh.RootMesh;
import calve.parallel.Ranks;
import java.util.List;

/**
 * The ice of a job, meshed and spread over the ranks, with its boundary conditions, region, notches
 * and probes in place. Building it is collective, and refuses on every rank alike a job that does
 * not fit its geometry. The caller closes the mesh.
 */
public final class Problem {
  private final Job job;
  private final Footprint footprint;
  private final InitialCracks flaws;
  private final BoundaryConditions supports;
  private final Mesh mesh;
  private final Probes probes;

  private Problem(
      Job job,
      Footprint footprint,
      InitialCracks flaws,
      BoundaryConditions supports,
      Mesh mesh,
      Probes probes) {
    this.job = job;
    this.footprint = footprint;
    this.flaws = flaws;
    this.supports = supports;
    this.mesh = mesh;
    this.probes = probes;
  }

  /** Meshes the job's geometry, and refines it where cracks can grow. */
  public static Problem build(Job job, Ranks ranks) {
    RootMesh root = RootMeshes.of(job);
    Footprint footprint = new Footprint(root);
    InitialCracks flaws = new InitialCracks(job, footprint, footprint);
    BoundaryConditions supports = new BoundaryConditions(job, root, root.faceNames());
    RefinementRule rule = refinement(job, flaws);
    MeshBudget.requireLikelyFit(job, root, rule, ranks);
    Mesh mesh = Mesh.distribute(root, ranks, rule, job.mesh().maxCells());
    try {
      flaws.requireIce(mesh);
      return new Problem(job, footprint, flaws, supports, mesh, Probes.place(job, mesh, footprint));
    } catch (RuntimeException refusal) {
      mesh.close();
      throw refusal;
    }
  }

  /**
   * The domain of a mesh of the job's geometry that was stored, or from which bergs were removed. A
   * region that counts from the front follows it, and probes that have left read NaN. Collective.
   */
  public static Problem restore(Job job, Mesh mesh) {
    RootMesh root = RootMeshes.of(job);
    Footprint footprint = new Footprint(root);
    BoundaryConditions supports = new BoundaryConditions(job, root, mesh.faceNames());
    boolean followsFront =
        job.fracture()
            .flatMap(Fracture::region)
            .filter(region -> !region.value().fromFront().isAll())
            .isPresent();
    InitialCracks flaws =
        new InitialCracks(job, footprint, followsFront ? footprint.following(mesh) : footprint);
    return new Problem(job, footprint, flaws, supports, mesh, new Probes(job, mesh));
  }

  /** The same domain on a refinement of its mesh. Collective. */
  public Problem on(Mesh refined) {
    return new Problem(job, footprint, flaws, supports, refined, new Probes(job, refined));
  }

  public Job job() {
    return job;
  }

  public Mesh mesh() {
    return mesh;
  }

  /** The condition on each face tag. */
  public List<Boundary> boundaries() {
    return supports.boundaries();
  }

  /** Which face tags hold the parent, which are a window's edges, and the least berg. */
  public CalvingDetector.Rules bergRules() {
    double least = job.fracture().map(Fracture::minBergVolume).orElse(0.0);
    return new CalvingDetector.Rules(supports.holdingTags(), supports.windowTags(), least);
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
    return region().isEverywhere() ? (corners, surface, base) -> true : inAdvance(job, flaws);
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
    return mesh.dimension() == 3 ? footprint.mapExtent().y().length() : 1;
  }

  /** The mean thickness. */
  public double thickness() {
    return job.geometry().thickness();
  }

  public BoundaryConditions supports() {
    return supports;
  }

  private static RefinementRule refinement(Job job, InitialCracks flaws) {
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
