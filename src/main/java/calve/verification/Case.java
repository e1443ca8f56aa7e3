package calve.verification;

import java.util.function.Consumer;

/**
 * A problem whose answer is known.
 *
 * @param name what the command line calls it
 * @param checks runs it, and enters what it measures on the sheet; collective
 */
record Case(String name, Cost cost, String title, Consumer<Verdicts> checks) {
  /** When a case runs without being named. */
  enum Cost {
    /** Always: it has a quick form, which the tests run. */
    QUICK,
    /** Only in a full run. */
    LONG
  }
}
