package calve.simulation;

import calve.diagnostics.Calving;
import calve.diagnostics.Clock;
import calve.diagnostics.Extras;
import calve.mesh.Field;
import calve.mesh.Mesh;
import java.util.List;

/**
 * Everything that the next pass depends on, apart from the job: the last accepted step and the
 * current iterate. The fields' arrays are the run's own, and change as it goes on.
 *
 * @param extras further state that is the same on every rank; a checkpoint keeps it exactly
 */
public record Snapshot(
    Mesh mesh, List<Field> fields, Clock clock, List<Calving> calvings, Extras extras) {
  public Snapshot(Mesh mesh, List<Field> fields, Clock clock, List<Calving> calvings) {
    this(mesh, fields, clock, calvings, Extras.NONE);
  }
}
