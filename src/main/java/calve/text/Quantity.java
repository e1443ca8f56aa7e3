package calve.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a flowline's column or a grid's variable holds, and the names that people give it. */
public enum Quantity {
  DISTANCE("distance dist chainage alongflow alongtrack distancealongflow distancealongflowline"),
  X("x xcoord xcoordinate xposition position easting"),
  Y("y ycoord ycoordinate yposition northing"),
  THICKNESS("thickness thick thk lithk h"),
  SURFACE("surface surf usurf usrf orog zs zsurf zsurface top uppersurface surfacetopography"),
  BASE("base basal lsurf lsrf zb zbase bottom lowersurface"),
  BED("bed bedrock topg zbed bedtopography"),
  /** These two are only ever {@link #guessed}. */
  LONGITUDE("-"),
  LATITUDE("-");

  private static final List<Quantity> HEIGHTS = List.of(THICKNESS, SURFACE, BASE, BED);

  /** Words that make a column something else than the height that it also names. */
  private static final String OTHER_THINGS =
      "err.*|uncert.*|std.*|sd|sigma|speed|vel.*|temp.*|mass|melt.*|slope|count|source|rate|change|stress|drag|firn|snow|water";

  private final String names;

  Quantity(String names) {
    this.names = " " + names + " ";
  }

  /** The quantity of that name, whatever its case and punctuation: "Ice surface elevation". */
  public static Optional<Quantity> named(String name) {
    String bare =
        name.toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\d]", "")
            .replaceFirst("^(land)?ice(shelf)?", "")
            .replaceFirst("(elevation|elev|altitude|height)$", "");
    return Arrays.stream(values())
        .filter(quantity -> quantity.names.contains(" " + bare + " "))
        .findFirst();
  }

  /** The quantity that a less usual name suggests, such as "Profile" or "BedMachine_bed1". */
  public static Optional<Quantity> guessed(String name) {
    String lower = name.toLowerCase(Locale.ROOT).strip();
    if (lower.matches("lon|long|lng|longitude")) {
      return Optional.of(LONGITUDE);
    } else if (lower.matches("lat|latitude")) {
      return Optional.of(LATITUDE);
    } else if (lower.matches("profile|s|d|km|cngmeters|(dist|along).*|.*distance")) {
      return Optional.of(DISTANCE);
    }
    List<String> words = List.of(lower.split("\\P{L}+", -1));
    List<Quantity> heights =
        words.stream()
            .filter(word -> word.length() > 2)
            .flatMap(word -> named(word).stream())
            .filter(Quantity::isHeight)
            .distinct()
            .toList();
    return heights.size() == 1 && words.stream().noneMatch(word -> word.matches(OTHER_THINGS))
        ? Optional.of(heights.get(0))
        : Optional.empty();
  }

  /** Whether it is a thickness or an elevation, and no position. */
  public boolean isHeight() {
    return HEIGHTS.contains(this);
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
