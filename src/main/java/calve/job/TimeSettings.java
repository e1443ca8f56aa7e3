package calve.job;

import static calve.param.Range.DELAY;
import static calve.param.Range.POSITIVE;
import static calve.param.Range.TOLERANCE;
import static calve.param.Scalars.FLAG;
import static calve.param.Scalars.duration;
import static calve.param.Scalars.number;

import calve.material.Tide;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Scalars;
import calve.param.TableReader;
import calve.param.TomlText;
import calve.text.Units;
import java.util.List;
import java.util.Optional;

/**
 * The run's length, which may be 0, and its steps.
 *
 * @param step 0 if the steps choose themselves
 * @param tolerance the error that such a step may make, as a share of the displacement so far
 */
public record TimeSettings(double end, double step, double tolerance, boolean stopAtCalving) {
  private static final double MOST_STEPS = 1e8;

  static final KeyTable TIME = KeyTable.named("time", "Model time. A year is 365.25 days.");
  private static final Parameter<Double> END =
      TIME.key("end", duration(DELAY))
          .means("When the run ends; `\"0 days\"` is the elastic response alone.");
  private static final Parameter<Double> STEP =
      TIME.key("step", Scalars.orAuto(duration(POSITIVE)))
          .byDefault(0.0)
          .means("A time step that is fixed, but for retries; or steps that choose themselves.");
  private static final Parameter<Double> STEP_TOLERANCE =
      TIME.key("tolerance", number(TOLERANCE))
          .byDefault(1e-4)
          .means("The error of one automatic step, as a share of the displacement so far.");
  private static final Parameter<Boolean> STOP_AT_CALVING =
      TIME.key("stop_at_calving", FLAG)
          .byDefault(true)
          .means("End the run at the first berg. If false, bergs are removed and the run goes on.");

  public boolean isAutomatic() {
    return step == 0;
  }

  static TimeSettings read(
      TableReader job, Optional<Fracture> fracture, Tide tide, List<String> warnings) {
    TableReader table = job.table(TIME);
    double end = table.get(END);
    double step = table.get(STEP);
    if (step > 0 && end / step > MOST_STEPS) {
      throw table.error(
          STEP,
          "makes %s steps, and the limit is %s. Lengthen it, or shorten time.end."
              .formatted(TomlText.rounded(end / step), TomlText.number(MOST_STEPS)));
    }
    if (fracture.isPresent() && fracture.get().start() > end) {
      warnings.add("fracture.start is after time.end, so no crack can grow in this run.");
    }
    if (end > 0 && step > 1.001 * tide.longestStep()) {
      warnings.add(
          "time.step is too long to follow the tide, which it will sample as a slower one. Make it %s hours or less."
              .formatted(TomlText.rounded(tide.longestStep() / Units.HOUR)));
    }
    return new TimeSettings(end, step, table.get(STEP_TOLERANCE), table.get(STOP_AT_CALVING));
  }
}
