package calve.gdal;

import calve.failure.BadInput;
import calve.preset.Gdal;
import calve.text.Format;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A coordinate reference system. Its coordinates are x before y, and are metres or else degrees of
 * longitude and latitude, whatever order and unit its definition has.
 */
public final class Crs {
  private static final int PROJECTED = 1;
  private static final int GEOGRAPHIC = 2;

  /** Systems that place a point less than this many metres apart are taken for one. */
  private static final double SAME_PLACE = 0.01;

  private static final Pattern CODE =
      Pattern.compile("(?i)(?:(?:\\+init=)?epsg[: ]*)?(\\d{4,6})(?:\\.0)?");

  /** An authority's code, well-known text, a PROJ string or an old Esri file; no mere name. */
  private static final Pattern DEFINITION =
      Pattern.compile("(?is)\\w+:\\S+|\\w+\\s*\\[.*|.*\\+proj=.*|projection\\s.*\\n.*");

  private static final Map<String, Optional<Crs>> KNOWN = new HashMap<>();

  final long handle;
  private final int kind;
  private final double unit;

  private Crs(long handle, int kind, double unit) {
    this.handle = handle;
    this.kind = kind;
    this.unit = unit;
  }

  /** The system of a text such as "EPSG:3031"; empty if the text defines none. */
  public static synchronized Optional<Crs> parse(String text) {
    Matcher code = CODE.matcher(text.strip());
    String definition = code.matches() ? "EPSG:" + code.group(1) : text.strip();
    return DEFINITION.matcher(definition).matches()
        ? KNOWN.computeIfAbsent(definition, Crs::create)
        : Optional.empty();
  }

  /** Longitude and latitude on WGS 84. */
  public static Crs degrees() {
    return parse("EPSG:4326")
        .orElseThrow(
            () ->
                new BadInput(
                    "PROJ has no database of coordinate systems. Install it, or set PROJ_DATA."));
  }

  /** The system that the CF grid mapping of a NetCDF variable describes by its parameters. */
  public static Optional<Crs> ofGridMapping(Path file, String variable) {
    return parse(Gdal.calve_netcdf_crs(file.toAbsolutePath().toString(), variable));
  }

  private static Optional<Crs> create(String definition) {
    double[] unit = new double[1];
    int[] kind = new int[1];
    long handle = Gdal.calve_crs_parse(definition, unit, kind);
    return handle == 0 ? Optional.empty() : Optional.of(new Crs(handle, kind[0], unit[0]));
  }

  public boolean isProjected() {
    return kind == PROJECTED;
  }

  public boolean isGeographic() {
    return kind == GEOGRAPHIC;
  }

  /** What turns the coordinates of a file with this system into ours: 0.3048 for feet. */
  public double unit() {
    return unit;
  }

  /** An EPSG code if it has one, and else well-known text. {@link #parse} reads it back. */
  public String definition() {
    return code() > 0 ? "EPSG:" + code() : Gdal.calve_crs_wkt(handle);
  }

  /** Its name, for a message. */
  @Override
  public String toString() {
    String name = Format.quote(Gdal.calve_crs_name(handle));
    return code() > 0 ? "EPSG:" + code() + " (" + name + ")" : name;
  }

  /** Moves points into another system, in place. One that has no place there becomes NaN. */
  public void transform(Crs to, double[] x, double[] y) {
    synchronized (Crs.class) {
      Gdal.calve_crs_transform(handle, to.handle, x.length, x, y);
    }
  }

  /** Whether both give the same coordinates near a point, however they are defined. */
  public boolean agreesWith(Crs other, double x, double y) {
    if (handle == other.handle || kind != other.kind) {
      return handle == other.handle;
    }
    double step = isGeographic() ? 0.01 : 10_000;
    double[] xs = {x, x + step, x};
    double[] ys = {y, y, y + step};
    double[] movedX = xs.clone();
    double[] movedY = ys.clone();
    transform(other, movedX, movedY);
    return IntStream.range(0, xs.length)
        .allMatch(
            i -> Math.hypot(movedX[i] - xs[i], movedY[i] - ys[i]) < SAME_PLACE * step / 10_000);
  }

  /** The metres on the ground that a short step on the map covers; NaN off the Earth. */
  public double groundLength(double x, double y, double stepX, double stepY) {
    synchronized (Crs.class) {
      return Gdal.calve_crs_distance(handle, x, y, x + stepX, y + stepY);
    }
  }

  /** The map's metres for a true metre at a point, along whichever axis is further from 1. */
  public double scale(double x, double y) {
    double alongX = 100 / groundLength(x, y, 100, 0);
    double alongY = 100 / groundLength(x, y, 0, 100);
    return Math.abs(alongX - 1) > Math.abs(alongY - 1) ? alongX : alongY;
  }

  private int code() {
    return unit == 1 ? Gdal.calve_crs_code(handle) : 0;
  }
}
