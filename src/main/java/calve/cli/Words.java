package calve.cli;

import calve.text.Format;

/** Phrases that several commands say. */
final class Words {
  private Words() {}

  /** The text, ending in a full stop. */
  static String sentence(String text) {
    return text.endsWith(".") ? text : text + ".";
  }

  static String size(int dimension, long cells, long unknowns) {
    return dimension
        + "D, "
        + Format.count(cells, "cell")
        + ", "
        + Format.count(unknowns, "unknown");
  }
}
