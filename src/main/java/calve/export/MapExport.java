package calve.export;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.gdal.CfWriter;
import calve.gdal.Crs;
import calve.hdf5.Dataset;
import calve.hdf5.SerialReader;
import calve.parallel.Collectively;
import calve.spatial.Interval;
import calve.storage.AtomicFiles;
import calve.storage.FieldFolder;
import calve.storage.Frame;
import calve.storage.ResultFiles;
import calve.storage.Summary;
import calve.text.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** Writes maps of a run's output times as one NetCDF file, in one process and without MPI. */
public final class MapExport {
  /** The rows of a table that are read at once. */
  private static final int CHUNK = 1 << 16;

  /**
   * What to write.
   *
   * @param cell in metres; empty for one that suits the ice
   * @param x with y, the part of the map
   * @param start the date of day 0
   */
  public record Request(Path file, OptionalDouble cell, Interval x, Interval y, LocalDate start) {}

  private final FieldFolder folder;
  private final Summary summary;
  private final List<Frame> frames;
  private final Request request;

  private MapExport(ResultFiles files, Summary summary, Request request, Consumer<String> warnings)
      throws IOException {
    this.summary = summary;
    this.request = request;
    folder = files.fields();
    frames = folder.frames(reason -> warnings.accept(reason + ". It is left out."));
    if (frames.isEmpty()) {
      throw new BadInput(folder.path() + " has no fields yet. Wait for the run's first step.");
    }
  }

  /**
   * Returns a sentence on what was written. The run may still be going.
   *
   * @throws BadInput if the folder holds no run
   */
  public static String write(Path folder, Request request, Consumer<String> warnings) {
    ResultFiles files = new ResultFiles(folder);
    try {
      Summary summary =
          Summary.read(files.summary())
              .orElseThrow(
                  () ->
                      new BadInput(
                          files.summary()
                              + " is absent, or not as Calve wrote it. Name the folder of a run's"
                              + " results."));
      return new MapExport(files, summary, request, warnings).write(warnings);
    } catch (IOException failure) {
      throw new StorageFailure(
          "cannot write " + request.file() + ": " + Collectively.reason(failure));
    }
  }

  private String write(Consumer<String> warnings) throws IOException {
    MapGrid grid = grid();
    Optional<Crs> crs = Optional.ofNullable(summary.crs()).flatMap(Crs::parse);
    if (crs.isEmpty() && !isSection()) {
      warnings.accept(
          "The run has no coordinate system, so a GIS cannot place the maps. Name one in"
              + " geometry.crs.");
    }
    List<MapVariable> variables =
        Stream.of(MapVariable.values())
            .filter(variable -> !isSection() || variable.isInSections())
            .toList();
    AtomicFiles.fill(
        request.file(),
        partial -> {
          try (CfWriter file = new CfWriter(partial, request.file())) {
            describeAxes(file, grid);
            variables.forEach(variable -> describe(file, variable, crs));
            for (int time = 0; time < frames.size(); time++) {
              Map<MapVariable, double[]> maps = sample(frames.get(time), grid);
              for (MapVariable variable : variables) {
                file.write(variable.label(), time, Objects.requireNonNull(maps.get(variable)));
              }
            }
          }
        });
    return "Wrote %s: %s on %s%s cells of %s m."
        .formatted(
            request.file(),
            Format.count(frames.size(), "time"),
            Format.count(grid.columns()),
            isSection() ? "" : " by " + Format.count(grid.rows()),
            Format.measure(grid.cell()));
  }

  private boolean isSection() {
    return frames.get(0).dimension() == 2;
  }

  /** Over wherever the ice has been. */
  private MapGrid grid() {
    Envelope ice = new Envelope();
    for (Frame frame : frames) {
      try (SerialReader file = new SerialReader(folder.file(frame))) {
        for (long first = 0; first < frame.vertices(); first += CHUNK) {
          double[] points =
              file.reals(Frame.COORDINATES, first, (int) Math.min(CHUNK, frame.vertices() - first))
                  .values();
          for (int at = 0; at + 2 < points.length; at += 3) {
            ice.expandToInclude(points[at], points[at + 1]);
          }
        }
      }
    }
    Interval x = new Interval(ice.getMinX(), ice.getMaxX());
    Interval y = new Interval(ice.getMinY(), ice.getMaxY());
    Interval keptX = request.x().clampedTo(x);
    Interval keptY = request.y().clampedTo(y);
    if (!(keptX.length() > 0) || !(isSection() || keptY.length() > 0)) {
      throw new BadInput(
          "--window holds no ice, which lies at %s%s m. Move it."
              .formatted(x.describe("x"), isSection() ? "" : ", " + y.describe("y")));
    }
    return MapGrid.over(keptX, keptY, isSection(), request.cell());
  }

  private void describeAxes(CfWriter file, MapGrid grid) {
    file.describe("", "title", "Maps of a run of Calve, in the ice's shape at each time");
    file.describe("", "source", "Calve " + summary.versions().calve());
    file.addAxis("time", frames.stream().mapToDouble(Frame::day).toArray());
    file.describe("time", "standard_name", "time");
    file.describe("time", "axis", "T");
    file.describe("time", "units", "days since " + request.start() + " 00:00:00");
    file.describe("time", "calendar", "proleptic_gregorian");
    for (String axis : isSection() ? List.of("x") : List.of("y", "x")) {
      file.addAxis(axis, axis.equals("x") ? grid.xs() : grid.ys());
      file.describe(axis, "standard_name", "projection_" + axis + "_coordinate");
      file.describe(axis, "axis", axis.toUpperCase(Locale.ROOT));
      file.describe(axis, "units", "m");
    }
  }

  private static void describe(CfWriter file, MapVariable variable, Optional<Crs> crs) {
    file.addMap(variable.label(), crs);
    file.describe(variable.label(), "long_name", variable.longName);
    file.describe(variable.label(), "units", variable.units);
    if (!variable.standardName.isEmpty()) {
      file.describe(variable.label(), "standard_name", variable.standardName);
    }
  }

  private Map<MapVariable, double[]> sample(Frame frame, MapGrid grid) {
    VerticalSampler sampler = new VerticalSampler(grid, frame.dimension());
    try (SerialReader file = new SerialReader(folder.file(frame))) {
      VertexPages vertices = new VertexPages(file, frame);
      for (long first = 0; first < frame.cells(); first += CHUNK) {
        Dataset.Integers cells =
            file.integers(Frame.CELLS, first, (int) Math.min(CHUNK, frame.cells() - first));
        if (cells.width() != frame.dimension() + 1
            || Arrays.stream(cells.values())
                .anyMatch(vertex -> vertex < 0 || vertex >= frame.vertices())) {
          throw new StorageFailure(folder.file(frame) + " is not as Calve wrote it");
        }
        for (int at = 0; at < cells.length(); at += cells.width()) {
          sampler.add(cells.values(), at, vertices);
        }
      }
    }
    return sampler.finish();
  }
}
