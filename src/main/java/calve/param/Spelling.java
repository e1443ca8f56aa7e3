package calve.param;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests the known word that a mistyped one most likely meant. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 100;

  private Spelling() {}

  /** A sentence or two: the nearest of the (one or more) known words, and all of them. */
  public static String advice(String typed, List<String> known, String whatTheyAre) {
    return "Did you mean \"%s\"? %s are: %s."
        .formatted(nearest(typed, known), whatTheyAre, String.join(", ", known));
  }

  static String nearest(String typed, List<String> known) {
    String word =
        typed.substring(0, Math.min(typed.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingDouble(other -> unlikeness(word, other.toLowerCase(Locale.ROOT))))
        .orElseThrow();
  }

  /** The share of letters that differ; a part of a name ("threshold") counts as close to it. */
  private static double unlikeness(String typed, String known) {
    int edits = LevenshteinDistance.getDefaultInstance().apply(typed, known);
    double share = edits / (double) Math.max(typed.length(), known.length());
    boolean part =
        Math.min(typed.length(), known.length()) > 2
            && (known.contains(typed) || typed.contains(known));
    return part ? share / 3 : share;
  }
}
