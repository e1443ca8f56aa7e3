package calve.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** Other people's data, which is read in place: in {@code CALVE_DATA}, or beside the checkout. */
public final class SharedData {
  private SharedData() {}

  /**
   * The file's path. Where it is absent the calling test is skipped, or fails if the environment
   * variable {@code CALVE_REQUIRE_DATA} is set.
   */
  public static Path file(String name) {
    String folder = Objects.requireNonNullElse(System.getenv("CALVE_DATA"), "../shared/data");
    Path path = Path.of(folder, name).toAbsolutePath().normalize();
    if (!Files.exists(path)) {
      String absence = path + " is absent. Set CALVE_DATA to the data's folder.";
      if (System.getenv("CALVE_REQUIRE_DATA") != null) {
        throw new AssertionError(absence);
      }
      System.err.println("Skipped: " + absence);
      Assumptions.abort(absence);
    }
    return path;
  }
}
