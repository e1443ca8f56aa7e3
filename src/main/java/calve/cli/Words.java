package calve.cli;

import calve.text.Format;
import calve.text.Units;

/** Phrases that several commands say. */
final class Words {
  private Words() {}

  /** The text, ending in a full stop. */
  static String sentence(String text) {
    return text.endsWith(".") ? text : text + ".";
  }

  /** To three digits, with separators. */
  static String roughCount(double count) {
    return Format.count(Math.round(Double.parseDouble(Format.rough(count))));
  }

  static String bytes(double bytes) {
    return bytes < 1e9
        ? Format.rough(bytes / 1e6) + " MB"
        : bytes < 1e12 ? Format.rough(bytes / 1e9) + " GB" : Format.rough(bytes / 1e12) + " TB";
  }

  static String duration(double seconds) {
    if (seconds < 2 * Units.MINUTE) {
      return Format.digits(seconds, 2) + " s";
    }
    return seconds < 2 * Units.HOUR
        ? Format.digits(seconds / Units.MINUTE, 2) + " minutes"
        : Format.digits(seconds / Units.HOUR, 2) + " hours";
  }

  /** One word of a command line, quoted if a shell would change it. */
  static String forShell(String word) {
    return word.matches("[\\w./=,:+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  static String size(int dimension, long cells, long unknowns) {
    return dimension
        + "D, "
        + Format.count(cells, "cell")
        + ", "
        + Format.count(unknowns, "unknown");
  }
}
