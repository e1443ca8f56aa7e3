package calve.storage;

import calve.hdf5.Contents;
import calve.hdf5.Dataset;
import calve.hdf5.ParallelReader;
import calve.hdf5.ParallelWriter;
import calve.mesh.Mesh;
import calve.mesh.MeshTables;
import calve.mesh.MeshWithFields;
import calve.parallel.Ranks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A checkpoint file that is known to be whole. Any number of ranks can load it, and no rank holds
 * more than its share of a table.
 */
public final class Checkpoint {
  private final Path file;
  private final Manifest manifest;
  private final RunRecord run;
  private final Ranks ranks;

  private Checkpoint(Path file, Manifest manifest, RunRecord run, Ranks ranks) {
    this.file = file;
    this.manifest = manifest;
    this.run = run;
    this.ranks = ranks;
  }

  /** Collective. The file appears only after it has been read back, found whole, and synced. */
  public static void write(Path file, RunRecord run, MeshTables mesh, Ranks ranks) {
    Contents contents = contents(run, mesh, ranks);
    AtomicFiles.write(
        file,
        ranks,
        partial -> {
          ParallelWriter.write(partial, file, contents, ranks);
          readAndCheck(partial, ranks);
          CheckpointHeader.apply(partial, "cannot write " + file, ranks);
        });
  }

  /**
   * Collective: checks every byte of a file.
   *
   * @throws calve.failure.StorageFailure if it is damaged or cannot be read
   * @throws calve.failure.BadInput if its format is newer than ours
   */
  public static Checkpoint open(Path file, Ranks ranks) {
    CheckpointHeader.verify(file, ranks);
    return readAndCheck(file, ranks);
  }

  public Path file() {
    return file;
  }

  public RunRecord run() {
    return run;
  }

  /** Collective: the mesh, partitioned anew, and its fields. The caller closes the mesh. */
  public MeshWithFields load() {
    MeshTables tables;
    try (ParallelReader reader = new ParallelReader(file, ranks)) {
      tables = CheckpointTables.read(reader, manifest);
    }
    return Mesh.restore(tables, ranks);
  }

  private static Checkpoint readAndCheck(Path file, Ranks ranks) {
    try (ParallelReader reader = new ParallelReader(file, ranks)) {
      Manifest manifest =
          Manifest.read(file, reader::text, reader.integerAttribute(Manifest.CHECKSUM));
      for (Manifest.TableEntry entry : manifest.tables()) {
        Dataset slice = entry.real() ? reader.reals(entry.name()) : reader.integers(entry.name());
        entry.require(
            file, ranks.sum((long) slice.rows()), slice.width(), Checksum.of(slice, ranks));
      }
      return new Checkpoint(file, manifest, manifest.readRun(file, reader::text), ranks);
    }
  }

  private static Contents contents(RunRecord run, MeshTables mesh, Ranks ranks) {
    List<Dataset> tables = CheckpointTables.of(mesh);
    String summary = run.summary().toJson();
    Manifest manifest =
        new Manifest(
            run.clock(),
            run.calvings(),
            run.extras(),
            run.inputs(),
            mesh.dimension(),
            mesh.origin(),
            mesh.faceNames(),
            mesh.fields().stream().map(CheckpointTables::entry).toList(),
            entries(tables, ranks),
            Checksum.hex(Checksum.of(run.job())),
            Checksum.hex(Checksum.of(summary)));
    // The summary has rank 0's timings, and an attribute must be the same on every rank.
    String json = ranks.broadcast(Json.write(manifest));
    return new Contents(
        CheckpointHeader.BYTES,
        List.of(
            new Contents.IntegerAttribute(Manifest.FORMAT, CheckpointHeader.FORMAT),
            new Contents.IntegerAttribute(Manifest.CHECKSUM, Checksum.of(json))),
        List.of(
            new Contents.Text(Manifest.NAME, json),
            new Contents.Text(Manifest.JOB, run.job()),
            new Contents.Text(Manifest.SUMMARY, summary)),
        tables);
  }

  private static List<Manifest.TableEntry> entries(List<Dataset> tables, Ranks ranks) {
    List<Manifest.TableEntry> entries = new ArrayList<>();
    for (Dataset table : tables) {
      entries.add(
          new Manifest.TableEntry(
              table.name(),
              table instanceof Dataset.Reals,
              ranks.sum((long) table.rows()),
              table.width(),
              Checksum.hex(Checksum.of(table, ranks))));
    }
    return entries;
  }
}
