package calve.diagnostics;

import java.util.List;
import java.util.function.Consumer;

/** Collects what the {@link Diagnostic}s find in one step. */
public final class Quantities {
  private final Consumer<String> warnings;
  Extras numbers = Extras.NONE;
  List<StepReport.NumberedRift> rifts = List.of();
  List<CrackFront> fronts = List.of();

  Quantities(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** A column of {@code series.csv}, and a key of {@code summary.json}. */
  public void put(String name, double value) {
    numbers = numbers.with(name, value);
  }

  public void warn(String message) {
    warnings.accept(message);
  }
}
