package calve.cli;

import calve.failure.StorageFailure;
import calve.hdf5.ParallelWriter;
import calve.parallel.Ranks;
import calve.storage.Mount;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds the ways in which a queue, an MPI or a file system can spoil a run without a word. */
final class ClusterChecks {
  private ClusterChecks() {}

  /** Of where the ranks are. Collective. */
  static List<String> ofRanks(Ranks ranks) {
    List<String> warnings = new ArrayList<>();
    String cpus = Inventory.cpus();
    // A rank that may run on several CPUs is taken to have room.
    long place = cpus.matches("\\d{1,9}") ? Long.parseLong(cpus) : -1L - ranks.rank();
    long[] all = ranks.gatherAll(new long[] {Inventory.host().hashCode(), place});
    long hosts =
        IntStream.range(0, ranks.size()).mapToLong(rank -> all[2 * rank]).distinct().count();
    long places =
        IntStream.range(0, ranks.size())
            .mapToObj(rank -> List.of(all[2 * rank], all[2 * rank + 1]))
            .distinct()
            .count();
    long granted = Long.getLong("calve.nodes", 1);
    if (hosts < granted && ranks.size() > Integer.getInteger("calve.cores", 1) * hosts) {
      warnings.add(
          "the queue granted %s nodes, and all %s ranks are on %s. Start them with srun, or give a host file in CALVE_MPIEXEC."
              .formatted(granted, ranks.size(), hosts));
    }
    if (places < ranks.size()) {
      warnings.add(
          "%s ranks are bound to only %s CPUs. Ask for a CPU a rank, or set CALVE_BIND=none."
              .formatted(ranks.size(), places));
    }
    String threads = Objects.requireNonNullElse(System.getenv("OMP_NUM_THREADS"), "1");
    if (ranks.size() > 1 && threads.matches("[1-9]\\d+|[2-9]")) {
      warnings.add(
          "OMP_NUM_THREADS is %s, so the BLAS may start that many threads in every rank. Set it to 1, unless each rank has that many cores."
              .formatted(threads));
    }
    return warnings;
  }

  /** Of a folder that results would go to. Collective. */
  static List<String> ofFolder(Path folder, Ranks ranks) {
    if (ranks.any(!Files.isDirectory(folder))) {
      throw new StorageFailure(
          "some ranks cannot see "
              + folder
              + ". Work in a folder on a file system that all nodes share.");
    }
    List<String> warnings = new ArrayList<>();
    Mount.of(folder).flatMap(Mount::lockWarning).ifPresent(warnings::add);
    if (!ParallelWriter.canClaimSpace(folder.resolve("claim"), ranks)) {
      warnings.add(
          "this file system cannot claim space before a write. Calve checks that it is free, but"
              + " cannot see a quota: one that fills during a checkpoint may hang the run. Keep"
              + " room for checkpoint.keep + 1 checkpoints.");
    }
    return warnings;
  }
}
