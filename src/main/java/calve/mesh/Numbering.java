package calve.mesh;

import calve.parallel.Ranks;
import calve.petsc.Halo;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The vertices or the nodes of one rank: those it owns, then its ghosts grouped by owner. Getters
 * return the arrays themselves, which must not be changed.
 */
public final class Numbering {
  private final long[] keys;
  private final int owned;
  private final long globalSize;
  private final long[] globalIndices;
  private final int[] ghostRanks;
  private final int[] ghostRemoteIndices;
  private final Halo halo;

  /** Collective. The ghosts are the last keys, and their owners ascend. */
  Numbering(Ranks ranks, long[] keys, int[] ghostRanks, int[] ghostRemoteIndices) {
    this.keys = keys;
    this.ghostRanks = ghostRanks;
    this.ghostRemoteIndices = ghostRemoteIndices;
    owned = keys.length - ghostRanks.length;
    globalSize = ranks.sum((long) owned);
    long[] starts = ranks.gatherAll(new long[] {ranks.sumBefore(owned)});
    globalIndices = new long[keys.length];
    Arrays.setAll(
        globalIndices,
        index ->
            index < owned
                ? starts[ranks.rank()] + index
                : starts[ghostRanks[index - owned]] + ghostRemoteIndices[index - owned]);
    halo = new Halo(owned, ghostRanks, ghostRemoteIndices);
  }

  /** The number of owned entries and ghosts. */
  public int size() {
    return keys.length;
  }

  /** The number of owned entries, which come first. */
  public int owned() {
    return owned;
  }

  /** The number of entries that all ranks own together. */
  public long globalSize() {
    return globalSize;
  }

  /** For each entry, a name that is the same under every partition. */
  public long[] keys() {
    return keys;
  }

  /** For each entry, its place when the ranks' owned entries are laid end to end. */
  public long[] globalIndices() {
    return globalIndices;
  }

  /** For each ghost, its owner. */
  public int[] ghostRanks() {
    return ghostRanks;
  }

  /** For each ghost, its index on its owner. */
  public int[] ghostRemoteIndices() {
    return ghostRemoteIndices;
  }

  /** For each entry, whether it passes a test. */
  public boolean[] where(IntPredicate test) {
    boolean[] passes = new boolean[size()];
    for (int entry = 0; entry < passes.length; entry++) {
      passes[entry] = test.test(entry);
    }
    return passes;
  }

  /** The exchange between owners and ghosts, which is closed with the mesh. */
  public Halo halo() {
    return halo;
  }
}
