package calve.diagnostics;

import calve.damage.DamageLaw;
import calve.setup.Problem;
import calve.text.Format;

/** Warns when the ice that a run loses may depend on the length of its steps. */
final class CalvingPace implements Diagnostic {
  /**
   * A calving comes up to a step late, so this many steps between two do not resolve their rate.
   */
  private static final double FEWEST_STEPS = 2;

  /** A crack that gains this share of the length scale in a step is still growing. */
  private static final double GROWING = 0.1;

  private static final String STORED = "calving_pace";

  /** The time of the last calving, and the energy of the cracks a step ago. */
  private double lastCalving;

  private double lastEnergy;
  private boolean warned;

  CalvingPace(Solution first, Extras stored) {
    double[] state = stored.list(STORED).orElse(new double[] {-1, 0});
    lastCalving = state[0];
    lastEnergy = state[1];
  }

  @Override
  public void measure(Solution solution, AcceptedStep step, Quantities out) {
    Problem problem = solution.problem();
    Clock clock = step.clock();
    boolean calves = step.departure().isPresent();
    if (!problem.job().time().stopAtCalving() && clock.stepLength() > 0 && !warned) {
      boolean isLast = clock.time() > problem.job().time().end() - clock.stepLength() / 2;
      if (calves
          && lastCalving >= 0
          && clock.time() - lastCalving < (FEWEST_STEPS + 0.5) * clock.stepLength()) {
        warn(out, clock, "ice breaks off within two steps of the last calving");
      } else if (isLast && calves) {
        warn(out, clock, "ice breaks off in the last step");
      } else if (isLast
          && lastCalving >= 0
          && step.fractureEnergy() - lastEnergy > leastGrowth(problem)) {
        warn(out, clock, "a crack is growing as the run ends");
      }
    }
    lastCalving = calves ? clock.time() : lastCalving;
    lastEnergy = step.fractureEnergy();
  }

  @Override
  public Extras store(Extras extras) {
    return extras.with(STORED, lastCalving, lastEnergy);
  }

  private static double leastGrowth(Problem problem) {
    DamageLaw law = problem.job().fracture().orElseThrow().law();
    return GROWING * law.lengthScale() * problem.width() * law.fractureEnergy();
  }

  private void warn(Quantities out, Clock clock, String what) {
    warned = true;
    out.warn(
        "On day %s %s. The run is near a threshold, and the ice that it loses may depend on time.step. Run it longer, or with shorter steps."
            .formatted(Format.rough(clock.day()), what));
  }
}
