package calve.verification;

import calve.diagnostics.StepReport;
import calve.material.Tensors;
import calve.mesh.Mesh;
import calve.simulation.Observer;
import calve.simulation.RunView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The four-field formulation, against a separate 2D program that factorised all four fields. */
final class FourFields {
  private static final List<String> METHODS = List.of("direct", "fieldsplit");

  private FourFields() {}

  static void shortSection(Verdicts sheet) {
    double[][] rows = {
      {0, 0.03236, -0.04891, 237}, {10, 0.1612, -0.2684, 233}, {100, 0.948, -0.986, 222}
    };
    for (String method : sheet.isFull() ? METHODS : List.of("direct")) {
      History run = sheet.run("four-field", "solver.method=" + method);
      for (double[] row : rows) {
        String name = method + ", day " + Verdicts.number(row[0]) + ": ";
        sheet.withinPercent(name + "u_x (m)", row[1], 2, run.ux(row[0]));
        sheet.withinPercent(name + "u_z (m)", row[2], 2, run.uz(row[0]));
        sheet.withinPercent(name + "peak stress (kPa)", row[3], 2, run.peakStress(row[0]) / 1e3);
      }
    }
  }

  static void berg(Verdicts sheet) {
    double[][] rows = {
      {0, -0.2923, -0.8043, -574}, {10, 0.093, -0.511, 94.7}, {100, 2.60, -0.993, 132.2}
    };
    for (String method : METHODS) {
      FarStress far = new FarStress();
      History run = sheet.run(sheet.job("four-field-intact", "solver.method=" + method), far);
      sheet.withinPercent(method + ", day 0: peak stress (kPa)", 226, 2, run.peakStress(0) / 1e3);
      for (double[] row : rows) {
        String name = method + ", day " + Verdicts.number(row[0]) + ": ";
        sheet.withinPercent(name + "u_x (m)", row[1], 2, run.ux(row[0]));
        sheet.withinPercent(name + "u_z (m)", row[2], 2, run.uz(row[0]));
        sheet.withinPercent(name + "far stress (kPa)", row[3], 2, far.on(row[0]) / 1e3);
      }
    }
  }

  /** Each driving force with one method, so that both methods meet a crack. */
  static void notched(Verdicts sheet) {
    double[][] rows = {{0, -0.315, -0.47, 42}, {100, 2.547, -0.37, 51}};
    for (String method : METHODS) {
      String force = method.equals("direct") ? "deviatoric" : "spectral";
      History run =
          sheet.run(
              "four-field-notched", "solver.method=" + method, "fracture.driving_force=" + force);
      for (double[] row : rows) {
        String name = force + ", " + method + ", day " + Verdicts.number(row[0]) + ": ";
        sheet.within(name + "u_x (m)", row[1], 0.06, run.ux(row[0]));
        sheet.within(name + "u_z (m)", row[2], 0.06, run.uz(row[0]));
        sheet.withinPercent(name + "crevasse (m)", row[3], 10, run.crevasseDepth(row[0]));
      }
    }
  }

  static void calving(Verdicts sheet) {
    History run = sheet.run("four-field-calving");
    sheet.within("calving day", 275, 25, run.calvingDay());
    sheet.show("berg length (m)", "480", run.bergLength());
  }

  static void betweenWalls(Verdicts sheet) {
    History flat = sheet.run("four-field-cracked");
    History solid =
        sheet.run("four-field-cracked", "geometry.width=10", "probe[0].at=[900, 0, 30]");
    for (int day : new int[] {0, 10}) {
      String name = "day " + day + ", against 2D: ";
      sheet.withinPercent(name + "u_x (m)", flat.ux(day), 5, solid.ux(day));
      sheet.withinPercent(name + "u_z (m)", flat.uz(day), 5, solid.uz(day));
      sheet.within(name + "crevasse (m)", flat.crevasseDepth(day), 10, solid.crevasseDepth(day));
    }
  }

  /**
   * The stress along the surface at x = 0, from a line through the means of the top cells there.
   */
  private static final class FarStress implements Observer {
    private static final double REACH = 60;

    private final Map<Long, Double> byDay = new HashMap<>();

    double on(double day) {
      return byDay.getOrDefault(Math.round(day), Double.NaN);
    }

    @Override
    public void stepDone(RunView run, StepReport step) {
      Mesh mesh = run.mesh();
      double[] stress =
          run.outputFields().stream()
              .filter(field -> field.name().equals("stress"))
              .findFirst()
              .orElseThrow()
              .values();
      double[] sums = new double[5];
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        double x = 0;
        double depth = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < 3; corner++) {
          int vertex = mesh.cellVertices()[3 * cell + corner];
          double below = mesh.surface()[vertex] - mesh.initial()[2 * vertex + 1];
          x += mesh.initial()[2 * vertex] / 3;
          depth += below / 3;
          least = Math.min(least, below);
        }
        double value = stress[cell * Tensors.SIZE + Tensors.XX];
        double[] terms = {1, depth, depth * depth, value, depth * value};
        for (int i = 0; i < terms.length && x < REACH && least < 1e-6; i++) {
          sums[i] += terms[i];
        }
      }
      mesh.ranks().sum(sums);
      double top =
          (sums[2] * sums[3] - sums[1] * sums[4]) / (sums[0] * sums[2] - sums[1] * sums[1]);
      byDay.put(Math.round(step.day()), top);
    }
  }
}
