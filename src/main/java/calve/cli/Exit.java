package calve.cli;

import calve.failure.BadInput;
import calve.failure.MemoryFailure;
import calve.failure.SolverFailure;
import calve.failure.StorageFailure;
import calve.parallel.Ranks;
import calve.petsc.PetscException;
import calve.simulation.Status;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;

/** The exit codes, and the one message with which each kind of failure ends the program. */
final class Exit {
  static final int FINISHED = 0;
  static final int OTHER = 1;
  static final int BAD_INPUT = 2;
  static final int SOLVER_FAILED = 3;

  /** EX_TEMPFAIL of sysexits.h. */
  static final int RESUME_ME = 75;

  private static final long PATIENCE_MILLISECONDS = 60_000;

  private static final String MORE_MEMORY =
      " Ask for more memory or more nodes, or make the mesh coarser; calve check says what the job"
          + " needs. --resume-or-start then goes on from the last checkpoint, if there is one.";

  /** Made early, since there may be no room for it when it is needed. */
  private static final String HEAP_IS_FULL =
      "a rank has run out of memory: its heap is limited to %s MB (CALVE_HEAP)."
              .formatted(Runtime.getRuntime().maxMemory() >> 20)
          + MORE_MEMORY;

  private Exit() {}

  /** What to say of a failure for want of memory; empty for any other. */
  static Optional<String> lackOfMemory(Throwable failure) {
    if (failure instanceof MemoryFailure) {
      return Optional.of(failure.getMessage() + MORE_MEMORY);
    } else if (failure instanceof PetscException petsc && petsc.isOutOfMemory()) {
      return Optional.of(
          "a rank has run out of memory. "
              + Words.sentence(String.valueOf(petsc.getMessage()))
              + MORE_MEMORY);
    }
    return failure instanceof OutOfMemoryError ? Optional.of(HEAP_IS_FULL) : Optional.empty();
  }

  static int of(Status status) {
    return switch (status) {
      case FINISHED, CALVED -> FINISHED;
      case INTERRUPTED -> RESUME_ME;
      case FAILED -> SOLVER_FAILED;
      case RUNNING -> OTHER;
    };
  }

  /** The code of a failure that every rank meets alike; empty for one that may strike one alone. */
  static Optional<Integer> sharedCode(Throwable failure) {
    if (failure instanceof BadInput) {
      return Optional.of(BAD_INPUT);
    } else if (failure instanceof SolverFailure) {
      return Optional.of(SOLVER_FAILED);
    }
    return failure instanceof StorageFailure || failure instanceof MemoryFailure
        ? Optional.of(OTHER)
        : Optional.empty();
  }

  /** Reports a failure. Returns the exit code if the ranks can end in order, and else ends them. */
  static int after(Throwable failure) {
    Optional<Integer> shared = sharedCode(failure);
    if (shared.isEmpty()) {
      reportAlone(failure);
      Ranks.abort(OTHER);
      return OTHER;
    }
    String message = "calve: " + lackOfMemory(failure).orElse(String.valueOf(failure.getMessage()));
    if (World.speaks()) {
      System.err.println(message);
    }
    abortIfLeftAlone(message, shared.get());
    return shared.get();
  }

  private static void reportAlone(Throwable failure) {
    Optional<String> memory = lackOfMemory(failure);
    if (memory.isPresent()) {
      System.err.println("calve: " + memory.get());
    } else if (failure instanceof PetscException) {
      System.err.println("calve: " + failure.getMessage());
    } else if (failure instanceof UnsatisfiedLinkError) {
      System.err.println(
          "calve: a native library did not load. Load the modules of the build, or build again: "
              + failure.getMessage());
    } else {
      System.err.println("calve: an internal error; please report it with this trace.");
      failure.printStackTrace();
    }
  }

  /** Should the other ranks not have failed after all, ending MPI would wait for them for ever. */
  private static void abortIfLeftAlone(String message, int code) {
    TimerTask abort =
        new TimerTask() {
          @Override
          public void run() {
            if (!World.speaks()) {
              System.err.println(message);
            }
            Runtime.getRuntime().halt(code);
          }
        };
    new Timer(/* isDaemon= */ true).schedule(abort, PATIENCE_MILLISECONDS);
  }
}
