package calve.petsc;

import calve.preset.CalveCallback;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.jspecify.annotations.Nullable;

/** The Java operators that PETSc calls back, each known to it by a number. */
@SuppressWarnings("StaticAssignmentOfThrowable") // It is held only until PETSc returns.
final class Shells {
  private static final int ERROR_IN_LIBRARY = 76;
  private static final Int2ObjectMap<Shell> shells = new Int2ObjectOpenHashMap<>();
  private static int lastNumber;
  private static @Nullable Throwable failure;

  static final CalveCallback CALLBACK =
      new CalveCallback() {
        @Override
        public int call(int number, long in, long out) {
          try {
            shells.get(number).apply(in, out);
            return 0;
          } catch (RuntimeException | Error thrown) {
            failure = thrown; // Nothing may unwind through PETSc's frames.
            return ERROR_IN_LIBRARY;
          }
        }
      };

  private Shells() {}

  static int register(LinearOperator operator) {
    shells.put(++lastNumber, new Shell(operator, new Vector(), new Vector()));
    return lastNumber;
  }

  static void release(int number) {
    shells.remove(number);
  }

  /** Throws what a callback threw, now that PETSc has returned. */
  static void rethrowFailure() {
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    } else if (thrown instanceof Error error) {
      throw error;
    }
  }

  private record Shell(LinearOperator operator, Vector in, Vector out) {
    void apply(long inHandle, long outHandle) {
      operator.apply(in.borrow(inHandle), out.borrow(outHandle));
    }
  }
}
