package calve.output;

import calve.diagnostics.StepReport;
import calve.fracture.calving.Berg;
import calve.fracture.calving.CalvingEvent;
import calve.fracture.cracks.Rift;
import calve.storage.ResultFiles;
import calve.storage.SeriesFile.Cell;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes a step's bergs and rifts, on rank 0. Users' scripts depend on the columns' names. */
final class Catalogue {
  private Catalogue() {}

  /** {@code bergsSoFar} counts this step's too. */
  static void append(ResultFiles files, StepReport step, int bergsSoFar) throws IOException {
    int number = bergsSoFar - step.chart().bergs().size();
    for (CalvingEvent.Outlined outlined : step.chart().bergs()) {
      List<Cell> row = row(step, ++number, outlined.berg());
      files.bergs().append(row);
      files.bergOutlines().append(row, outlined.outline());
    }
    for (StepReport.NumberedRift rift : step.chart().rifts()) {
      files.rifts().append(row(step, rift.number(), rift.rift()));
    }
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
    return List.of(
        new Cell("step", step.step()),
        new Cell("day", step.day()),
        new Cell("rift", number),
        new Cell("tip1_x", rift.firstTip().x()),
        new Cell("tip1_y", rift.firstTip().y()),
        new Cell("tip2_x", rift.lastTip().x()),
        new Cell("tip2_y", rift.lastTip().y()),
        new Cell("length", rift.length()),
        new Cell("opening", rift.opening()));
  }
}
