package calve.text;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a flowline's column or a grid's variable holds, and the names that people give it. */
public enum Quantity {
  DISTANCE("distance dist chainage alongflow alongtrack distancealongflow distancealongflowline"),
  X("x xcoord xcoordinate xposition position easting"),
  Y("y ycoord ycoordinate yposition northing"),
  THICKNESS("thickness thick thk lithk h"),
  SURFACE("surface surf usurf usrf orog zs zsurf zsurface top uppersurface"),
  BASE("base basal lsurf lsrf zb zbase bottom lowersurface"),
  BED("bed bedrock topg zbed bedtopography");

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

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
