package calve.verification;

import calve.mesh.Mesh;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Slabs that choose their own crevasses. Only the kind of result is checked, not its details. */
final class Unnotched implements Observer {
  /** The damage of a crevasse, as in {@code crevasse_depth}. */
  private static final double OPEN = 0.9;

  private static final String THIN = "geometry={kind=\"slab\", length=1500, thickness=300}";
  private static final String LOADING = "time.end=\"0 days\"";

  /** How far from the front each crevasse of the surface is when the run ends, nearest first. */
  private final List<Double> crevasses = new ArrayList<>();

  private Unnotched() {}

  /** On cells that are fine all along the surface. */
  static void evenCells(Verdicts sheet) {
    thin(sheet, "fracture={length_scale=6, region={z=[-12, 30]}}", KnownMiss.NONE);
    middling(sheet, new KnownMiss(4, 0), KnownMiss.NONE, LOADING, "fracture.region.z=[-36, 60]");
  }

  static void adaptingCells(Verdicts sheet) {
    thin(sheet, "fracture={length_scale=6}", new KnownMiss(11, 0));

    Unnotched strong = new Unnotched();
    History run = sheet.run(sheet.job("unnotched", "fracture.strength=330e3"), strong);
    sheet.within("330 kPa: crevasses", 0, 0, strong.crevasses.size());
    sheet.show("330 kPa: peak surface stress at loading (kPa)", run.peakStress(0) / 1e3);

    run = middling(sheet, new KnownMiss(5, 0), new KnownMiss(54, 1));
    sheet.show("280 kPa: depth on day 600 (m)", run.crevasseDepth(600));
    sheet.within("280 kPa: bergs by day 600", 0, 0, run.bergs().size());

    run =
        sheet.run(
            "unnotched", "fracture.strength=250e3", "geometry.length=6000", "time.step=\"5 days\"");
    sheet.between("250 kPa, 6 km: calving day (15 elsewhere)", 5, 45, run.calvingDay());
    sheet.between("250 kPa, 6 km: berg length (m)", 1500, 4500, run.bergLength());
    sheet.show("250 kPa, 6 km: basal crevasse (m)", run.last().cracks().basalHeight());
  }

  private static void thin(Verdicts sheet, String fracture, KnownMiss count) {
    Unnotched surface = new Unnotched();
    History run = sheet.run(sheet.job("unnotched", THIN, LOADING, fracture), surface);
    sheet.between("300 m: separate crevasses (3 elsewhere)", 2, 6, surface.crevasses.size(), count);
    sheet.withinPercent("300 m: the deepest (m)", 26, 25, run.crevasseDepth(0));
    sheet.between("300 m: from the front (m; 145 elsewhere)", 0, 300, surface.nearest());
  }

  private static History middling(
      Verdicts sheet, KnownMiss count, KnownMiss depth, String... changes) {
    Unnotched surface = new Unnotched();
    History run = sheet.run(sheet.job("unnotched", changes), surface);
    sheet.within("280 kPa: crevasses", 1, 0, surface.crevasses.size(), count);
    sheet.within("280 kPa: depth at loading (m)", 40, 12, run.crevasseDepth(0), depth);
    sheet.between("280 kPa: from the front (m)", 0, 900, surface.nearest());
    return run;
  }

  private double nearest() {
    return crevasses.isEmpty() ? Double.NaN : crevasses.get(0);
  }

  @Override
  public void ended(RunView run, Status status) {
    NavigableMap<Double, Double> damage = alongTheSurface(run);
    boolean inCrevasse = false;
    for (var vertex : damage.descendingMap().entrySet()) {
      if (vertex.getValue() > OPEN && !inCrevasse) {
        crevasses.add(damage.lastKey() - vertex.getKey());
      }
      inCrevasse = vertex.getValue() > OPEN;
    }
  }

  /** The damage by x. */
  private static NavigableMap<Double, Double> alongTheSurface(RunView run) {
    Mesh mesh = run.mesh();
    double[] damage = History.damage(run);
    DoubleStream.Builder mine = DoubleStream.builder();
    for (int vertex = 0; vertex < mesh.vertices().owned(); vertex++) {
      if (mesh.initial()[2 * vertex + 1] > mesh.surface()[vertex] - 1e-6) {
        mine.add(mesh.initial()[2 * vertex]).add(damage[vertex]);
      }
    }
    double[] pairs = mesh.ranks().gatherAll(mine.build().toArray());
    TreeMap<Double, Double> all = new TreeMap<>();
    for (int at = 0; at < pairs.length; at += 2) {
      all.put(pairs[at], pairs[at + 1]);
    }
    return all;
  }
}
