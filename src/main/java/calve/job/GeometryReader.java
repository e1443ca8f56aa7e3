package calve.job;

import calve.fracture.Interval;
import calve.geometry.Flotation;
import calve.geometry.Flowline;
import calve.geometry.Geometry;
import calve.geometry.GmshGeometry;
import calve.geometry.Slab;
import calve.geometry.ThicknessGrid;
import calve.geometry.Window;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Reads the job's {@code [geometry]} table, and loads the file that it names. */
final class GeometryReader {
  /** Starts the comment by which a resumed run knows its geometry file again. */
  static final String CHECKSUM = "the file's CRC-32C is";

  private final Section table;
  private final Keys.Kind kind;

  GeometryReader(Section table) {
    this.table = table;
    this.kind = table.get(Keys.KIND);
  }

  Keys.Kind kind() {
    return kind;
  }

  /** Whether the shape is placed by flotation. */
  boolean floats() {
    return kind != Keys.Kind.MESH && !table.has(Keys.BASE);
  }

  Geometry read(Flotation flotation) {
    String reason = "does not apply to kind = \"" + Scalars.word(kind) + "\"";
    if (kind == Keys.Kind.SLAB || kind == Keys.Kind.MESH) {
      table.forbid(reason, Keys.WINDOW.name());
    }
    if (kind == Keys.Kind.SLAB) {
      table.forbid(reason, Keys.FILE);
    } else {
      table.forbid(reason, Keys.SLAB_LENGTH, Keys.THICKNESS, Keys.WIDTH, Keys.BASE);
    }
    Geometry geometry =
        switch (kind) {
          case SLAB -> slab(flotation);
          case MESH -> GmshGeometry.read(file());
          case FLOWLINE -> Flowline.read(file(), window(), flotation);
          case GRID -> ThicknessGrid.read(file(), window(), flotation);
        };
    if (kind != Keys.Kind.SLAB) {
      table.transcript().comment(CHECKSUM, checksum(file()));
      table
          .transcript()
          .comment("H, the mean thickness, is " + TomlText.rounded(geometry.thickness()), "m");
    }
    return geometry;
  }

  private Geometry slab(Flotation flotation) {
    double thickness = table.get(Keys.THICKNESS);
    Section slab = table.scaled(thickness, table.has(Keys.WIDTH) ? 3 : 2);
    double length = slab.get(Keys.SLAB_LENGTH);
    OptionalDouble width = unboxed(slab.find(Keys.WIDTH));
    OptionalDouble base = unboxed(slab.find(Keys.BASE));
    if (base.isEmpty()) {
      slab.derive(Keys.BASE, -thickness * flotation.iceDensity() / flotation.seaDensity());
    }
    return Slab.of(length, thickness, width, base, flotation);
  }

  private Path file() {
    Path file = table.get(Keys.FILE);
    if (!Files.isRegularFile(file)) {
      throw table.error(
          Keys.FILE,
          "names no file: " + file + ". Correct the path; it is relative to the job file.");
    }
    return file;
  }

  private String checksum(Path file) {
    CRC32C checksum = new CRC32C();
    try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file), checksum)) {
      bytes.transferTo(OutputStream.nullOutputStream());
    } catch (IOException failure) {
      throw table.error(Keys.FILE, "cannot be read: " + failure + ". Check its permissions.");
    }
    return Long.toHexString(checksum.getValue());
  }

  private Window window() {
    Section window = table.table(Keys.WINDOW);
    if (kind == Keys.Kind.FLOWLINE) {
      window.forbid("does not apply to a flowline", Keys.WINDOW_Y);
    }
    Interval x = window.find(Keys.WINDOW_X).orElse(Interval.ALL);
    Interval y = window.find(Keys.WINDOW_Y).orElse(Interval.ALL);
    return new Window(x.min(), x.max(), y.min(), y.max());
  }

  private static OptionalDouble unboxed(Optional<Double> number) {
    return number.map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }
}
