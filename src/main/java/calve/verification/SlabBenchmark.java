package calve.verification;

import calve.damage.ThresholdLaw;
import calve.failure.BadInput;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.DirichletCondition;
import calve.fem.Quadrature;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fracture.Pieces;
import calve.material.Ice;
import calve.material.Sea;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Model;
import calve.mechanics.SolverMethod;
import calve.mechanics.Tolerances;
import calve.mechanics.pointwise.Pointwise;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import calve.parallel.Ranks;
import calve.text.Units;
import calve.timing.SolverStatistics;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One step of ten days of the {@link BenchmarkIce}, under a given damage: the problem that the peer
 * in {@code benchmarks/} solves. It goes through the ordinary mechanics.
 */
public final class SlabBenchmark {
  private static final int FINEST_ROOT = 40;

  private static final double GRAVITY = 9.81;
  private static final Ice ICE = Ice.of(900, 9.33e9, 0.325, 3, 1.2e-25);
  private static final Set<String> WALLS = Set.of("upstream", "left", "right");
  private static final Tolerances TOLERANCES = new Tolerances(1e-6, Double.NaN, 1e-3, 40);

  /** The damage: none, a crack in part of a section, or one right through. */
  public enum Case {
    INTACT,
    CRACKED,
    CUT
  }

  /**
   * The ice and its step.
   *
   * @param stretch flattens the cells: it multiplies every horizontal length
   */
  public record Problem(BenchmarkIce ice, int resolution, Case kind, double stretch, double days) {
    /** The slab as the peer solves it. */
    public Problem(int resolution, Case kind) {
      this(BenchmarkIce.SLAB, resolution, kind, 1, 10);
    }
  }

  /** The displacement of a top corner of the front. */
  public record Corner(double ux, double uz) {}

  /**
   * The outcome of the step.
   *
   * @param residual the last over the first
   * @param cornerY0 with {@code cornerY600}, at the slab's walls; of the shelf, a fifth of its
   *     width from them
   * @param seconds for assembly, the preconditioner's set-up and all of Newton's method
   */
  public record Result(
      long unknowns,
      double residual,
      int newton,
      int krylov,
      double seconds,
      Corner cornerY0,
      Corner cornerY600) {}

  private SlabBenchmark() {}

  /** Collective. */
  public static Result run(Problem problem, SolverMethod method, Ranks ranks) {
    try (Mesh mesh = mesh(problem, FINEST_ROOT, ranks)) {
      return step(mesh, problem.ice().side(problem.resolution()), problem, method);
    }
  }

  /**
   * Every rank holds the root mesh, so a finer slab is bisected from a coarser one. Its cubes are
   * the same, but are cut around other diagonals. Collective.
   */
  static Mesh mesh(Problem problem, int finestRoot, Ranks ranks) {
    int cubes = problem.resolution();
    while (problem.ice() == BenchmarkIce.SLAB && cubes > finestRoot) {
      if (cubes % 2 != 0 || problem.stretch() != 1) {
        throw new BadInput(
            ("a resolution above %s must come to %s or less by halving, and takes no --stretch."
                    + " Try a multiple of 8.")
                .formatted(finestRoot, finestRoot));
      }
      cubes /= 2;
    }
    RootMesh root = problem.ice().mesh(cubes, problem.stretch());
    double wanted = problem.ice().side(problem.resolution());
    RefinementRule rule =
        cubes == problem.resolution()
            ? RefinementRule.NONE
            : (corners, surface, base) -> reach(corners) > 1.5 * wanted;
    return Mesh.distribute(root, ranks, rule);
  }

  /** A tetrahedron's greatest extent along any axis. */
  private static double reach(double[] corners) {
    double reach = 0;
    for (int a = 3; a < corners.length; a++) {
      for (int b = a % 3; b < a; b += 3) {
        reach = Math.max(reach, Math.abs(corners[a] - corners[b]));
      }
    }
    return reach;
  }

  private static Result step(Mesh mesh, double side, Problem problem, SolverMethod method) {
    SolverStatistics work = new SolverStatistics();
    DeformedMesh shape = new DeformedMesh(mesh, mesh.initial().clone());
    State state = new State(mesh, Quadrature.degreeTwo(3), List.of());
    try (Pointwise mechanics =
        new Pointwise(shape, state, setting(mesh, problem.ice(), 2 * side), method, work)) {
      double[] damage = new double[mesh.vertices().size()];
      Arrays.setAll(damage, vertex -> damage(mesh.initial(), 3 * vertex, side, problem));
      Pieces pieces = Pieces.find(mesh, damage, Faces.vertices(mesh, walls(mesh)));
      mechanics.initialise();
      mechanics.begin(new TimeStep(0, problem.days() * Units.DAY));
      mechanics.setDamage(
          new DegradationField(mesh, damage, ThresholdLaw.of(ICE, 2 * side, 0, 1)::degradation),
          pieces);
      mesh.ranks().barrier();
      long start = System.nanoTime();
      mechanics.solve(TOLERANCES);
      double seconds = mesh.ranks().max(1e-9 * (System.nanoTime() - start));
      // A fixed wall does not move.
      double inset = problem.ice() == BenchmarkIce.SLAB ? 0 : 0.2 * problem.ice().width;
      return new Result(
          3 * mesh.nodes().globalSize() + mesh.vertices().globalSize(),
          mechanics.relativeResidual(),
          work.newtonSteps,
          work.krylovIterations,
          seconds,
          corner(mesh, mechanics.displacement(), inset, problem),
          corner(mesh, mechanics.displacement(), problem.ice().width - inset, problem));
    }
  }

  private static boolean[] walls(Mesh mesh) {
    boolean[] walls = new boolean[mesh.faceNames().size()];
    for (int tag = 0; tag < walls.length; tag++) {
      walls[tag] = mesh.faceNames().get(tag).stream().anyMatch(WALLS::contains);
    }
    return walls;
  }

  private static MechanicsProblem setting(Mesh mesh, BenchmarkIce ice, double lengthScale) {
    boolean[] walls = walls(mesh);
    List<DirichletCondition> supports =
        IntStream.range(0, walls.length)
            .mapToObj(tag -> walls[tag] ? ice.wall() : new DirichletCondition.Free())
            .toList();
    return new MechanicsProblem(
        ICE,
        new Sea(1000, true),
        Model.pointwise(Model.Start.LITHOSTATIC, GRAVITY),
        supports,
        lengthScale);
  }

  private static double damage(double[] position, int at, double side, Problem problem) {
    double distance =
        problem
            .ice()
            .distanceFromCrack(
                position[at] / problem.stretch(),
                position[at + 1] / problem.stretch(),
                position[at + 2],
                side,
                problem.kind() == Case.CUT);
    return problem.kind() == Case.INTACT ? 0 : Math.exp(-distance / (2 * side));
  }

  private static Corner corner(Mesh mesh, double[] displacement, double y, Problem problem) {
    double stretch = problem.stretch();
    double[] x = mesh.initial();
    double[] found = new double[2];
    for (int vertex = 0; vertex < mesh.vertices().owned(); vertex++) {
      double gap =
          Math.abs(x[3 * vertex] / stretch - problem.ice().length)
              + Math.abs(x[3 * vertex + 1] / stretch - y)
              + Math.abs(x[3 * vertex + 2] - BenchmarkIce.FREEBOARD);
      if (gap < 1e-6) {
        found[0] = displacement[3 * mesh.vertexNodes()[vertex]];
        found[1] = displacement[3 * mesh.vertexNodes()[vertex] + 2];
      }
    }
    mesh.ranks().sum(found);
    return new Corner(found[0], found[1]);
  }
}
