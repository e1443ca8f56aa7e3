package calve.cli;

import calve.failure.BadInput;
import calve.parallel.Ranks;
import calve.petsc.Petsc;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of a command that works on ranks. The launcher has started them by now. */
final class RankOptions {
  private static final int MOST_RANKS = 9_999_999;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--ranks",
      paramLabel = "N",
      description = "The number of processes. Default: the physical cores, or the queue's tasks.")
  @Nullable Integer ranks;

  /** Starts MPI and PETSc, with the user's PETSc options, on as many ranks as were asked for. */
  Ranks start() {
    OptionalInt asked = asked();
    Ranks world = startAny();
    if (asked.isPresent() && asked.getAsInt() != world.size()) {
      throw new BadInput(
          "--ranks is %s, but %s were started. Under srun or mpirun, leave --ranks out."
              .formatted(asked.getAsInt(), world.size()));
    }
    return world;
  }

  /** The same, on however many ranks were started. */
  Ranks startAny() {
    Ranks world = Ranks.world();
    Petsc.insertOptions(((Calve) command.root().userObject()).petscOptions());
    return world;
  }

  OptionalInt asked() {
    if (ranks != null && (ranks < 1 || ranks > MOST_RANKS)) {
      throw new BadInput("--ranks is " + ranks + ". Give a number from 1 to " + MOST_RANKS + ".");
    }
    return ranks == null ? OptionalInt.empty() : OptionalInt.of(ranks);
  }

  /** A warning for each PETSc option that nothing has read so far. */
  static List<String> unusedPetscOptions() {
    return Petsc.unusedOptions().stream()
        .map(name -> "PETSc has not used the option " + name + ". Check its spelling and prefix.")
        .toList();
  }
}
