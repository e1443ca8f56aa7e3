package calve.mesh;

import calve.parallel.Ranks;
import java.util.Arrays;
import java.util.BitSet;

/** Bisects in rounds until a rule wants no more, keeping the ranks' loads roughly even. */
final class RuleRefinement {
  /** Between rounds, cells move when the busiest rank has this many times the mean. */
  private static final double TOLERATED_LOAD = 1.5;

  /** A rank with fewer cells than this is not worth relieving between rounds. */
  private static final int LIGHT_LOAD = 2000;

  private RuleRefinement() {}

  /** Collective. The leaves passed in are used up. */
  static Leaves refine(Ranks ranks, Leaves leaves, RefinementRule rule, long maxCells) {
    while (!refineWhileEven(ranks, leaves, rule, maxCells)) {
      leaves = Migration.move(ranks, leaves, SpaceFillingCurve.cut(ranks, leaves));
    }
    return leaves;
  }

  /** Returns whether the rule is satisfied. */
  private static boolean refineWhileEven(
      Ranks ranks, Leaves leaves, RefinementRule rule, long maxCells) {
    var bisection = new Bisection(ranks, leaves, Bisection.Inheritance.NOTHING, maxCells);
    long[] askedPaths = new long[0];
    do {
      BitSet marks = mark(leaves, rule, askedPaths);
      if (!ranks.any(!marks.isEmpty())) {
        return true;
      }
      askedPaths = Arrays.copyOf(leaves.paths, leaves.count);
      bisection.refine(marks);
    } while (ranks.max((long) leaves.count) < LIGHT_LOAD
        || Partition.load(ranks, leaves.count) <= TOLERATED_LOAD);
    return false;
  }

  /** A cell with the path that it had in the last round was not cut, and is not asked again. */
  private static BitSet mark(Leaves leaves, RefinementRule rule, long[] askedPaths) {
    int dimension = leaves.dimension;
    double[] corners = new double[leaves.corners * dimension];
    double[] surface = new double[leaves.corners];
    double[] base = new double[leaves.corners];
    var marks = new BitSet(leaves.count);
    for (int cell = 0; cell < leaves.count; cell++) {
      if (cell < askedPaths.length && askedPaths[cell] == leaves.paths[cell]) {
        continue;
      }
      for (int i = 0; i < leaves.corners; i++) {
        for (int axis = 0; axis < dimension; axis++) {
          corners[i * dimension + axis] = leaves.coordinate(cell, i, axis);
        }
        surface[i] = leaves.coordinate(cell, i, dimension);
        base[i] = leaves.coordinate(cell, i, dimension + 1);
      }
      if (rule.wantsSplit(corners, surface, base)) {
        marks.set(cell);
      }
    }
    return marks;
  }
}
