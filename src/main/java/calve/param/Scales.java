package calve.param;

import java.nio.file.Path;

/**
 * What the meaning of a value can depend on.
 *
 * @param folder relative paths start here
 * @param thickness the length "1 H"; NaN until the geometry gives it
 */
public record Scales(Path folder, double thickness, int dimension) {

  public static Scales in(Path folder) {
    return new Scales(folder, Double.NaN, 0);
  }

  Scales with(double newThickness, int newDimension) {
    return new Scales(folder, newThickness, newDimension);
  }
}
