package calve.job;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.ANY;
import static calve.param.Range.LENGTH;
import static calve.param.Scalars.choice;
import static calve.param.Scalars.length;
import static calve.param.Scalars.number;

import calve.geometry.Flotation;
import calve.geometry.Geometry;
import calve.geometry.flowline.Flowline;
import calve.geometry.gmsh.GmshGeometry;
import calve.geometry.grid.ThicknessGrid;
import calve.geometry.slab.FrontStep;
import calve.geometry.slab.Slab;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Scalars;
import calve.param.Shapes;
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

  enum Kind {
    SLAB,
    MESH,
    FLOWLINE,
    GRID
  }

  static final KeyTable GEOMETRY =
      KeyTable.named("geometry", "The initial shape of the ice.", FIXED);
  private static final Parameter<Kind> KIND =
      GEOMETRY
          .key("kind", choice(Kind.class))
          .means("A box, a Gmsh mesh, a flowline in CSV, or a map: NetCDF, GeoTIFF or ESRI ASCII.");
  private static final Parameter<Double> SLAB_LENGTH =
      GEOMETRY.key("length", length(LENGTH)).unit("m").means("Slab: from x = 0 to the front.");
  private static final Parameter<Double> THICKNESS =
      GEOMETRY.key("thickness", number(LENGTH)).unit("m").means("Slab: its thickness, H.");
  private static final Parameter<Double> WIDTH =
      GEOMETRY
          .key("width", length(LENGTH))
          .unit("m")
          .whenAbsent("2D")
          .means("Slab: its width, from y = 0.");
  private static final Parameter<Double> BASE =
      GEOMETRY
          .key("base", length(ANY))
          .unit("m")
          .whenAbsent("afloat")
          .means("Slab: z of its base, for grounded ice.");
  private static final Parameter<Path> FILE =
      GEOMETRY
          .key("file", Scalars.FILE)
          .mayChangeOnResume()
          .means(
              "Mesh, flowline or grid: the file. It may move between legs of a run, but not"
                  + " change.");
  private static final Parameter<Path> BED =
      GEOMETRY
          .key("bed", Scalars.FILE)
          .whenAbsent("none")
          .mayChangeOnResume()
          .means("Flowline: a second file with the bed; `file` then holds the surface.");
  private static final Parameter<String> VARIABLE =
      GEOMETRY
          .key("variable", Scalars.NAME)
          .whenAbsent("found by its name")
          .means("Grid: the NetCDF variable, or the GeoTIFF band from \"1\", with the thickness.");
  private static final Parameter<Path> OUTLINE =
      GEOMETRY
          .key("outline", Scalars.FILE)
          .whenAbsent("none")
          .mayChangeOnResume()
          .means("Grid: a GeoJSON file of the area to keep, in the map's metres.");
  private static final Parameter<Boolean> AFLOAT =
      GEOMETRY
          .key("afloat", Scalars.FLAG)
          .byDefault(false)
          .means("Flowline or grid: keep the thickness, and move the ice into flotation.");
  private static final KeyTable WINDOW =
      GEOMETRY.table("window", "The part of a flowline or grid to use.", FIXED);
  private static final Parameter<Interval> WINDOW_X =
      WINDOW.key("x", Shapes.RANGE).unit("m").whenAbsent("all").means("The range of x.");
  private static final Parameter<Interval> WINDOW_Y =
      WINDOW
          .key("y", Shapes.RANGE)
          .unit("m")
          .whenAbsent("all")
          .means("The range of y; grids only.");
  private static final KeyTable FOOT =
      GEOMETRY.table(
          "foot",
          "Slab or flowline: near the front, the ice above a depth is gone, and leaves a foot.",
          FIXED);
  private static final Parameter<Double> FOOT_LENGTH =
      FOOT.key("length", length(LENGTH)).unit("m").means("From the cliff to the foot's end.");
  private static final Parameter<Double> FOOT_DEPTH =
      FOOT.key("depth", length(ANY)).unit("m").means("Of the foot's top, below sea level.");
  private static final KeyTable UNDERCUT =
      GEOMETRY.table(
          "undercut", "Slab or flowline: near the front, the ice below a depth is gone.", FIXED);
  private static final Parameter<Double> UNDERCUT_LENGTH =
      UNDERCUT.key("length", length(LENGTH)).unit("m").means("How far it reaches under the ice.");
  private static final Parameter<Double> UNDERCUT_DEPTH =
      UNDERCUT
          .key("depth", length(ANY))
          .unit("m")
          .byDefault(0.0)
          .means("Of its roof, below sea level.");

  private final TableReader table;
  private final Kind kind;

  GeometryReader(TableReader table) {
    this.table = table;
    this.kind = table.get(KIND);
  }

  Kind kind() {
    return kind;
  }

  /** Whether the shape is placed by flotation. */
  boolean floats() {
    return kind != Kind.MESH && !table.has(BASE);
  }

  Geometry read(Flotation flotation) {
    String reason = "does not apply to kind = \"" + Scalars.word(kind) + "\"";
    if (kind == Kind.SLAB || kind == Kind.MESH) {
      table.forbid(reason, WINDOW.name());
      table.forbid(reason, AFLOAT);
    }
    if (kind != Kind.FLOWLINE) {
      table.forbid(reason, BED);
    }
    if (kind == Kind.GRID || kind == Kind.MESH) {
      table.forbid(reason, FOOT.name());
      table.forbid(reason, UNDERCUT.name());
    }
    if (kind != Kind.GRID) {
      table.forbid(reason, VARIABLE, OUTLINE);
    }
    if (kind == Kind.SLAB) {
      table.forbid(reason, FILE);
    } else {
      table.forbid(reason, SLAB_LENGTH, THICKNESS, WIDTH, BASE);
    }
    Geometry geometry =
        switch (kind) {
          case SLAB -> slab(flotation);
          case MESH -> GmshGeometry.read(file(FILE));
          case FLOWLINE -> flowline(flotation);
          case GRID -> ThicknessGrid.read(file(FILE), window(), flotation, choices());
        };
    if (kind != Kind.SLAB) {
      long checksum = geometry instanceof ThicknessGrid grid ? grid.checksum() : checksumOfFiles();
      table.transcript().comment(CHECKSUM, Long.toHexString(checksum));
      table
          .transcript()
          .comment("H, the mean thickness, is " + TomlText.rounded(geometry.thickness()), "m");
    }
    return geometry;
  }

  private Geometry slab(Flotation flotation) {
    double thickness = table.get(THICKNESS);
    TableReader slab = table.scaled(thickness, table.has(WIDTH) ? 3 : 2);
    double length = slab.get(SLAB_LENGTH);
    OptionalDouble width = unboxed(slab.find(WIDTH));
    OptionalDouble base = unboxed(slab.find(BASE));
    if (base.isEmpty()) {
      slab.derive(BASE, flotation.base(thickness));
    }
    Slab plain = Slab.of(length, thickness, width, base, flotation);
    return frontStep(plain).map(plain::with).orElse(plain);
  }

  private Optional<FrontStep> frontStep(Geometry plain) {
    TableReader scaled = table.scaled(plain.thickness(), plain.dimension());
    if (table.has(FOOT)) {
      table.forbid("cannot be given together with geometry.foot", UNDERCUT.name());
      TableReader foot = scaled.table(FOOT);
      return Optional.of(new FrontStep(true, foot.get(FOOT_LENGTH), foot.get(FOOT_DEPTH)));
    }
    return Optional.of(UNDERCUT)
        .filter(table::has)
        .map(scaled::table)
        .map(cut -> new FrontStep(false, cut.get(UNDERCUT_LENGTH), cut.get(UNDERCUT_DEPTH)));
  }

  private Flowline flowline(Flotation flotation) {
    Flowline flowline =
        table.has(BED)
            ? Flowline.read(file(FILE), file(BED), window(), flotation)
            : Flowline.read(file(FILE), window(), flotation);
    Flowline plain = table.get(AFLOAT) ? flowline.afloat() : flowline;
    return frontStep(plain).map(plain::with).orElse(plain);
  }

  private ThicknessGrid.Choices choices() {
    return new ThicknessGrid.Choices(
        table.find(VARIABLE).orElse(""),
        table.has(OUTLINE) ? Optional.of(file(OUTLINE)) : Optional.empty(),
        table.get(AFLOAT));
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
    for (Parameter<Path> key : Stream.of(FILE, BED).filter(table::has).toList()) {
      try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file(key)), checksum)) {
        bytes.transferTo(OutputStream.nullOutputStream());
      } catch (IOException failure) {
        throw table.error(key, "cannot be read: " + failure + ". Check its permissions.");
      }
    }
    return checksum.getValue();
  }

  private Window window() {
    TableReader window = table.table(WINDOW);
    if (kind == Kind.FLOWLINE) {
      window.forbid("does not apply to a flowline", WINDOW_Y);
    }
    Interval x = window.find(WINDOW_X).orElse(Interval.ALL);
    Interval y = window.find(WINDOW_Y).orElse(Interval.ALL);
    return new Window(x.min(), x.max(), y.min(), y.max());
  }

  private static OptionalDouble unboxed(Optional<Double> number) {
    return number.map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }
}
