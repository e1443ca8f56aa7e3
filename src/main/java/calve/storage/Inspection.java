package calve.storage;

import static calve.text.Format.format;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.hdf5.Dataset;
import calve.hdf5.SerialReader;
import calve.parallel.Collectively;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a checkpoint holds, and whether it is whole, as lines to print. It needs no MPI. */
public record Inspection(List<String> lines, boolean whole) {
  private static final int VALUES_AT_A_TIME = 1 << 20;

  /** Refuses a file that is absent, is no checkpoint, or has a newer format. */
  public static Inspection of(Path file) {
    try {
      requireCheckpoint(file);
      CheckpointHeader header;
      try {
        header = CheckpointHeader.verify(file);
      } catch (StorageFailure damage) {
        return damaged(damage);
      }
      return describe(file, header);
    } catch (IOException failure) {
      throw new BadInput("cannot read " + file + ": " + Collectively.reason(failure));
    }
  }

  private static void requireCheckpoint(Path file) throws IOException {
    String cure = " Name a file in the checkpoints folder of a run's results.";
    if (!Files.isRegularFile(file)) {
      throw new BadInput(file + (Files.exists(file) ? " is no file." : " does not exist.") + cure);
    }
    if (!CheckpointHeader.seemsPresent(file) && !CheckpointFolder.hasCheckpointName(file)) {
      throw new BadInput(file + " is not a Calve checkpoint." + cure);
    }
  }

  private static Inspection damaged(StorageFailure damage) {
    return new Inspection(
        List.of(damage.getMessage() + ".", "--resume passes over it, to the checkpoint before."),
        false);
  }

  private static Inspection describe(Path file, CheckpointHeader header) {
    SerialReader reader = new SerialReader(file);
    try (reader) {
      Manifest manifest =
          Manifest.read(file, reader::text, reader.integerAttribute(Manifest.CHECKSUM));
      RunRecord run = manifest.readRun(file, reader::text);
      List<String> lines = new ArrayList<>();
      lines.add(
          format(
              "%s: a checkpoint of format %d, %,d bytes", file, header.format(), header.bytes()));
      lines.addAll(overview(manifest, run));
      lines.add("");
      lines.add(format("  %-36s %12s %6s  %s", "table", "rows", "width", "checksum"));
      for (Manifest.TableEntry table : manifest.tables()) {
        check(file, reader, table);
        lines.add(
            format(
                "  %-36s %,12d %6d  %s",
                table.name(), table.rows(), table.width(), table.checksum()));
      }
      lines.add("");
      lines.add("  job");
      run.job().lines().map(line -> ("    " + line).stripTrailing()).forEach(lines::add);
      lines.add("");
      lines.add("It is whole: every checksum matches.");
      return new Inspection(lines, true);
    } catch (StorageFailure damage) {
      return damaged(damage);
    }
  }

  private static List<String> overview(Manifest manifest, RunRecord run) {
    Summary summary = run.summary();
    int passes = run.clock().passes();
    List<String> lines = new ArrayList<>();
    lines.add(
        format("  written by  Calve %s, ranks: %d", summary.versions().calve(), summary.ranks()));
    lines.add("  status      " + summary.status());
    lines.add(
        run.clock().accepted() == 0
            ? "  model time  before the end of the loading"
            : format("  model time  day %.6g, step %d", summary.day(), summary.steps()));
    if (passes > 0) {
      lines.add("  under way   the next step, passes done: " + passes);
    }
    lines.add(
        format(
            "  mesh        %dD, %,d cells, %,d unknowns",
            manifest.dimension(), summary.cells(), summary.unknowns()));
    for (Summary.Berg berg : run.calvings()) {
      lines.add(format("  berg        day %.6g, %.0f m long", berg.day(), berg.length()));
    }
    return lines;
  }

  private static void check(Path file, SerialReader reader, Manifest.TableEntry entry) {
    SerialReader.Shape shape = reader.shape(entry.name());
    int stride = Math.max(1, VALUES_AT_A_TIME / Math.max(1, shape.width()));
    long checksum = 0;
    for (long first = 0; first < shape.rows(); first += stride) {
      int rows = (int) Math.min(stride, shape.rows() - first);
      Dataset slice =
          entry.real()
              ? reader.reals(entry.name(), first, rows)
              : reader.integers(entry.name(), first, rows);
      checksum += Checksum.of(slice, first);
    }
    entry.require(file, shape.rows(), shape.width(), checksum);
  }
}
