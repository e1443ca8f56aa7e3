package calve.job;

import calve.geometry.Flotation;
import calve.geometry.Geometry;
import calve.geometry.flowline.Flowline;
import calve.geometry.gmsh.GmshGeometry;
import calve.geometry.grid.ThicknessGrid;
import calve.geometry.slab.FrontStep;
import calve.geometry.slab.Slab;
import calve.param.Parameter;
import calve.param.Scalars;
import calve.param.TableReader;
import calve.param.TomlText;
import calve.raster.Window;
import calve.spatial.Interval;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Reads the job's {@code [geometry]} table, and loads the file that it names. */
final class GeometryReader {
  /** Starts the comment by which a resumed run knows its geometry file again. */
  static final String CHECKSUM = "the data's CRC-32C is";

  private final TableReader table;
  private final Keys.Kind kind;

  GeometryReader(TableReader table) {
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
      table.forbid(reason, Keys.AFLOAT);
    }
    if (kind != Keys.Kind.FLOWLINE) {
      table.forbid(reason, Keys.BED);
    }
    if (kind == Keys.Kind.GRID || kind == Keys.Kind.MESH) {
      table.forbid(reason, Keys.FOOT.name());
      table.forbid(reason, Keys.UNDERCUT.name());
    }
    if (kind != Keys.Kind.GRID) {
      table.forbid(reason, Keys.VARIABLE, Keys.OUTLINE);
    }
    if (kind == Keys.Kind.SLAB) {
      table.forbid(reason, Keys.FILE);
    } else {
      table.forbid(reason, Keys.SLAB_LENGTH, Keys.THICKNESS, Keys.WIDTH, Keys.BASE);
    }
    Geometry geometry =
        switch (kind) {
          case SLAB -> slab(flotation);
          case MESH -> GmshGeometry.read(file(Keys.FILE));
          case FLOWLINE -> flowline(flotation);
          case GRID -> ThicknessGrid.read(file(Keys.FILE), window(), flotation, choices());
        };
    if (kind != Keys.Kind.SLAB) {
      long checksum = geometry instanceof ThicknessGrid grid ? grid.checksum() : checksumOfFiles();
      table.transcript().comment(CHECKSUM, Long.toHexString(checksum));
      table
          .transcript()
          .comment("H, the mean thickness, is " + TomlText.rounded(geometry.thickness()), "m");
    }
    return geometry;
  }

  private Geometry slab(Flotation flotation) {
    double thickness = table.get(Keys.THICKNESS);
    TableReader slab = table.scaled(thickness, table.has(Keys.WIDTH) ? 3 : 2);
    double length = slab.get(Keys.SLAB_LENGTH);
    OptionalDouble width = unboxed(slab.find(Keys.WIDTH));
    OptionalDouble base = unboxed(slab.find(Keys.BASE));
    if (base.isEmpty()) {
      slab.derive(Keys.BASE, flotation.base(thickness));
    }
    Slab plain = Slab.of(length, thickness, width, base, flotation);
    return frontStep(plain).map(plain::with).orElse(plain);
  }

  private Optional<FrontStep> frontStep(Geometry plain) {
    TableReader scaled = table.scaled(plain.thickness(), plain.dimension());
    if (table.has(Keys.FOOT)) {
      table.forbid("cannot be given together with geometry.foot", Keys.UNDERCUT.name());
      TableReader foot = scaled.table(Keys.FOOT);
      return Optional.of(
          new FrontStep(true, foot.get(Keys.FOOT_LENGTH), foot.get(Keys.FOOT_DEPTH)));
    }
    return Optional.of(Keys.UNDERCUT)
        .filter(table::has)
        .map(scaled::table)
        .map(
            cut ->
                new FrontStep(false, cut.get(Keys.UNDERCUT_LENGTH), cut.get(Keys.UNDERCUT_DEPTH)));
  }

  private Flowline flowline(Flotation flotation) {
    Flowline flowline =
        table.has(Keys.BED)
            ? Flowline.read(file(Keys.FILE), file(Keys.BED), window(), flotation)
            : Flowline.read(file(Keys.FILE), window(), flotation);
    Flowline plain = table.get(Keys.AFLOAT) ? flowline.afloat() : flowline;
    return frontStep(plain).map(plain::with).orElse(plain);
  }

  private ThicknessGrid.Choices choices() {
    return new ThicknessGrid.Choices(
        table.find(Keys.VARIABLE).orElse(""),
        table.has(Keys.OUTLINE) ? Optional.of(file(Keys.OUTLINE)) : Optional.empty(),
        table.get(Keys.AFLOAT));
  }

  private Path file(Parameter<Path> key) {
    Path file = table.get(key);
    if (!Files.isRegularFile(file)) {
      throw table.error(
          key, "names no file: " + file + ". Correct the path; it is relative to the job file.");
    }
    return file;
  }

  private long checksumOfFiles() {
    CRC32C checksum = new CRC32C();
    for (Parameter<Path> key : Stream.of(Keys.FILE, Keys.BED).filter(table::has).toList()) {
      try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file(key)), checksum)) {
        bytes.transferTo(OutputStream.nullOutputStream());
      } catch (IOException failure) {
        throw table.error(key, "cannot be read: " + failure + ". Check its permissions.");
      }
    }
    return checksum.getValue();
  }

  private Window window() {
    TableReader window = table.table(Keys.WINDOW);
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
