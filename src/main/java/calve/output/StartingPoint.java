package calve.output;

import calve.diagnostics.Clock;
import calve.mesh.MeshWithFields;
import calve.simulation.Snapshot;
import calve.storage.Checkpoint;
import calve.storage.InputFile;
import calve.storage.RunRecord;
import calve.storage.Summary;
import java.nio.file.Path;
import java.util.List;

/** The whole checkpoint that a run goes on from. */
public final class StartingPoint {
  private final Checkpoint checkpoint;
  private final boolean branch;

  StartingPoint(Checkpoint checkpoint, boolean branch) {
    this.checkpoint = checkpoint;
    this.branch = branch;
  }

  public Path file() {
    return checkpoint.file();
  }

  /** Whether the checkpoint is another run's. */
  public boolean isBranch() {
    return branch;
  }

  /** The job that wrote the checkpoint. */
  public String jobText() {
    return checkpoint.run().job();
  }

  public double day() {
    return clock().day();
  }

  public int steps() {
    return clock().steps();
  }

  /** Collective: loads the state, on a new mesh that the caller owns. */
  public Snapshot snapshot() {
    MeshWithFields state = checkpoint.load();
    RunRecord run = checkpoint.run();
    return new Snapshot(
        state.mesh(),
        state.fields(),
        clock(),
        Stored.calvings(run.calvings()),
        Stored.extras(run.extras()));
  }

  Clock clock() {
    RunRecord.Moment stored = checkpoint.run().clock();
    return new Clock(stored.accepted(), stored.time(), stored.stepLength(), stored.passes());
  }

  List<InputFile> inputs() {
    return checkpoint.run().inputs();
  }

  Summary summary() {
    return checkpoint.run().summary();
  }
}
