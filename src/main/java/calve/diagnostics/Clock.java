package calve.diagnostics;

import calve.text.Units;

/**
 * Where a run stands in model time. All times are in seconds.
 *
 * @param accepted the steps accepted so far, counting the loading, which is step 0
 * @param time the time of the last accepted step
 * @param stepLength the length of the step that the stored displacement belongs to: the step under
 *     way if {@code passes} is positive, and else the last accepted one
 * @param passes the passes done in the step under way; 0 between steps
 */
public record Clock(int accepted, double time, double stepLength, int passes) {

  /** Before the loading. */
  public static final Clock START = new Clock(0, 0, 0, 0);

  public double day() {
    return time / Units.DAY;
  }

  /** The steps taken since the loading. */
  public int steps() {
    return Math.max(0, accepted - 1);
  }
}
