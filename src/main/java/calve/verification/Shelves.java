package calve.verification;

import static calve.verification.Verdicts.number;

import calve.job.Job;
import calve.simulation.Observer;
import java.util.List;

/** Floating slabs, against the values of two other programs for the same model. */
final class Shelves {
  /** The top of the front in metres, and the peak stress on the surface and where it is. */
  private record Bending(int day, double ux, double uz, double kilopascals, int fromFront) {}

  private static final List<Bending> INTACT =
      List.of(
          new Bending(0, 0.03236, -0.04891, 237, 320),
          new Bending(10, 0.1656, -0.2816, 207, 140),
          new Bending(100, 0.948, -0.985, 201, 130));

  /** The calving day of case B as given, in steps of 10 days. */
  private static final double BASE_DAY = 310;

  private Shelves() {}

  static void intact(Verdicts sheet) {
    bending(sheet, "15 m cells, ", sheet.run("intact"));
    if (sheet.isFull()) {
      bending(sheet, "7.5 m cells, ", sheet.run("intact", "mesh.size=7.5", "mesh.layers=40"));
    }
  }

  static void intactBetweenWalls(Verdicts sheet) {
    bending(sheet, "30 m cells, ", sheet.run("intact-3d"));
  }

  private static void bending(Verdicts sheet, String mesh, History run) {
    for (Bending known : INTACT) {
      int day = known.day();
      String when = mesh + "day " + day + ": ";
      sheet.withinPercent(when + "u_x (m)", known.ux(), 2, run.ux(day));
      sheet.withinPercent(when + "u_z (m)", known.uz(), 2, run.uz(day));
      sheet.withinPercent(
          when + "peak stress (kPa)", known.kilopascals(), 2, run.peakStress(day) / 1e3);
      sheet.show(
          when + "from the front (m)",
          "about " + known.fromFront(),
          run.on(day).map(step -> 1500 - step.peakSurfaceStress().at()[0]).orElse(Double.NaN));
    }
  }

  static void calving(Verdicts sheet) {
    History run = sheet.run("calving");
    sheet.withinPercent("loading: u_x (m)", 0.0920, 5, run.ux(0));
    sheet.withinPercent("loading: u_z (m)", -0.137, 5, run.uz(0));
    sheet.within("loading: crevasse depth (m)", 60, 10, run.crevasseDepth(0));
    sheet.within("calving day", BASE_DAY, 10, run.calvingDay());
    sheet.within("berg length (m)", 750, 20, run.bergLength());
    if (!sheet.isFull()) {
      return;
    }
    String shorter = "time.step=\"5 days\"";
    day(sheet, "5-day steps, tighter alternation", 295, 5, shorter, "solver.damage_tolerance=5e-4");
    day(sheet, "cells of l / 3", 300, 10, "mesh.crack_size=6.667");
    day(sheet, "cells of l", 330, 10, "mesh.crack_size=20");
    for (int l : new int[] {40, 10}) {
      day(
          sheet,
          "l = " + l + " m",
          l == 40 ? 390 : 250,
          10,
          "fracture.length_scale=" + l,
          "mesh.crack_size=" + l / 2,
          "fracture.region.x=[%s, %s]".formatted(1750 - l, 1750 + l),
          "fracture.notch=[{x=1750, depth=%s}]".formatted(l));
    }
    day(sheet, "every length times 1.2, 5-day steps", 110, 5, "geometry.thickness=600", shorter);
    Job thin = sheet.job("calving", "geometry.thickness=400", "probe=[]");
    History intact = sheet.run(thin, new Observer() {});
    sheet.within(
        "every length times 0.8: bergs by day " + number(intact.last().day()),
        0,
        0,
        intact.bergs().size());
  }

  /** Within one step, and nearer to its own day than to that of the case as given. */
  private static void day(
      Verdicts sheet, String variation, double day, double step, String... changes) {
    double margin = Math.min(step, Math.abs(day - BASE_DAY) / 2);
    sheet.within(variation + ": day", day, margin, sheet.run("calving", changes).calvingDay());
  }

  static void calvingIn3d(Verdicts sheet) {
    berg(sheet, "50 m cells, ", sheet.run("calving-3d"), KnownMiss.NONE);
  }

  static void calvingOnFineCells(Verdicts sheet) {
    berg(
        sheet,
        "40 m cells, ",
        sheet.run("calving-3d", "mesh.crack_size=40", "mesh.size=140"),
        new KnownMiss(-0.1515, 0.0005));
    berg(sheet, "25 m cells, ", sheet.run("calving-3d", "mesh.crack_size=25"), KnownMiss.NONE);
  }

  private static void berg(Verdicts sheet, String mesh, History run, KnownMiss sinking) {
    sheet.withinPercent(mesh + "day 0: u_x (m)", 0.095, 5, run.ux(0));
    sheet.withinPercent(mesh + "day 0: u_z (m)", -0.143, 5, run.uz(0), sinking);
    sheet.withinPercent(mesh + "day 50: u_x (m)", 3.45, 5, run.ux(50));
    sheet.withinPercent(mesh + "day 50: u_z (m)", -2.52, 5, run.uz(50));
    sheet.between(mesh + "calving day", 90, 150, run.calvingDay());
    sheet.within(mesh + "berg length (m)", 1000, 50, run.bergLength());
  }
}
