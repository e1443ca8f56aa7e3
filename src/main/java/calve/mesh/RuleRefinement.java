package calve.mesh;

import calve.parallel.Ranks;
import java.util.Arrays;
import java.util.BitSet;

/** Bisects in rounds until a test wants no more, keeping the ranks' loads roughly even. */
record RuleRefinement(
    Ranks ranks, RuleQuery test, Bisection.Inheritance inheritance, CellLimit limit) {
  /** Between rounds, cells move when the busiest rank has this many times the mean. */
  private static final double TOLERATED_LOAD = 1.5;

  /** A rank with fewer cells than this is not worth relieving between rounds. */
  private static final int LIGHT_LOAD = 2000;

  /** Returns whether cells changed ranks, which leaves a poor partition. Collective. */
  boolean refine(Leaves leaves) {
    boolean moved = false;
    while (!refineWhileEven(leaves)) {
      Partition.alongCurve(ranks, leaves);
      moved = true;
    }
    return moved;
  }

  /** Returns whether the test is satisfied. */
  private boolean refineWhileEven(Leaves leaves) {
    BitSet marks = mark(leaves, new long[0]);
    if (!ranks.any(!marks.isEmpty())) {
      return true;
    }
    var bisection = new Bisection(ranks, leaves, inheritance, limit);
    do {
      long[] askedPaths = Arrays.copyOf(leaves.paths, leaves.count);
      bisection.refine(marks);
      marks = mark(leaves, askedPaths);
      if (!ranks.any(!marks.isEmpty())) {
        return true;
      }
    } while (ranks.max((long) leaves.count) < LIGHT_LOAD
        || Partition.load(ranks, leaves.count) <= TOLERATED_LOAD);
    return false;
  }

  /** A cell with the path that it had in the last round was not cut, and is not asked again. */
  private BitSet mark(Leaves leaves, long[] askedPaths) {
    var marks = new BitSet(leaves.count);
    for (int cell = 0; cell < leaves.count; cell++) {
      boolean asked = cell < askedPaths.length && askedPaths[cell] == leaves.paths[cell];
      if (!asked && test.wantsSplit(leaves, cell)) {
        marks.set(cell);
      }
    }
    return marks;
  }
}
