package calve.cli;

/** One of the program's commands, with its options filled in. */
interface Subcommand {
  /** Returns one of {@link Exit}'s codes, the same on every rank. */
  int run();
}
