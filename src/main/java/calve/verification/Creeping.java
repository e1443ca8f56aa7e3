package calve.verification;

import calve.diagnostics.StepReport;
import calve.job.Job;
import calve.material.Ice;
import calve.simulation.Observer;
import calve.text.Units;

/** Creep of intact ice, against closed forms. */
final class Creeping {
  /** The strain of {@code relaxation.toml}. */
  private static final double STRAIN = 2e-5;

  /** The distance between the probes of the spreading shelves, along each horizontal axis. */
  private static final double GAUGE = 600;

  private Creeping() {}

  static void relaxation(Verdicts sheet) {
    relax(sheet, 1, 2e-15);
    relax(sheet, 3, 1.2e-25);
  }

  private static void relax(Verdicts sheet, int n, double rateFactor) {
    double[] errors = new double[3];
    for (int level = 0; level < errors.length; level++) {
      int steps = 10 << level;
      Job job =
          sheet.job(
              "relaxation",
              "ice.glen_exponent=" + n,
              "ice.rate_factor=" + rateFactor,
              "time.step=\"%s seconds\"".formatted(Units.DAY / steps));
      StepReport last = sheet.run(job, new Observer() {}).last();
      double stress = History.force(last, "front")[0] / job.geometry().thickness();
      double modulus = job.ice().youngsModulus() / (1 + job.ice().poissonRatio());
      double first = modulus * STRAIN;
      double decay = modulus * rateFactor * Math.pow(first, n - 1) * Units.DAY;
      double exact = first * (n == 1 ? Math.exp(-decay) : 1 / Math.sqrt(1 + 2 * decay));
      errors[level] = Math.abs(stress / exact - 1);
      sheet.show(
          "n = %s, %s steps: stress after a day (kPa)".formatted(n, steps),
          Verdicts.number(exact / 1e3),
          stress / 1e3);
    }
    sheet.within("n = " + n + ": order in time", 1, 0.2, Verdicts.order(errors[1], errors[2]));
  }

  static void shelf(Verdicts sheet) {
    Job job = sheet.job("spreading");
    History run = sheet.run(job, new Observer() {});
    sheet.withinPercent("strain rate (1/s)", weertman(job), 1, strainRate(run, 0));
    History faster =
        sheet.run(
            "spreading",
            "ice.rate_factor=2.4e-25",
            "time.step=\"10 days\"",
            "time.end=\"50 days\"");
    double gap = 0;
    for (StepReport step : run.steps()) {
      double day = step.day();
      gap = Math.max(gap, Math.abs(faster.ux(day / 2) / run.ux(day) - 1));
      gap = Math.max(gap, Math.abs(faster.uz(day / 2) / run.uz(day) - 1));
    }
    sheet.below("twice A in half the time: relative difference", 1e-6, gap);
  }

  static void bothWays(Verdicts sheet) {
    Job job = sheet.job("spreading-3d");
    History run = sheet.run(job, new Observer() {});
    sheet.withinPercent("strain rate along x (1/s)", 8 * weertman(job) / 9, 2, strainRate(run, 0));
    sheet.withinPercent("strain rate along y (1/s)", 8 * weertman(job) / 9, 2, strainRate(run, 1));
  }

  private static double weertman(Job job) {
    Ice ice = job.ice();
    double weight = ice.density() * job.model().gravity() * job.geometry().thickness();
    double stress = weight * (1 - ice.density() / job.ocean().density()) / 2;
    return ice.rheology().fluidity(stress / 2) * stress / 2;
  }

  /** Between the first two probes, in the last step. */
  private static double strainRate(History run, int axis) {
    StepReport last = run.last();
    StepReport before = run.steps().get(run.steps().size() - 2);
    return (stretch(last, axis) - stretch(before, axis)) / (GAUGE * last.stepDays() * Units.DAY);
  }

  private static double stretch(StepReport step, int axis) {
    return step.probes().get(1).value()[axis] - step.probes().get(0).value()[axis];
  }
}
