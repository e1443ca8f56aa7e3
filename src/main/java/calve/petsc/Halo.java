package calve.petsc;

import static calve.petsc.Petsc.check;

import calve.preset.Native;
import java.util.Objects;

/**
 * Keeps the copies of shared entries in step, through a PETSc star forest. An array holds {@code
 * width} values for each owned entry, then for each ghost. Every method is collective.
 */
public final class Halo implements AutoCloseable {
  private static final int SUM = 0;
  private static final int MIN = 1;
  private static final int MAX = 2;

  private final long[] forest = new long[1];
  private final int owned;
  private final int size;

  /** Ghost i is a copy of entry {@code ghostRemoteIndices[i]} of rank {@code ghostRanks[i]}. */
  public Halo(int owned, int[] ghostRanks, int[] ghostRemoteIndices) {
    this.owned = owned;
    this.size = owned + ghostRanks.length;
    check(
        Native.calve_forest_create(
            owned, ghostRanks.length, ghostRanks, ghostRemoteIndices, forest));
  }

  /** Copies the owners' values to the ghosts. */
  public void update(double[] values, int width) {
    Objects.checkFromIndexSize(0, size * width, values.length);
    check(Native.calve_forest_update(forest[0], owned, width, values));
  }

  /** Adds the ghosts' values to their owners', and leaves the ghosts as they are. */
  public void accumulate(double[] values, int width) {
    reduce(values, width, SUM);
  }

  /** Gives every copy the sum of all copies. */
  public void sum(double[] values, int width) {
    reduce(values, width, SUM);
    update(values, width);
  }

  /** Gives every copy the least of all copies. */
  public void min(double[] values, int width) {
    reduce(values, width, MIN);
    update(values, width);
  }

  /** Gives every copy the greatest of all copies. */
  public void max(double[] values, int width) {
    reduce(values, width, MAX);
    update(values, width);
  }

  private void reduce(double[] values, int width, int operation) {
    Objects.checkFromIndexSize(0, size * width, values.length);
    check(Native.calve_forest_reduce(forest[0], owned, width, operation, values));
  }

  @Override
  public void close() {
    check(Native.PetscSFDestroy(forest));
  }
}
