package calve.verification;

import calve.diagnostics.Calving;
import calve.diagnostics.CrackFront;
import calve.diagnostics.StepReport;
import calve.failure.SolverFailure;
import calve.fracture.cracks.Rift;
import calve.fracture.tips.TipLoad;
import calve.spatial.SegmentTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/** Stress intensity factors, against closed forms, Tada's weight function and Lipovsky's rifts. */
final class TipLoads {
  private static final double STRESS = 1e5;

  private TipLoads() {}

  static void sections(Verdicts sheet) {
    double depth = 0.2;
    double shape =
        1.122
            - 0.231 * depth
            + 10.55 * depth * depth
            - 21.71 * Math.pow(depth, 3)
            + 30.382 * Math.pow(depth, 4);
    compare(
        sheet,
        "edge crack: K_I",
        shape * STRESS * Math.sqrt(Math.PI * 20),
        first(sheet.run("edge-crack")).opening());
    double spreading = 900 * 9.81 * 30 / 2;
    compare(
        sheet,
        "crevasse to below the sea: K_I",
        tada(45, 300, c -> spreading - 900 * 9.81 * c + 9810 * Math.max(0, c - 30)),
        first(sheet.run("crevasse-load")).opening());
    compare(
        sheet,
        "basal crevasse: K_I",
        tada(45, 300, c -> spreading - 981 * c),
        first(sheet.run("crevasse-load", "fracture.notch.from=base")).opening());
  }

  static void solids(Verdicts sheet) {
    compare(
        sheet,
        "penny: K_I",
        2 * Sneddon.PRESSURE / Math.sqrt(Math.PI),
        Sneddon.loadOfPenny(sheet).opening());
    double half = STRESS * Math.sqrt(Math.PI * 2000) / 2;
    for (CrackFront front : sheet.run("inclined-rift").last().chart().fronts()) {
      sheet.withinPercent(
          "inclined rift, tip " + front.end() + ": K_I (MPa m^0.5)",
          half / 1e6,
          5,
          front.mean().opening() / 1e6,
          front.end() == 1 ? new KnownMiss(4.238, 0.01) : KnownMiss.NONE);
      sheet.withinPercent(
          "inclined rift, tip " + front.end() + ": K_II (MPa m^0.5)",
          -half / 1e6,
          5,
          front.mean().sliding() / 1e6,
          front.end() == 2 ? new KnownMiss(-4.163, 0.01) : KnownMiss.NONE);
    }
    History torn =
        sheet.run(
            "edge-crack",
            "geometry.width=12.5",
            "mesh={size=12.5, layers=8}",
            "fracture.length_scale=1.25",
            "fracture.notch.depth=50",
            "boundary.front.traction=[0, 1e5, 0]",
            "boundary.left={displacement=[0, nan, 0]}",
            "boundary.right={displacement=[0, nan, 0]}");
    compare(
        sheet,
        "edge crack in anti-plane shear: K_III",
        STRESS * Math.sqrt(200),
        Math.abs(first(torn).tearing()));
  }

  /** His absolute values are in doubt by a quarter, so the signs and the shapes are held to him. */
  static void lipovsky(Verdicts sheet) {
    lipovsky(
        sheet,
        "fixed",
        new double[][] {{-0.410, 0.495}, {-0.402, 0.352}, {-0.415, 0.262}, {-0.452, 0.105}});
    lipovsky(
        sheet,
        "slip",
        new double[][] {{0.035, 0.006}, {0.130, 0.017}, {0.416, 0.073}, {-0.392, 0.196}});
    lipovsky(
        sheet,
        "ocean",
        new double[][] {{0.034, 0.010}, {0.198, 0.032}, {0.520, 0.075}, {-0.388, 0.199}});
  }

  private static void lipovsky(Verdicts sheet, String sides, double[][] his) {
    double[] places = {0.1, 0.25, 0.4, 0.75};
    double[][] ours = new double[places.length][];
    for (int i = 0; i < places.length; i++) {
      TipLoad load =
          first(
              sheet.run(
                  "lipovsky",
                  "boundary.outer=" + sides,
                  "fracture.notch.x=" + 1e5 * (1 - places[i])));
      ours[i] = new double[] {load.opening() / 8.39e6, -load.sliding() / 8.39e6};
    }
    for (int mode = 0; mode < 2; mode++) {
      String name = "%s sides: %s".formatted(sides, mode == 0 ? "chi" : "psi");
      for (int i = 0; i < places.length; i++) {
        sheet.show(name + " at alpha = " + places[i], Verdicts.number(his[i][mode]), ours[i][mode]);
      }

      sheet.below(
          name + ": distance between the shapes",
          0.25,
          unit(ours, mode).getDistance(unit(his, mode)));
    }
    sheet.within(
        sides + " sides: chi of another sign",
        0,
        0,
        (double)
            IntStream.range(0, places.length).filter(i -> !(ours[i][0] * his[i][0] > 0)).count());
  }

  /**
   * The ice is elastic, so the stress at which the rift starts goes as the toughness over its first
   * load.
   */
  static void running(Verdicts sheet) {
    List<StepReport> calved = new ArrayList<>();
    double[] loads = new double[2];
    for (int i = 0; i < 2; i++) {
      String size = "mesh.size=" + (400 >> i);
      String scale = "fracture.length_scale=" + (400 >> i);
      loads[i] =
          first(sheet.run("../running-rift", size, scale, "fracture.start=1 day")).equivalent();
      calved.add(sheet.run("../running-rift", size, scale).last());
    }
    sheet.withinPercent("stress that starts it: l = 200 m over 400 m", 1, 15, loads[0] / loads[1]);
    Rift coarse = calved.get(0).chart().rifts().get(0).rift();
    SegmentTree fine = SegmentTree.along(calved.get(1).chart().rifts().get(0).rift().course());
    sheet.below(
        "widest gap between the paths, over the 6.8 km that it runs",
        0.15,
        coarse.course().stream()
                .mapToDouble(point -> fine.distance(point.x(), point.y()))
                .max()
                .orElseThrow()
            / 6800);
    sheet.withinPercent(
        "berg: l = 200 m over 400 m", 1, 15, volume(calved.get(1)) / volume(calved.get(0)));
  }

  private static double volume(StepReport step) {
    return step.calvings().stream().mapToDouble(Calving::volume).sum();
  }

  private static RealVector unit(double[][] rows, int column) {
    return MatrixUtils.createRealVector(
            Arrays.stream(rows).mapToDouble(row -> row[column]).toArray())
        .unitVector();
  }

  private static void compare(Verdicts sheet, String what, double expected, double measured) {
    sheet.withinPercent(what + " (MPa m^0.5)", expected / 1e6, 5, measured / 1e6);
  }

  private static TipLoad first(History run) {
    return run.last().chart().fronts().stream()
        .findFirst()
        .orElseThrow(() -> new SolverFailure("no tip was found"))
        .mean();
  }

  /**
   * K_I of an edge crack in a strip, under a stress that depends on the distance from its mouth.
   */
  private static double tada(double depth, double thickness, DoubleUnaryOperator stress) {
    double share = depth / thickness;
    int parts = 1000;
    double sum = 0;
    for (int i = 0; i < parts; i++) {
      double angle = (i + 0.5) / parts * Math.PI / 2;
      double c = Math.sin(angle);
      double weight =
          3.52 * (1 - c) / Math.pow(1 - share, 1.5)
              - (4.35 - 5.28 * c) / Math.sqrt(1 - share)
              + ((1.3 - 0.3 * Math.pow(c, 1.5)) / Math.cos(angle) + 0.83 - 1.76 * c)
                  * (1 - (1 - c) * share);
      sum += stress.applyAsDouble(c * depth) * weight * Math.cos(angle);
    }
    return Math.sqrt(Math.PI * depth) * sum / parts;
  }
}
