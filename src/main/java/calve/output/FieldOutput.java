package calve.output;

import calve.diagnostics.StepReport;
import calve.mesh.Field;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.simulation.RunView;
import calve.storage.AtomicFiles;
import calve.storage.Frame;
import calve.storage.ResultFiles;
import calve.text.Units;
import calve.view.View;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Writes field files when they are due, and keeps their index up to date. */
final class FieldOutput {
  /** Of an interval: a step that ends on an output time must not miss it by rounding. */
  private static final double SLACK = 1e-9;

  private final ResultFiles files;
  private final OptionalDouble everySeconds;
  private final Ranks ranks;
  private final List<Frame> frames = new ArrayList<>();

  FieldOutput(ResultFiles files, OptionalDouble everySeconds, Ranks ranks) {
    this.files = files;
    this.everySeconds = everySeconds;
    this.ranks = ranks;
  }

  /** On rank 0: indexes the files that earlier legs wrote before this step. */
  void reindex(int step, Consumer<String> warnings) throws IOException {
    frames.addAll(files.fields().frames(reason -> warnings.accept(reason + ". It is left out.")));
    frames.removeIf(frame -> frame.step() >= step);
    if (frames.isEmpty()) {
      Files.deleteIfExists(files.fieldIndex());
    } else {
      writeIndex();
    }
  }

  /** Returns whether this is an output time. */
  boolean stepDone(RunView run, StepReport step) {
    boolean first = ranks.any(ranks.isRoot() && frames.isEmpty());
    boolean isDue = first || step.last() || !step.calvings().isEmpty() || passesOutputTime(step);
    if (isDue) {
      double[] positions = run.positions();
      List<Field> fields = run.outputFields();
      List<View> views = Overview.of(run.mesh(), positions, fields);
      frames.add(
          files.fields().write(step.step(), step.day(), run.mesh(), positions, fields, views));
      Collectively.onRoot(ranks, "cannot write " + files.fieldIndex(), this::writeIndex);
    }
    return isDue;
  }

  /** Depends on the step alone, so a resumed run writes the same times as an unbroken one. */
  private boolean passesOutputTime(StepReport step) {
    if (everySeconds.isEmpty()) {
      return false;
    }
    double days = everySeconds.getAsDouble() / Units.DAY;
    return days <= 0
        || Math.floor(step.day() / days + SLACK)
            > Math.floor((step.day() - step.stepDays()) / days + SLACK);
  }

  private void writeIndex() throws IOException {
    AtomicFiles.write(files.fieldIndex(), files.fields().index(frames));
  }
}
