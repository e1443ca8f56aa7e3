package calve.fracture.cracks;

import calve.spatial.MapPoint;
import calve.spatial.SegmentTree;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;

/**
 * Gives each rift a number that it keeps as it grows. Damage never heals, so a rift is known by a
 * point on it, marked when it was first seen. Rifts that have joined go on under the older number.
 */
public final class RiftRegister {
  private final DoubleArrayList marks;
  private final double reach;

  /**
   * Starts or resumes a register.
   *
   * @param marks from {@link #marks}, or empty at the start of a run
   * @param reach how far a rift's course may shift sideways: a few length scales
   */
  public RiftRegister(double[] marks, double reach) {
    this.marks = new DoubleArrayList(marks);
    this.reach = reach;
  }

  /** The number of each of all the present rifts, counting from 1. */
  public int[] number(List<Rift> rifts) {
    int[] numbers = new int[rifts.size()];
    List<SegmentTree> lines = rifts.stream().map(rift -> SegmentTree.along(rift.course())).toList();
    for (int mark = marks.size() / 2 - 1; mark >= 0; mark--) {
      int rift = nearest(lines, marks.getDouble(2 * mark), marks.getDouble(2 * mark + 1));
      if (rift >= 0) {
        numbers[rift] = mark + 1;
      }
    }
    for (int rift = 0; rift < numbers.length; rift++) {
      if (numbers[rift] == 0) {
        List<MapPoint> course = rifts.get(rift).course();
        marks.add(course.get(course.size() / 2).x());
        marks.add(course.get(course.size() / 2).y());
        numbers[rift] = marks.size() / 2;
      }
    }
    return numbers;
  }

  /** All that a checkpoint must keep. */
  public double[] marks() {
    return marks.toDoubleArray();
  }

  private int nearest(List<SegmentTree> lines, double x, double y) {
    int nearest = -1;
    double least = reach;
    for (int line = 0; line < lines.size(); line++) {
      double distance = lines.get(line).distance(x, y);
      if (distance < least) {
        least = distance;
        nearest = line;
      }
    }
    return nearest;
  }
}
