package calve.cli;

import calve.diagnostics.Calving;
import calve.diagnostics.Clock;
import calve.diagnostics.StepReport;
import calve.parallel.Memory;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Status;
import calve.text.Format;
import calve.timing.SolverStatistics;
import java.util.Locale;

/** Tells how a run is going: a line a step in a log, and a bar on a terminal. */
final class Progress implements Observer {
  private static final int BAR_WIDTH = 20;
  private static final double SECONDS_BETWEEN_DRAWINGS = 0.1;
  private static final double SECONDS_BETWEEN_PASS_LINES = 30;

  private final Log log;
  private final double lastDay;
  private Clock clock = Clock.START;
  private double crevasseDepth;
  private double drawnAt = Double.NEGATIVE_INFINITY;
  private double loggedAt;
  private boolean severed;
  private long cells;

  /** The cells when they were last told. */
  private long toldCells;

  Progress(Log log, double lastDay) {
    this.log = log;
    this.lastDay = lastDay;
  }

  @Override
  public void started(RunView run) {
    clock = run.clock();
    cells = run.mesh().globalCellCount();
    toldCells = cells;
    loggedAt = WallTime.elapsed();
    draw();
  }

  @Override
  public void passDone(RunView run) {
    clock = run.clock();
    cells = run.mesh().globalCellCount();
    showLife();
  }

  @Override
  public void progress(String message) {
    line(message);
  }

  /** Tells of a step that takes long, or whose mesh has grown much. */
  private void showLife() {
    if (WallTime.elapsed() - loggedAt >= SECONDS_BETWEEN_PASS_LINES || cells >= 4 * toldCells) {
      toldCells = cells;
      line(
          "step %s is under way: pass %s, %s, %s on the first rank"
              .formatted(
                  clock.accepted(),
                  clock.passes() + 1,
                  Format.count(cells, "cell"),
                  Words.bytes((double) Memory.residentBytes())));
    }
    draw();
  }

  @Override
  public void stepDone(RunView run, StepReport step) {
    clock = run.clock();
    cells = run.mesh().globalCellCount();
    crevasseDepth = step.cracks().depth();
    SolverStatistics.Effort effort = step.effort();
    line(
        String.format(
            Locale.ROOT,
            "step %-4d day %-8s crevasse %6.1f m  passes %-3d Newton %-3d Krylov %d",
            step.step(),
            Format.measure(step.day()),
            crevasseDepth,
            effort.passes(),
            effort.newtonSteps(),
            effort.krylovIterations()));
    if (step.severedVolume() > 0 && !severed) {
      log.say(
          "A crack has cut through the ice. The piece reaches the window's edge, so it is no"
              + " berg.");
    }
    severed = step.severedVolume() > 0;
    for (Calving berg : step.calvings()) {
      log.say(
          String.format(
              Locale.ROOT,
              "A berg broke off on day %s: %.0f m long, %.3g %s.",
              Format.measure(berg.day()),
              berg.length(),
              berg.volume(),
              run.mesh().dimension() == 2 ? "m^2 in section" : "m^3"));
    }
    draw();
  }

  @Override
  public void notice(String message) {
    log.caution(message);
  }

  @Override
  public void retried(String message) {
    log.say(message);
  }

  /** Being asked in mid-solve too, it keeps the bar's clock going. */
  @Override
  public boolean wantsStop() {
    showLife();
    return false;
  }

  @Override
  public void ended(RunView run, Status status) {
    log.status("");
  }

  private void line(String text) {
    loggedAt = WallTime.elapsed();
    log.detail(WallTime.format(loggedAt) + "  " + text);
  }

  private void draw() {
    double now = WallTime.elapsed();
    if (now - drawnAt < SECONDS_BETWEEN_DRAWINGS) {
      return;
    }
    drawnAt = now;
    int filled = lastDay > 0 ? (int) (BAR_WIDTH * Math.min(1, clock.day() / lastDay)) : 0;
    log.status(
        "[%s%s] day %s of %s  %s%s%s"
            .formatted(
                "#".repeat(filled),
                "-".repeat(BAR_WIDTH - filled),
                Format.measure(clock.day()),
                Format.measure(lastDay),
                WallTime.format(now),
                crevasseDepth > 0 ? "  crevasse " + Math.round(crevasseDepth) + " m" : "",
                clock.passes() > 0
                    ? "  pass " + clock.passes() + ", " + Format.count(cells, "cell")
                    : ""));
  }
}
