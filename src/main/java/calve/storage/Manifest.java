package calve.storage;

import calve.mesh.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * A checkpoint's table of contents, with the checksum of everything else in it. Its own checksum is
 * an attribute of the file.
 */
record Manifest(
    RunRecord.Moment clock,
    List<Summary.Berg> calvings,
    Map<String, Numbers> extras,
    List<InputFile> inputs,
    int dimension,
    double[] origin,
    List<List<String>> faceNames,
    List<FieldEntry> fields,
    List<TableEntry> tables,
    String jobChecksum,
    String summaryChecksum) {

  static final String NAME = "manifest";
  static final String JOB = "job";
  static final String SUMMARY = "summary";
  static final String CHECKSUM = "manifest_checksum";
  static final String FORMAT = "format_version";

  /** A field of the state, and the table that holds it. */
  record FieldEntry(String name, String location, int width, String table) {
    Location where() {
      return Location.valueOf(location.toUpperCase(Locale.ROOT));
    }
  }

  /** A table of the file; it holds 64-bit floats if {@code real}, and else 64-bit integers. */
  record TableEntry(String name, boolean real, long rows, int width, String checksum) {
    void require(Path file, long foundRows, int foundWidth, long foundChecksum) {
      if (foundRows != rows
          || foundWidth != width
          || !Checksum.hex(foundChecksum).equals(checksum)) {
        throw CheckpointHeader.damaged(file, "the table " + name + " does not match its checksum");
      }
    }
  }

  /** Reads a file's manifest through either kind of reader, and checks it. */
  static Manifest read(Path file, Function<String, String> texts, long checksum) {
    String json = checked(file, texts, NAME, Checksum.hex(checksum));
    return Json.read(json, Manifest.class, "the manifest of " + file);
  }

  RunRecord readRun(Path file, Function<String, String> texts) {
    String summary = checked(file, texts, SUMMARY, summaryChecksum);
    return new RunRecord(
        checked(file, texts, JOB, jobChecksum),
        clock,
        calvings,
        extras,
        inputs,
        Summary.fromJson(summary, "the summary in " + file));
  }

  private static String checked(
      Path file, Function<String, String> texts, String name, String checksum) {
    String text = texts.apply(name);
    if (!Checksum.hex(Checksum.of(text)).equals(checksum)) {
      throw CheckpointHeader.damaged(file, "its " + name + " does not match its checksum");
    }
    return text;
  }
}
