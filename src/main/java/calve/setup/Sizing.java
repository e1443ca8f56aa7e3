package calve.setup;

import calve.job.Job;
import calve.mechanics.SolverMethod;
import calve.mesh.Mesh;

/**
 * How large a job is on one mesh, and what it will need. The laws are fitted to the runs in
 * docs/clusters.md.
 *
 * @param exact whether the mesh was made and counted
 */
public record Sizing(Job job, double cells, double vertices, double nodes, boolean exact) {
  /** Java, PETSc and MPI themselves. */
  private static final double BYTES_A_RANK = 220e6;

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
    return solver / ranks + BYTES_A_RANK;
  }

  /** A checkpoint holds the mesh's own tables, and the state's values on each kind of row. */
  public double checkpointBytes() {
    int d = job.dimension();
    int cracks = job.fracture().isPresent() ? 1 : 0;
    int pairs = job.model().isFourField() ? 2 : 1;
    double ofCell = 2 + 2 * (d + 1) + (d + 1) * (6 + 3 * cracks);
    double ofVertex = 3 + d + d + 1 + 2 * pairs + 3 * cracks;
    double ofNode = 1 + d * (2 + pairs);
    return Double.BYTES * (ofCell * cells + ofVertex * vertices + ofNode * nodes);
  }

  /** Of one output time. */
  public double fieldBytes() {
    return Double.BYTES * ((job.dimension() + 1 + 0.0) * cells + 20 * vertices);
  }

  /** The time of one core for a step of creep in which no crack runs. */
  public double coreSecondsPerStep() {
    if (!isFactorised()) {
      return 11e-6 * unknowns();
    }
    return job.dimension() == 2 ? 11e-6 * unknowns() : 2e-9 * unknowns() * unknowns();
  }

  private boolean isFactorised() {
    SolverMethod method = job.solver().method();
    return method == SolverMethod.DIRECT
        || (job.dimension() == 2 && method != SolverMethod.FIELDSPLIT);
  }
}
