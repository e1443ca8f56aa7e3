package calve.setup;

import calve.spatial.Interval;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** Along one axis of a structured mesh: the stretches that will be refined, and planes to keep. */
final class FineAxis {
  /** Stretches fewer than this many cells apart have no room to grade between them. */
  private static final double APART = 8;

  private final Interval ice;
  private final List<Interval> stretches = new ArrayList<>();
  private final DoubleArrayList anchors = new DoubleArrayList();

  FineAxis(Interval ice) {
    this.ice = ice;
  }

  /** Asks for vertices at a position, if it is in the ice. */
  void anchor(double position) {
    if (ice.min() < position && position < ice.max()) {
      anchors.add(position);
    }
  }

  /** Notes that a range, and a margin on both sides of it, will be refined. */
  void refine(Interval range, double margin) {
    double min = Math.max(ice.min(), range.min() - margin);
    double max = Math.min(ice.max(), range.max() + margin);
    if (min < max) {
      stretches.add(new Interval(min, max));
    }
  }

  double[] anchors() {
    return anchors.toDoubleArray();
  }

  double fineLength() {
    return merged(0).stream().mapToDouble(Interval::length).sum();
  }

  /** About how many cells {@link #planes} gives along the axis. */
  double cells(double side, double size) {
    double graded = merged(APART * side).stream().mapToDouble(s -> s.length() + 2 * side).sum();
    double fine = Math.min(graded, ice.length());
    return fine / side + (ice.length() - fine) / size;
  }

  /**
   * The anchors, planes {@code side} apart in the fine stretches, and a step up to {@code size}.
   */
  double[] planes(double side, double size) {
    DoubleStream.Builder planes = DoubleStream.builder();
    for (Interval stretch : merged(APART * side)) {
      double[] fixed = anchors.doubleStream().filter(stretch::contains).sorted().toArray();
      if (fixed.length == 0) {
        fixed = new double[] {stretch.min()};
      }
      for (int i = 1; i < fixed.length; i++) {
        long cells = Math.round((fixed[i] - fixed[i - 1]) / side);
        for (int cell = 1; cell < cells; cell++) {
          planes.add(fixed[i - 1] + (fixed[i] - fixed[i - 1]) * cell / cells);
        }
      }
      planes.add(fixed[0]);
      stepOut(fixed[0], stretch.min(), -side, size, planes);
      stepOut(fixed[fixed.length - 1], stretch.max(), side, size, planes);
    }
    DoubleStream clear = planes.build().filter(plane -> leavesNoSliver(plane, side / 2));
    return DoubleStream.concat(anchors.doubleStream(), clear).toArray();
  }

  private boolean leavesNoSliver(double plane, double width) {
    return ice.min() + width < plane
        && plane < ice.max() - width
        && anchors.doubleStream().allMatch(anchor -> Math.abs(anchor - plane) > width);
  }

  private static void stepOut(
      double from, double to, double step, double size, DoubleStream.Builder planes) {
    long cells = (long) Math.ceil((to - from) / step - 1e-9);
    for (int cell = 1; cell <= cells; cell++) {
      planes.add(from + cell * step);
    }
    if (3 * Math.abs(step) <= size) {
      planes.add(from + (cells + 2) * step);
    }
  }

  private List<Interval> merged(double within) {
    List<Interval> merged = new ArrayList<>();
    for (Interval next :
        stretches.stream().sorted(Comparator.comparingDouble(Interval::min)).toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && next.min() <= merged.get(last).max() + within) {
        Interval before = merged.get(last);
        merged.set(last, new Interval(before.min(), Math.max(before.max(), next.max())));
      } else {
        merged.add(next);
      }
    }
    return merged;
  }
}
