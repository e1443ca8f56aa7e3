package calve.multigrid;

import calve.petsc.Halo;
import java.util.Arrays;

/**
 * The vertices or aggregates of one level on this rank: those that it owns, then its ghosts.
 *
 * @param places three coordinates a point
 * @param shared whether another rank has the point too
 */
public record Points(
    int owned, long[] globalIndices, Halo halo, double[] places, boolean[] shared) {
  /** Collective. */
  public static Points of(int owned, long[] globalIndices, Halo halo, double[] places) {
    double[] copies = new double[globalIndices.length];
    Arrays.fill(copies, 1);
    halo.sum(copies, 1);
    boolean[] shared = new boolean[copies.length];
    for (int point = 0; point < shared.length; point++) {
      shared[point] = copies[point] > 1;
    }
    return new Points(owned, globalIndices, halo, places, shared);
  }

  int size() {
    return globalIndices.length;
  }
}
