package calve.setup;

import calve.mesh.CellLimit;
import calve.parallel.Memory;
import calve.parallel.Ranks;
import calve.text.Format;
import java.util.Optional;
import java.util.function.DoublePredicate;

/** How large a mesh the ranks' memory holds, by the laws of {@link Sizing}. */
public final class MemoryBudget {
  private MemoryBudget() {}

  /**
   * The most cells that a mesh may be refined to: by the job, or else by the memory. Collective.
   */
  public static CellLimit limit(Problem problem) {
    Ranks ranks = problem.mesh().ranks();
    double[] least =
        ranks.min(new double[] {Memory.grantedBytes(), (double) Runtime.getRuntime().maxMemory()});
    return limit(Sizing.of(problem), ranks.size(), least[0], least[1]);
  }

  /** A warning if even the first mesh is unlikely to fit. Collective. */
  public static Optional<String> warning(Problem problem) {
    Ranks ranks = problem.mesh().ranks();
    double needed = Sizing.of(problem).bytesPerRank(ranks.size());
    double granted = ranks.min(Memory.grantedBytes());
    return needed <= granted
        ? Optional.empty()
        : Optional.of(
            "this mesh needs about %s GB a rank, and a rank has %s GB. Ask for more memory or more nodes."
                .formatted(gigabytes(needed), gigabytes(granted)));
  }

  static CellLimit limit(Sizing now, int ranks, double granted, double heap) {
    long allowed = now.job().mesh().maxCells();
    DoublePredicate fitsHeap = cells -> now.scaledTo(cells).heapBytesPerRank(ranks) <= heap;
    DoublePredicate fits =
        cells -> fitsHeap.test(cells) && now.scaledTo(cells).bytesPerRank(ranks) <= granted;
    if (fits.test((double) allowed)) {
      return CellLimit.ofJob(allowed);
    }
    long most = 0;
    for (long bit = Long.highestOneBit(allowed); bit > 0; bit >>= 1) {
      most += fits.test((double) (most + bit)) ? bit : 0;
    }
    String has =
        "%s of %s GB, with a heap of %s GB,"
            .formatted(Format.count(ranks, "rank"), gigabytes(granted), gigabytes(heap));
    // The launcher gives the heap 60 % of a rank's memory, so a smaller one is the user's choice.
    String cure =
        !fitsHeap.test(most + 1.0) && heap < granted / 2
            ? "CALVE_HEAP=%sm".formatted((long) (2 * heap) >> 20)
            : "%s such ranks on more nodes, or %s GB a rank"
                .formatted(2 * ranks, gigabytes(2 * granted));
    return new CellLimit(
        most,
        "It has %s cells and needs more than the %s that %s can hold. For twice as many, resume with %s. Or start again with a larger mesh.crack_size or a fracture.region."
            .formatted(Format.count((long) now.cells()), Format.count(most), has, cure));
  }

  private static String gigabytes(double bytes) {
    return Format.rough(bytes / 1e9);
  }
}
