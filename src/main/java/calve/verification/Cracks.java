package calve.verification;

import calve.diagnostics.StepReport;
import java.util.Comparator;

/** Cracks that grow in elastic solids, against published results. */
final class Cracks {
  /** The pull of {@code notched-plate.toml}, in millimetres a day. */
  private static final double PULL = 1e-4;

  private Cracks() {}

  static void dry(Verdicts sheet) {
    for (int parts : sheet.isFull() ? new int[] {1, 2, 4} : new int[] {2}) {
      History run = sheet.run("dry-crevasse", "mesh.crack_size=" + 1.25 / parts);
      sheet.withinPercent(
          "cells of l / " + parts + ": depth over thickness", 0.378, 5, run.crevasseDepth(0) / 125);
    }
  }

  static void plate(Verdicts sheet) {
    pull(sheet, 2);
  }

  static void plateOnFineCells(Verdicts sheet) {
    pull(sheet, 4);
  }

  private static void pull(Verdicts sheet, int parts) {
    History run = sheet.run("notched-plate", "mesh.crack_size=" + 1.5e-5 / parts);
    StepReport early = run.steps().get(1);
    StepReport peak =
        run.steps().stream().max(Comparator.comparingDouble(Cracks::kilonewtons)).orElseThrow();
    String mesh = "cells of l / " + parts + ": ";
    sheet.withinPercent(mesh + "slope (kN/mm)", 138, 3, kilonewtons(early) / (PULL * early.day()));
    sheet.withinPercent(mesh + "peak force (kN)", 0.70, 8, kilonewtons(peak));
    sheet.show(mesh + "pull at the peak (mm)", "about 0.0056", PULL * peak.day());
    sheet.below(mesh + "force at the end (kN)", 0.01, kilonewtons(run.last()));
  }

  /** For a plate that is a millimetre thick. */
  private static double kilonewtons(StepReport step) {
    return History.force(step, "front")[0] * 1e-6;
  }
}
