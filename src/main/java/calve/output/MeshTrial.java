package calve.output;

import calve.mesh.Mesh;
import calve.mesh.MeshTables;
import calve.parallel.Ranks;
import calve.simulation.Status;
import calve.storage.Checkpoint;
import calve.storage.RunRecord;
import calve.storage.Summary;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes a mesh as a checkpoint without a state, to time the file system. No run can resume it. */
public final class MeshTrial {
  private MeshTrial() {}

  /** Collective. */
  public static void write(Path file, String jobText, Mesh mesh) {
    Ranks ranks = mesh.ranks();
    Summary summary =
        new Summary(
            Summary.FORMAT,
            SummaryBuilder.word(Status.INTERRUPTED),
            0,
            0,
            ranks.size(),
            mesh.globalCellCount(),
            0,
            0,
            Summary.Measurements.NONE,
            List.of(),
            null,
            null,
            List.of(),
            null,
            Summary.Work.NONE,
            Map.of(),
            0,
            0,
            SummaryBuilder.versions(),
            null,
            null,
            List.of());
    var record =
        new RunRecord(
            jobText, new RunRecord.Moment(0, 0, 0, 0), List.of(), Map.of(), List.of(), summary);
    Checkpoint.write(file, record, MeshTables.of(mesh, List.of()), ranks);
  }
}
