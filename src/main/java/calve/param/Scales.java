package calve.param;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * What the meaning of a value can depend on.
 *
 * @param folder relative paths start here
 * @param thickness the length "1 H"; NaN until the geometry gives it
 * @param crs the definition of the ice's coordinate system; empty if it has none
 * @param warnings where the reading of a value may add what the user should know of it
 */
public record Scales(
    Path folder,
    double thickness,
    int dimension,
    Set<Capability> capabilities,
    String crs,
    Set<String> warnings) {
  public static Scales in(Path folder) {
    return new Scales(folder, Double.NaN, 0, Set.of(), "", new LinkedHashSet<>());
  }
}
