package calve.setup;

import calve.job.Fracture;
import calve.job.Job;
import calve.mechanics.SolverMethod;
import calve.mesh.Mesh;

/**
 * How large a job is on one mesh, and what it will need. The laws are fitted to the runs in
 * docs/report.md and docs/clusters.md.
 *
 * @param exact whether the mesh was made and counted
 */
public record Sizing(Job job, double cells, double vertices, double nodes, boolean exact) {
  /** Java, PETSc and MPI themselves. */
  private static final double BYTES_A_RANK = 220e6;

  /** GDAL and PROJ, which a job loads if its maps have a coordinate system. */
  private static final double BYTES_FOR_MAPS = 50e6;

  /** Conformity adds about this share to the cells that a rule's own bisections make. */
  private static final double CLOSURE = 0.25;

  public static Sizing of(Problem problem) {
    Mesh mesh = problem.mesh();
    return new Sizing(
        problem.job(),
        (double) mesh.globalCellCount(),
        (double) mesh.vertices().globalSize(),
        (double) mesh.nodes().globalSize(),
        true);
  }

  /**
   * Euler's formula gives the edges, and in 3D the vertices are taken to be as many as in prisms.
   */
  static Sizing foreseen(Job job, MeshBudget.Count count) {
    double factor = 1 + CLOSURE * (1 - count.roots() / count.cells());
    double cells = factor * count.cells();
    double faces = factor * count.faces();
    double vertices = job.dimension() == 2 ? (cells + faces) / 2 : cells / 6 + faces / 4;
    double edges = vertices + cells + (job.dimension() == 2 ? 0 : faces / 2);
    return new Sizing(job, cells, vertices, vertices + edges, false);
  }

  /** A mesh of the same kind with that many cells. */
  Sizing scaledTo(double others) {
    return new Sizing(job, others, vertices * others / cells, nodes * others / cells, false);
  }

  public double unknowns() {
    return (job.model().isFourField() ? 2 : 1) * (job.dimension() * nodes + vertices);
  }

  /** The peak memory of one of that many ranks, with an even share of the mesh. */
  public double bytesPerRank(int ranks) {
    double solver;
    if (!isFactorised()) {
      solver = 1150 * unknowns();
    } else if (job.dimension() == 2) {
      solver = 525 * Math.pow(unknowns(), 1.15);
    } else {
      solver = 320 * Math.pow(unknowns(), 4.0 / 3);
    }
    return solver / ranks + BYTES_A_RANK + (job.crs().isPresent() ? BYTES_FOR_MAPS : 0);
  }

  /** The part of that in Java's heap, while the old mesh's state is copied to a new one. */
  double heapBytesPerRank(int ranks) {
    return 1000 * unknowns() / ranks + 30e6;
  }

  /** A checkpoint holds the mesh's own tables, and the state's values on each kind of row. */
  public double checkpointBytes() {
    int d = job.dimension();
    int cracks = job.fracture().isPresent() ? 1 : 0;
    boolean fourField = job.model().isFourField();
    boolean cohesive = job.fracture().filter(fracture -> fracture.law().isCohesive()).isPresent();
    int contact = job.fracture().filter(Fracture::contact).isPresent() ? 4 : 0;
    double ofPoint = (fourField ? 0 : 7) + (cohesive ? 8 : 2 * cracks) + contact;
    double ofCell = 2 + (d + 1) * (2 + ofPoint);
    double ofVertex = 3 * d + (fourField ? 9 : 6) + 2 * cracks + (cohesive ? 12 : 0);
    double ofNode = 1 + d * (fourField ? 6 : 3);
    return Double.BYTES * (ofCell * cells + ofVertex * vertices + ofNode * nodes);
  }

  /** Of one output time: the mesh, its fields, and the triangles of the report's pictures. */
  public double fieldBytes() {
    double pictured = Math.min(64_000, job.dimension() == 2 ? cells : cells / 6);
    return Double.BYTES * ((job.dimension() + 11) * cells + 12 * vertices + 5 * pictured);
  }

  /** The time of one core for a step of creep in which no crack runs. */
  public double coreSecondsPerStep() {
    if (!isFactorised()) {
      return 11e-6 * unknowns();
    }
    return job.dimension() == 2 ? 2e-6 * Math.pow(unknowns(), 1.2) : 2e-9 * unknowns() * unknowns();
  }

  private boolean isFactorised() {
    SolverMethod method = job.solver().method();
    return method == SolverMethod.DIRECT
        || (job.dimension() == 2 && method != SolverMethod.FIELDSPLIT);
  }
}
