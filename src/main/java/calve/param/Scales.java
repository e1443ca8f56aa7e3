package calve.param;

import java.nio.file.Path;
import java.util.Set;

/**
 * What the meaning of a value can depend on.
 *
 * @param folder relative paths start here
 * @param thickness the length "1 H"; NaN until the geometry gives it
 */
public record Scales(Path folder, double thickness, int dimension, Set<Capability> capabilities) {
  public static Scales in(Path folder) {
    return new Scales(folder, Double.NaN, 0, Set.of());
  }
}
