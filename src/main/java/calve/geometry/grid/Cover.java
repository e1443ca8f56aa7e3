package calve.geometry.grid;

import calve.raster.Layer;
import calve.raster.Raster;
import calve.text.Format;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a cell of a map holds. */
enum Cover {
  OCEAN,
  ROCK,
  GROUNDED,
  FLOATING,
  /** Ice of either kind, or a code that the mask does not explain. */
  UNKNOWN;

  private static final Map<Double, Cover> BEDMACHINE =
      Map.of(0.0, OCEAN, 1.0, ROCK, 2.0, GROUNDED, 3.0, FLOATING, 4.0, GROUNDED);
  private static final Map<Double, Cover> BEDMAP3 =
      Map.of(0.0, OCEAN, 1.0, GROUNDED, 2.0, FLOATING, 3.0, FLOATING, 4.0, ROCK);
  private static final int SAMPLED_ROWS = 8;

  boolean isBare() {
    return this == OCEAN || this == ROCK;
  }

  /** The cover of each cell of the thickness; empty if the mask's numbers cannot be understood. */
  static Optional<Cover[]> of(
      Path file, Layer layer, Raster mask, Raster thickness, List<String> notes) {
    Map<Double, Cover> meanings = new HashMap<>();
    layer.flags().forEach(flag -> meanings.put(flag.value(), meant(flag.meaning())));
    if (meanings.isEmpty()) {
      meanings.putAll(guess(file, layer, mask, thickness, notes));
    }
    Cover[] covers = new Cover[mask.values().length];
    Arrays.setAll(covers, cell -> meanings.getOrDefault(mask.values()[cell] + 0.0, UNKNOWN));
    return meanings.isEmpty() ? Optional.empty() : Optional.of(covers);
  }

  private static Cover meant(String flagMeaning) {
    String meaning = flagMeaning.toLowerCase(Locale.ROOT);
    if (meaning.matches(".*(ice.?free|no.?ice).*")
        || (meaning.matches(".*(ocean|sea|land|rock).*") && !meaning.contains("ice"))) {
      return meaning.matches(".*(land|rock).*") ? ROCK : OCEAN;
    } else if (meaning.matches(".*(float|shelf|transient).*")) {
      return FLOATING;
    }
    return meaning.matches(".*(ground|lake|sheet).*") ? GROUNDED : UNKNOWN;
  }

  /** A 1 is bare land in BedMachine and grounded ice in Bedmap3, so its thickness tells which. */
  private static Map<Double, Cover> guess(
      Path file, Layer layer, Raster mask, Raster thickness, List<String> notes) {
    double highest =
        DoubleStream.concat(layer.sample(SAMPLED_ROWS), DoubleStream.of(mask.values()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    if (highest < 2 || highest > 4) {
      notes.add(file + ": its mask has no flag_meanings, and is ignored.");
      return Map.of();
    }
    boolean isBedmap = isMostlyIce(1, mask, thickness) && !isMostlyIce(0, mask, thickness);
    notes.add(
        Format.format(
            "%s: its mask has no flag_meanings, and is taken to have the numbers of %s. If that is"
                + " wrong, add flag_values and flag_meanings, or set geometry.mask = \"none\".",
            file,
            isBedmap
                ? "Bedmap3: 1 grounded ice, 2 and 3 floating ice, 4 rock"
                : "BedMachine: 0 ocean, 1 bare land, 2 and 4 grounded ice, 3 floating ice"));
    return isBedmap ? BEDMAP3 : BEDMACHINE;
  }

  private static boolean isMostlyIce(double code, Raster mask, Raster thickness) {
    return IntStream.range(0, mask.values().length)
            .filter(cell -> mask.values()[cell] == code)
            .map(cell -> thickness.values()[cell] > 0 ? 1 : -1)
            .sum()
        > 0;
  }
}
