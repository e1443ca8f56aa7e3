package calve.cli;

import calve.text.Format;
import java.util.OptionalInt;

/** How a sweep spreads its runs over a node's cores. */
record CoreShare(int atOnce, int ranks) {
  /** Runs side by side lose nothing to communication, so only spare cores become further ranks. */
  static CoreShare of(int cores, int runs, OptionalInt ranks, OptionalInt atOnce) {
    int together = Math.max(1, Math.min(runs, atOnce.orElse(cores / ranks.orElse(1))));
    return new CoreShare(together, ranks.orElse(Math.max(1, cores / together)));
  }

  String describe() {
    return atOnce + " at a time, on " + Format.count(ranks, "rank") + " each";
  }
}
