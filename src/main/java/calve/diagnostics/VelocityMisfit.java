package calve.diagnostics;

import calve.failure.SolverFailure;
import calve.fem.Arithmetic;
import calve.fem.BoundaryFaces;
import calve.fem.TimeStep;
import calve.mesh.Mesh;
import calve.mesh.query.Faces;
import calve.site.VelocityMap;
import calve.text.Units;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Compares the ice with the velocity maps that drive it. Methods are collective. */
public final class VelocityMisfit {
  private final Mesh mesh;

  /**
   * At each node: this rank's share of the upper surface's area, without fill and cracks; and the
   * map's x and y in metres a second.
   */
  private final double[] weights;

  private final double[] measured;

  /** For a job with a velocity map. */
  public VelocityMisfit(Solution solution) {
    mesh = solution.mesh();
    weights = new double[mesh.nodes().size()];
    measured = new double[3 * weights.length];
    VelocityMap map = maps(solution).values().iterator().next();
    BoundaryFaces faces = solution.shape().faces();
    double[] normal = new double[3];
    for (int face = 0; face < faces.count(); face++) {
      double area = faces.normal(face, normal);
      // The middles of the edges integrate a quadratic exactly.
      for (int local = 3; local < 6 && normal[2] > Faces.STEEP; local++) {
        int node = faces.node(face, local);
        double x = mesh.atNode(solution.shape().positions(), node, 3, 0);
        double y = mesh.atNode(solution.shape().positions(), node, 3, 1);
        double u = map.measured(0, x, y);
        double v = map.measured(1, x, y);
        if (!Double.isNaN(u + v)) {
          weights[node] +=
              area
                  * normal[2]
                  / 3
                  * solution.degradation().of(mesh.atNode(solution.damage(), node, 1, 0));
          measured[3 * node] = u / Units.YEAR;
          measured[3 * node + 1] = v / Units.YEAR;
        }
      }
    }
  }

  /** The map's velocity, at the nodes. */
  public double[] measured() {
    return measured;
  }

  /** A nodal vector field's horizontal part, times this rank's share of the area at each node. */
  public double[] weighted(double[] field) {
    return IntStream.range(0, measured.length)
        .mapToDouble(at -> at % 3 == 2 ? 0 : weights[at / 3] * field[at])
        .toArray();
  }

  /** The integral of that part's square. */
  public double square(double[] field) {
    return mesh.ranks().sum(Arithmetic.dot(weighted(field), field, 0, measured.length));
  }

  /** A velocity less the map's. */
  public double[] error(double[] velocity) {
    return IntStream.range(0, measured.length)
        .mapToDouble(at -> velocity[at] - measured[at])
        .toArray();
  }

  /**
   * Adds the root mean square of the difference between the upper surface's horizontal velocity and
   * the map's, in metres a year and over that of the map's speed. Fill and cracks do not count.
   * Both are NaN after a step of no length, which has no velocity, and one in which ice leaves.
   */
  static void measure(Solution solution, AcceptedStep step, Quantities out) {
    if (maps(solution).isEmpty()) {
      return;
    }
    VelocityMisfit misfit = new VelocityMisfit(solution);
    double square =
        step.clock().stepLength() == 0 || step.departure().isPresent()
            ? Double.NaN
            : misfit.square(misfit.error(solution.velocity()));
    out.put(
        "velocity_misfit",
        Units.YEAR
            * Math.sqrt(square / solution.mesh().ranks().sum(Arrays.stream(misfit.weights).sum())));
    out.put("velocity_misfit_relative", Math.sqrt(square / misfit.square(misfit.measured)));
  }

  /** Fails a step that would drive a face which has drifted off its map. */
  public static void requireOnMaps(Solution solution, TimeStep step) {
    Map<Integer, VelocityMap> maps = maps(solution);
    if (maps.isEmpty() || step.isInstant()) {
      return;
    }
    BoundaryFaces faces = solution.shape().faces();
    String problem = "";
    for (int face = 0; face < faces.count(); face++) {
      VelocityMap map = maps.get(faces.tag(face));
      for (int local = 0; map != null && local < faces.nodesPerFace(); local++) {
        double x =
            solution.mesh().atNode(solution.shape().positions(), faces.node(face, local), 3, 0);
        double y =
            solution.mesh().atNode(solution.shape().positions(), faces.node(face, local), 3, 1);
        problem =
            Double.isNaN(map.driving(0, x, y) + map.driving(1, x, y)) ? map.gap(x, y) : problem;
      }
    }
    long finder =
        solution.mesh().ranks().max(problem.isEmpty() ? -1L : solution.mesh().ranks().rank());
    if (finder >= 0) {
      throw new SolverFailure(
          solution.mesh().ranks().broadcast(problem, (int) finder)
              + ", where a driven face has drifted; use a wider map or an earlier time.end");
    }
  }

  private static Map<Integer, VelocityMap> maps(Solution solution) {
    return solution.problem().conditions().velocityMaps();
  }
}
