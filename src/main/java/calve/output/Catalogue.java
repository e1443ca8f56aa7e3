package calve.output;

import calve.diagnostics.CrackFront;
import calve.diagnostics.StepReport;
import calve.fracture.calving.Berg;
import calve.fracture.calving.CalvingEvent;
import calve.fracture.cracks.Rift;
import calve.fracture.tips.Tip;
import calve.fracture.tips.TipLoad;
import calve.parallel.Collectively;
import calve.simulation.RunView;
import calve.spatial.MapPoint;
import calve.storage.FeatureFile;
import calve.storage.ResultFiles;
import calve.storage.SeriesFile.Cell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/**
 * Writes a step's bergs, rifts and front, on rank 0. Users' scripts depend on the columns' names.
 */
final class Catalogue {
  private Catalogue() {}

  /** {@code bergsSoFar} counts this step's too. */
  static void append(ResultFiles files, StepReport step, int bergsSoFar, Optional<String> crs)
      throws IOException {
    int number = bergsSoFar - step.chart().bergs().size();
    for (CalvingEvent.Outlined outlined : step.chart().bergs()) {
      List<Cell> row = row(step, ++number, outlined.berg());
      row.add(new Cell("outline_length", outlined.outlineLength()));
      files.bergs().append(row);

      files
          .bergOutlines()
          .append(List.of(new FeatureFile.Feature(row, Map.of(), outlined.outline())), crs);
    }
    for (StepReport.NumberedRift rift : step.chart().rifts()) {
      files.rifts().append(row(step, rift.number(), rift.rift()));
    }
    for (CrackFront front : step.chart().fronts()) {
      for (TipLoad load : front.loads()) {
        files.tips().append(row(step, front, load));
      }
    }
  }

  /** The lines on the map of a 3D run, at an output time. Collective. */
  static void appendLines(ResultFiles files, RunView run, StepReport step, Optional<String> crs) {
    if (run.mesh().dimension() == 2) {
      return;
    }
    List<Cell> time = List.of(new Cell("step", step.step()), new Cell("day", step.day()));
    List<FeatureFile.Feature> fronts =
        Stream.of(
                new FeatureFile.Feature(
                    time, Map.of("shape", "current"), FrontLine.of(run.mesh(), run.positions())),
                new FeatureFile.Feature(
                    time,
                    Map.of("shape", "initial"),
                    FrontLine.of(run.mesh(), run.mesh().initial())))
            .filter(front -> !front.shape().isEmpty())
            .toList();
    List<FeatureFile.Feature> rifts =
        step.chart().rifts().stream()
            .map(
                rift ->
                    new FeatureFile.Feature(
                        row(step, rift.number(), rift.rift()),
                        Map.of(),
                        line(rift.rift().course())))
            .toList();
    Collectively.onRoot(
        run.mesh().ranks(),
        "cannot write the fronts and rifts to " + files.folder(),
        () -> {
          files.fronts().append(fronts, crs);
          files.riftCourses().append(rifts, crs);
        });
  }

  /** A rift that is still a point is a line of no length. */
  private static LineString line(List<MapPoint> course) {
    return new GeometryFactory()
        .createLineString(
            IntStream.range(0, Math.max(2, course.size()))
                .mapToObj(i -> course.get(Math.min(i, course.size() - 1)))
                .map(point -> new Coordinate(point.x(), point.y()))
                .toArray(Coordinate[]::new));
  }

  private static List<Cell> row(StepReport step, int number, Berg berg) {
    List<Cell> row = new ArrayList<>();
    row.add(new Cell("step", step.step()));
    row.add(new Cell("day", step.day()));
    row.add(new Cell("berg", number));
    row.add(new Cell("volume", berg.volume()));
    row.add(new Cell("length", berg.length()));
    String axes = berg.centroid().size() == 2 ? "xz" : "xyz";
    if (axes.length() == 3) {
      row.add(new Cell("width", berg.width()));
    }
    for (int axis = 0; axis < axes.length(); axis++) {
      row.add(new Cell("centre_" + axes.charAt(axis), berg.centroid().get(axis)));
    }
    return row;
  }

  private static List<Cell> row(StepReport step, int number, Rift rift) {
    List<Cell> row =
        new ArrayList<>(
            List.of(
                new Cell("step", step.step()),
                new Cell("day", step.day()),
                new Cell("rift", number),
                new Cell("tip1_x", rift.firstTip().x()),
                new Cell("tip1_y", rift.firstTip().y()),
                new Cell("tip2_x", rift.lastTip().x()),
                new Cell("tip2_y", rift.lastTip().y()),
                new Cell("length", rift.length()),
                new Cell("opening", rift.opening())));
    for (CrackFront front : step.chart().fronts()) {
      if (front.number() == number && front.end() != CrackFront.OF_NOTCH) {
        String tip = "tip" + front.end() + "_";
        addLoad(row, tip, front, front.mean());
        row.add(new Cell(tip + "k1_base", front.openingAtBase()));
        row.add(new Cell(tip + "k1_surface", front.openingAtSurface()));
      }
    }
    return row;
  }

  private static List<Cell> row(StepReport step, CrackFront front, TipLoad load) {
    boolean isNotch = front.end() == CrackFront.OF_NOTCH;
    Tip tip = load.tip();
    List<Cell> row =
        new ArrayList<>(
            List.of(
                new Cell("step", step.step()),
                new Cell("day", step.day()),
                new Cell("notch", isNotch ? front.number() : Double.NaN),
                new Cell("rift", isNotch ? Double.NaN : front.number()),
                new Cell("tip", isNotch ? Double.NaN : front.end()),
                new Cell("x", front.origin().x() + tip.place().getX()),
                new Cell("y", front.origin().y() + tip.place().getY()),
                new Cell("z", tip.place().getZ()),
                new Cell("radius", tip.radius())));
    addLoad(row, "", front, load);
    return row;
  }

  private static void addLoad(List<Cell> row, String prefix, CrackFront front, TipLoad load) {
    row.add(new Cell(prefix + "k1", load.opening()));
    row.add(new Cell(prefix + "k2", load.sliding()));
    row.add(new Cell(prefix + "k3", load.tearing()));
    row.add(new Cell(prefix + "energy_release_rate", load.energyReleaseRate(front.ice())));
    row.add(new Cell(prefix + "turn", Math.toDegrees(load.turn())));
    row.add(new Cell(prefix + "load", load.equivalent()));
    row.add(new Cell(prefix + "toughness", front.toughness()));
  }
}
