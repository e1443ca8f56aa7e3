package calve.study;

/**
 * One calving, or the mean of several.
 *
 * @param days the wait for it
 * @param length of its largest berg
 * @param retreat how far it took the front back
 */
record Calvings(double days, double length, double retreat) {
  /** The first calving starts from an undeformed front and the others do not, so they differ. */
  enum Kind {
    FIRST,
    REPEATED
  }
}
