package calve.verification;

import calve.damage.DamageLaw;
import calve.damage.RiftLaw;
import calve.damage.ThresholdLaw;
import calve.fem.DegradationField;
import calve.fem.DirichletCondition;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.TimeStep;
import calve.fracture.Pieces;
import calve.fracture.tips.Tip;
import calve.fracture.tips.TipIntegral;
import calve.fracture.tips.TipLoad;
import calve.material.Ice;
import calve.material.Sea;
import calve.material.Tensors;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Model;
import calve.mechanics.SolverMethod;
import calve.mechanics.Tolerances;
import calve.mechanics.pointwise.Pointwise;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.timing.SolverStatistics;
import java.util.Collections;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The volume of a crack of half-length or radius 1 under pressure, against Sneddon's. The solid is
 * weightless, and lies so deep in the sea that the water in the crack has one pressure. The crack
 * is a notch in the plane x = 0, and symmetry leaves a quarter or an eighth, between slip walls.
 */
final class Sneddon {
  private static final double YOUNG = 9.33e9;
  private static final double NU = 0.325;
  static final double PRESSURE = 1e5;
  private static final double DEPTH = 1 << 20;
  private static final double SIDE = 32;
  private static final Ice ICE = Ice.of(0, YOUNG, NU, 3, 0);

  private Sneddon() {}

  static void slit(Verdicts sheet) {
    converge(sheet, 2, 2 * Math.PI, 128, new KnownMiss(1.203, 0.002));
  }

  static void penny(Verdicts sheet) {
    converge(sheet, 3, 16.0 / 3, 32, new KnownMiss(1.212, 0.002));
  }

  /** A smeared crack is longer by about l, so the volume is extrapolated to l = 0. */
  private static void converge(
      Verdicts sheet, int dimension, double factor, int finest, KnownMiss order) {
    double exact = factor * PRESSURE * (1 - NU * NU) / YOUNG;
    double[] last = new double[3];
    for (int parts = 8; parts <= finest; parts *= 2) {
      last = new double[] {last[1], last[2], volume(sheet, dimension, 1.0 / parts) / exact};
      sheet.show("l = a / " + parts + ": volume over Sneddon's", last[2]);
    }
    sheet.within(
        "order of the error in l", 1, 0.2, Verdicts.order(last[1] - 1, last[2] - 1), order);
    sheet.withinPercent("extrapolated to l = 0", 1, 3, (last[0] - 6 * last[1] + 8 * last[2]) / 3);
  }

  /** The load half-way round a quarter of a penny that has ice on both sides. */
  static TipLoad loadOfPenny(Verdicts sheet) {
    double l = 1.0 / 32;
    Vector3D ahead = new Vector3D(0, 1, 1).normalize();
    Tip tip =
        new Tip(
            new Vector3D(SIDE / 2 + l / 2, 0, -DEPTH).add(ahead),
            ahead,
            Vector3D.PLUS_I,
            8 * l,
            4 * l,
            false);
    return solve(
        sheet,
        3,
        new RiftLaw(l, 1, 1),
        SIDE / 2,
        (cube, degradation, setting, mechanics) ->
            new TipIntegral(cube.mesh(), degradation)
                .load(tip, setting.tipStress(cube.shape(), mechanics)));
  }

  private static double volume(Verdicts sheet, int d, double l) {
    return solve(
        sheet,
        d,
        ThresholdLaw.of(ICE, l, 0, 1),
        0,
        (cube, degradation, setting, mechanics) ->
            (1 << d) * opening(cube, degradation, mechanics.displacement()));
  }

  private interface Measurement<T> {
    T of(Cube cube, DegradationField degradation, MechanicsProblem setting, Pointwise mechanics);
  }

  /** With the crack in the plane at this x. */
  private static <T> T solve(
      Verdicts sheet, int d, DamageLaw law, double x, Measurement<T> measurement) {
    double l = law.lengthScale();
    RefinementRule nearCrack =
        (corners, surface, base) ->
            side(corners, d) > Math.max(1.01 * l, gap(corners, d, x) - 0.5 * l);
    MechanicsProblem setting =
        new MechanicsProblem(
            ICE,
            new Sea(PRESSURE / DEPTH, true),
            Model.pointwise(Model.Start.UNLOADED, 1),
            Collections.nCopies(2 * d, new DirichletCondition.Slip()),
            0);
    try (Cube cube = Cube.of(d, SIDE, 2, -DEPTH, nearCrack, sheet.ranks());
        var field = law.on(new DamageLaw.Domain(cube.shape(), cube.state(), setting));
        var mechanics =
            new Pointwise(
                cube.shape(), cube.state(), setting, SolverMethod.AUTO, new SolverStatistics())) {
      field.notch(crackCells(cube, l, x));
      mechanics.initialise();
      mechanics.begin(TimeStep.LOADING);
      mechanics.setDamage(field.degradation(), Pieces.find(cube.mesh(), field.damage()));
      mechanics.solve(new Tolerances(1e-8, Double.NaN, 1e-4, 50));
      return measurement.of(cube, field.degradation(), setting, mechanics);
    }
  }

  /** The layer of cells on a plane, out to a radius of 1. */
  private static boolean[] crackCells(Cube cube, double l, double plane) {
    int d = cube.mesh().dimension();
    Quadrature centre = Quadrature.centre(d);
    boolean[] cells = new boolean[cube.mesh().cellCount()];
    for (int cell = 0; cell < cells.length; cell++) {
      double[] x = cube.place(centre, cell, 0);
      cells[cell] = x[0] > plane && x[0] < plane + l && radius(x, 0, d) < 1;
    }
    return cells;
  }

  /** The change of volume on which the water works: the integral of {@code (1 - g) div u}. */
  private static double opening(Cube cube, DegradationField degradation, double[] displacement) {
    Mesh mesh = cube.mesh();
    Quadrature rule = cube.state().rule();
    QuadraticCell element = QuadraticCell.of(mesh, cube.shape().metrics());
    double[] strains = new double[rule.count() * Tensors.SIZE];
    double sum = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      element.strains(cell, displacement, strains);
      for (int point = 0; point < rule.count(); point++) {
        sum +=
            cube.shape().metrics().volumes()[cell]
                * rule.weights()[point]
                * (1 - degradation.atPoint(cell, point))
                * Tensors.trace(strains, point * Tensors.SIZE);
      }
    }
    return mesh.ranks().sum(sum);
  }

  private static double radius(double[] x, int at, int d) {
    return Math.hypot(d == 3 ? x[at + 1] : 0, x[at + d - 1] + DEPTH);
  }

  /** From the crack to a cell's nearest corner. */
  private static double gap(double[] corners, int d, double plane) {
    double gap = Double.POSITIVE_INFINITY;
    for (int at = 0; at < corners.length; at += d) {
      gap = Math.min(gap, Math.hypot(corners[at] - plane, Math.max(0, radius(corners, at, d) - 1)));
    }
    return gap;
  }

  /** A cell's greatest extent along an axis. */
  private static double side(double[] corners, int d) {
    double side = 0;
    for (int at = 0; at < corners.length; at++) {
      for (int other = at + d; other < corners.length; other += d) {
        side = Math.max(side, Math.abs(corners[at] - corners[other]));
      }
    }
    return side;
  }
}
