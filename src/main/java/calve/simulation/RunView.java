package calve.simulation;

import calve.diagnostics.Calving;
import calve.diagnostics.Clock;
import calve.mesh.Field;
import calve.mesh.Mesh;
import calve.timing.Timings;
import java.util.List;
import java.util.Optional;

/** What an {@link Observer} may see of a run. */
public interface RunView {
  Mesh mesh();

  Clock clock();

  List<Calving> calvings();

  /** The number of displacement and pressure unknowns on all ranks. */
  long unknowns();

  /** The state to store in a checkpoint. */
  Snapshot snapshot();

  /** The current position of each vertex, relative to the mesh's origin. */
  double[] positions();

  /**
   * The fields to look at, all on vertices or cells, in SI units but for velocity, which is in
   * metres a year. Collective, and meaningful only just after a step was accepted.
   */
  List<Field> outputFields();

  /** Where this rank's time has gone since this call of the run began. */
  Timings timings();

  /** Why the run cannot go on to its end time, though nothing failed. */
  default Optional<String> endReason() {
    return Optional.empty();
  }

  /** Why the run failed, if it did. */
  Optional<String> failure();
}
