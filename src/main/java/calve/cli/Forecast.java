package calve.cli;

import calve.job.TimeSettings;
import calve.petsc.Petsc;
import calve.setup.Sizing;
import calve.text.Format;
import calve.text.Units;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a job will need on some number of ranks, and how to ask Slurm for it. */
record Forecast(Sizing size, int ranks) {
  /**
   * Over the estimates: for uneven shares, and for Java's heap, which gets only 60 % of a rank's.
   */
  private static final double MARGIN = 1.5;

  /** The steps assumed where they choose themselves, and a crack's passes as steps of creep. */
  private static final int AUTOMATIC_STEPS = 100;

  private static final int CRACKING = 4;

  /** Below this many unknowns a rank, messages outweigh the work. */
  private static final double FEWEST_A_RANK = 20_000;

  String count() {
    int dimension = size.job().dimension();
    return size.exact()
        ? Words.size(dimension, (long) size.cells(), (long) size.unknowns())
        : "%sD, about %s cells and %s unknowns"
            .formatted(
                dimension, Words.roughCount(size.cells()), Words.roughCount(size.unknowns()));
  }

  String memory() {
    double each = size.bytesPerRank(ranks);
    return "Memory: about %s GB in all, on %s%s%s."
        .formatted(
            Format.rough(each * ranks / 1e9),
            Format.count(ranks, "rank"),
            ranks == 1 ? "" : " of " + Format.rough(each / 1e9) + " GB each",
            size.job().mesh().adapts() ? ", and more as the mesh follows the cracks" : "");
  }

  String disk() {
    return "Disk: about %s a checkpoint, of which %s are kept, and %s for each time that fields are written."
        .formatted(
            Words.bytes(size.checkpointBytes()),
            size.job().checkpoint().keep(),
            Words.bytes(size.fieldBytes()));
  }

  String time() {
    return "Time, projected from runs on two cores: %s for a step of creep, and %s for %s%s%s."
        .formatted(
            Words.duration(stepSeconds()),
            Words.duration(runSeconds()),
            Format.count(steps(), "step"),
            size.job().time().isAutomatic() ? " (a guess: they choose themselves)" : "",
            size.job().fracture().isPresent()
                ? ", taking " + CRACKING + " times as long with cracks"
                : "");
  }

  /**
   * {@code arguments} are those of {@code calve run}. The script requeues a run that needs longer.
   */
  String sbatch(Path script, List<String> arguments) {
    long megabytes = 100 * (long) Math.ceil(MARGIN * size.bytesPerRank(ranks) / (100 << 20));
    double hours = Math.min(24, Math.ceil(2 * runSeconds() / Units.HOUR + 0.25));
    return "  sbatch --ntasks=%s --mem-per-cpu=%sM --time=%s %s"
        .formatted(
            ranks,
            megabytes,
            WallTime.format(hours * Units.HOUR),
            Stream.concat(Stream.of(script.toString()), arguments.stream())
                .map(Words::forShell)
                .collect(Collectors.joining(" ")));
  }

  List<String> warnings() {
    return size.unknowns() > Integer.MAX_VALUE && Petsc.indexBits() < Long.SIZE
        ? List.of(
            "this PETSc has 32-bit indices, which count to 2.1 billion unknowns. Build Calve with"
                + " one that has 64-bit indices; see docs/clusters.md.")
        : List.of();
  }

  private double stepSeconds() {
    return size.coreSecondsPerStep()
        / Math.max(1, Math.min(ranks, size.unknowns() / FEWEST_A_RANK));
  }

  /** The loading counts as one. */
  private long steps() {
    TimeSettings time = size.job().time();
    return 1
        + (time.end() == 0
            ? 0
            : time.isAutomatic()
                ? AUTOMATIC_STEPS
                : (long) Math.ceil(time.end() / time.step() - 1e-6));
  }

  private double runSeconds() {
    return stepSeconds() * (double) steps() * (size.job().fracture().isPresent() ? CRACKING : 1);
  }
}
