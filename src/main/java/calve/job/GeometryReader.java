package calve.job;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.ANY;
import static calve.param.Range.LENGTH;
import static calve.param.Scalars.choice;
import static calve.param.Scalars.length;
import static calve.param.Scalars.number;

import calve.fracture.notches.Footprint;
import calve.gdal.Crs;
import calve.geometry.Flotation;
import calve.geometry.Geometry;
import calve.geometry.MapScale;
import calve.geometry.Meshing;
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
import calve.spatial.BoundingBox;
import calve.spatial.Interval;
import calve.text.Format;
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
          .means("Grid: a GeoJSON file of the area to keep.");
  private static final Parameter<ThicknessGrid.Mask> MASK =
      GEOMETRY
          .key("mask", choice(ThicknessGrid.Mask.class))
          .whenAbsent("`\"ice\"`")
          .formerly(ThicknessGrid.Mask.ICE)
          .means(
              "Grid: the use of the file's mask. `\"ice\"` removes ocean and rock; `\"walls\"` also"
                  + " makes the edge at rock the face `wall`; `\"shelf\"` also removes grounded"
                  + " ice, and makes that edge `grounding_line`.");
  private static final Parameter<Path> FACES =
      GEOMETRY
          .key("faces", Scalars.FILE)
          .whenAbsent("none")
          .mayChangeOnResume()
          .means(
              "Grid: a GeoJSON file of named lines or areas. The ice's edge along or within each is"
                  + " a face of that name.");
  private static final Parameter<String> CRS =
      GEOMETRY
          .key("crs", Scalars.CRS)
          .whenAbsent("the grid's own, or none")
          .mayChangeOnResume()
          .means(
              "3D: the projection of the job and its results. A file that names none is in this"
                  + " one, and a grid in another is brought into it. `\"none\"` ignores a grid's"
                  + " own.");
  private static final Parameter<Boolean> FLIP =
      GEOMETRY
          .key("flip", Scalars.FLAG)
          .whenAbsent("`false`")
          .formerly(false)
          .means(
              "Flowline: the front is at the file's least x. The job and its results then have x"
                  + " with the other sign, but for `window`.");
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
  private Optional<Crs> crs = Optional.empty();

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
      table.forbid(reason, BED, FLIP);
    }
    if (kind == Kind.GRID || kind == Kind.MESH) {
      table.forbid(reason, FOOT.name());
      table.forbid(reason, UNDERCUT.name());
    }
    if (kind != Kind.GRID) {
      table.forbid(reason, VARIABLE, OUTLINE, MASK, FACES);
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
    locate(geometry);
    geometry.remarks().forEach(remark -> table.transcript().comment(remark, ""));
    if (kind != Kind.SLAB) {
      long checksum =
          geometry instanceof ThicknessGrid grid ? grid.checksum() : checksumOf(geometry);
      table.transcript().comment(CHECKSUM, Long.toHexString(checksum));
      table
          .transcript()
          .comment("H, the mean thickness, is " + TomlText.rounded(geometry.thickness()), "m");
    }
    return geometry;
  }

  /** The coordinate system of the shape that was {@link #read}, if it has one. */
  Optional<Crs> crs() {
    return crs;
  }

  private void locate(Geometry geometry) {
    table.scaled(geometry.thickness(), geometry.dimension()).only3d(CRS);
    crs = geometry instanceof ThicknessGrid grid ? grid.crs() : Crs.parse(namedCrs());
    if (kind == Kind.MESH && crs.isPresent()) {
      BoundingBox ice = new Footprint(geometry.mesh(Meshing.of(1, 1))).mapExtent();
      MapScale scale =
          MapScale.of(
              crs.get(),
              new Window(ice.x().min(), ice.x().max(), ice.y().min(), ice.y().max()),
              file(FILE).toString());
      table.transcript().comment(scale.remark(), "");
      scale.warning().ifPresent(table.warnings()::add);
    }
  }

  private String namedCrs() {
    String name = table.find(CRS).orElse("");
    boolean isNone = name.isEmpty() || name.equalsIgnoreCase(ThicknessGrid.NO_SYSTEM);
    if (!isNone && Crs.parse(name).filter(Crs::isProjected).isEmpty()) {
      throw table.error(
          CRS,
          "is "
              + Format.quote(name)
              + ", which is no known projection. Give one such as \"EPSG:3031\" for Antarctica or"
              + " \"EPSG:3413\" for Greenland.");
    }
    return name;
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
    Flowline facing = table.find(FLIP).orElse(false) ? flowline.flipped() : flowline;
    Flowline plain = table.get(AFLOAT) ? facing.afloat() : facing;
    return frontStep(plain).map(plain::with).orElse(plain);
  }

  private ThicknessGrid.Choices choices() {
    return new ThicknessGrid.Choices(
        table.find(VARIABLE).orElse(""),
        table.has(OUTLINE) ? Optional.of(file(OUTLINE)) : Optional.empty(),
        table.get(AFLOAT),
        namedCrs(),
        table.find(MASK).orElse(ThicknessGrid.Mask.ICE),
        table.has(FACES) ? Optional.of(file(FACES)) : Optional.empty());
  }

  private Path file(Parameter<Path> key) {
    Path file = table.get(key);
    if (!Files.isRegularFile(file)) {
      throw table.error(
          key, "names no file: " + file + ". Correct the path; it is relative to the job file.");
    }
    return file;
  }

  private long checksumOf(Geometry geometry) {
    if (geometry instanceof GmshGeometry mesh && mesh.blockFile().isPresent()) {
      return mesh.blockFile().get().checksum();
    }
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
