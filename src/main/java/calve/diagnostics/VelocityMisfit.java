package calve.diagnostics;

import calve.failure.SolverFailure;
import calve.fem.BoundaryFaces;
import calve.fem.TimeStep;
import calve.mesh.query.Faces;
import calve.site.VelocityMap;
import calve.text.Units;
import java.util.Map;

/** Compares the ice with the velocity maps that drive it. Methods are collective. */
public final class VelocityMisfit {
  private VelocityMisfit() {}

  /**
   * Adds the root mean square of the difference between the upper surface's horizontal velocity and
   * the map's, in metres a year and over that of the map's speed. Fill and cracks do not count.
   * Both are NaN after a step of no length, which has no velocity.
   */
  static void measure(Solution solution, AcceptedStep step, Quantities out) {
    boolean isInstant = step.clock().stepLength() == 0;
    VelocityMap map = maps(solution).values().stream().findFirst().orElse(null);
    if (map == null) {
      return;
    }
    BoundaryFaces faces = solution.shape().faces();
    double[] normal = new double[3];
    double[] sums = new double[3];
    for (int face = 0; face < faces.count() && !isInstant; face++) {
      double area = faces.normal(face, normal);
      // The middles of the edges integrate a quadratic exactly.
      for (int local = 3; local < 6 && normal[2] > Faces.STEEP; local++) {
        add(solution, map, faces.node(face, local), area * normal[2], sums);
      }
    }
    solution.mesh().ranks().sum(sums);
    out.put("velocity_misfit", Math.sqrt(sums[1] / sums[0]));
    out.put("velocity_misfit_relative", Math.sqrt(sums[1] / sums[2]));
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
        double x = mean(solution, solution.shape().positions(), faces.node(face, local), 3, 0);
        double y = mean(solution, solution.shape().positions(), faces.node(face, local), 3, 1);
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

  private static void add(
      Solution solution, VelocityMap map, int node, double area, double[] sums) {
    double x = mean(solution, solution.shape().positions(), node, 3, 0);
    double y = mean(solution, solution.shape().positions(), node, 3, 1);
    double u = map.measured(0, x, y);
    double v = map.measured(1, x, y);
    if (!Double.isNaN(u + v)) {
      double weight =
          area * solution.degradation().of(mean(solution, solution.damage(), node, 1, 0));
      double du = Units.YEAR * solution.velocity()[3 * node] - u;
      double dv = Units.YEAR * solution.velocity()[3 * node + 1] - v;
      sums[0] += weight;
      sums[1] += weight * (du * du + dv * dv);
      sums[2] += weight * (u * u + v * v);
    }
  }

  private static double mean(
      Solution solution, double[] field, int node, int width, int component) {
    int[] ends = solution.mesh().nodeEnds();
    return (field[ends[2 * node] * width + component]
            + field[ends[2 * node + 1] * width + component])
        / 2;
  }
}
