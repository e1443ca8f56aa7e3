package calve.mechanics.pointwise;

import static calve.testing.Notes.note;

import calve.failure.SolverFailure;
import calve.fem.TimeStep;
import calve.mechanics.SolverMethod;
import calve.mechanics.Tolerances;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.parallel.Ranks;
import java.util.Set;
import java.util.stream.IntStream;

/** Solves steps that have spoilt other programs' solvers, and notes what comes of them. */
final class SolveChecks {
  private static final double ANGLE = 0.5;

  private SolveChecks() {}

  /** A block between walls, the same with its front cut off, and one that nothing holds. */
  static void bodies(int dimension, SolverMethod method) {
    for (String body : new String[] {"held", "cut", "free"}) {
      Set<String> walls = body.equals("free") ? Set.of() : Specimen.WALLS;
      try (var specimen = new Specimen(Specimen.mesh(dimension, 0), walls, method)) {
        specimen.begin(Specimen.TEN_DAYS);
        specimen.setDamage(x -> body.equals("cut") && x > 250 && x < 450 ? 1 : 0).solve();
        String name = "%sD %s %s ".formatted(dimension, body, method);
        double[] front = specimen.top(800);
        note(name + "drift", front[0]);
        note(name + "mean of the ends", (front[0] + specimen.top(0)[0]) / 2);
        note(name + "stretch", front[0] - specimen.top(600)[0]);
        note(name + "sinking", front[dimension - 1]);
        note(name + "krylov", specimen.work.krylovIterations / (double) specimen.work.newtonSteps);
      }
    }
  }

  /** The held block turned about the vertical, and then with cells bisected along a wall. */
  static void obliqueWalls() {
    double cos = Math.cos(ANGLE);
    double sin = Math.sin(ANGLE);
    RefinementRule alongWall =
        (corners, surface, base) -> {
          var across =
              IntStream.range(0, 4)
                  .mapToDouble(i -> corners[3 * i + 1] * cos - corners[3 * i] * sin)
                  .summaryStatistics();
          return across.getMin() < 1 && across.getMax() > 99 && corners[2] > -100;
        };
    for (boolean refined : new boolean[] {false, true}) {
      RefinementRule rule = refined ? alongWall : RefinementRule.NONE;
      Mesh mesh = Mesh.distribute(Specimen.block(3, ANGLE), Ranks.world(), rule);
      try (var specimen = new Specimen(mesh, Specimen.WALLS, SolverMethod.FIELDSPLIT)) {
        specimen.begin(Specimen.TEN_DAYS).setDamage(x -> 0).solve();
        double[] front = specimen.displacementAt(800 * cos, 800 * sin, 30);
        String name = refined ? "refined oblique " : "oblique ";
        note(name + "cells", (double) mesh.globalCellCount());
        note(name + "drift", front[0] * cos + front[1] * sin);
        note(name + "sinking", front[2]);
        note(name + "leak", leak(specimen, cos, sin));
      }
    }
  }

  /** The largest displacement through the wall y = 0, at any copy of any node. */
  private static double leak(Specimen specimen, double cos, double sin) {
    double[] x = specimen.mesh.initial();
    double[] u = specimen.mechanics.displacement();
    int[] ends = specimen.mesh.nodeEnds();
    double leak = 0;
    for (int node = 0; node < ends.length / 2; node++) {
      int a = 3 * ends[2 * node];
      int b = 3 * ends[2 * node + 1];
      if ((x[a + 1] + x[b + 1]) * cos - (x[a] + x[b]) * sin < 1e-6) {
        leak = Math.max(leak, Math.abs(u[3 * node + 1] * cos - u[3 * node] * sin));
      }
    }
    return Ranks.world().max(leak);
  }

  /**
   * One solver meets a slightly changed load, and another meets it first. Then one is cut short.
   */
  static void changedLoad(SolverMethod method) {
    try (var used = new Specimen(Specimen.mesh(2, 0), Specimen.WALLS, method);
        var fresh = new Specimen(Specimen.mesh(2, 0), Specimen.WALLS, method)) {
      Tolerances usual = new Tolerances(1e-6, 900 * 9.81 * 300 * 300, 1e-3, 50);
      used.begin(TimeStep.LOADING).setDamage(x -> 0).solve();
      note(method + " before the change", used.top(800)[0]);
      used.setDamage(x -> x == 500 ? 0.1 : 0).mechanics.solve(usual);
      note(method + " after the change", used.top(800)[0]);
      fresh.begin(TimeStep.LOADING).setDamage(x -> x == 500 ? 0.1 : 0).solve();
      note(method + " changed from the start", fresh.top(800)[0]);

      fresh.begin(Specimen.TEN_DAYS).setDamage(x -> 0);
      try {
        fresh.mechanics.solve(new Tolerances(1e-9, Double.NaN, 1e-6, 1));
      } catch (SolverFailure expected) {
        note(method + " failed aloud", 1);
      }
    }
  }
}
