package calve.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Other people's data, which is read in place: in {@code CALVE_DATA}, or beside the checkout. */
public final class SharedData {
  private SharedData() {}

  /** The file's path. Skips the calling test where it is absent. */
  public static Path file(String name) {
    String folder = Objects.requireNonNullElse(System.getenv("CALVE_DATA"), "../shared/data");
    Path path = Path.of(folder, name).toAbsolutePath().normalize();
    if (!Files.exists(path)) {
      System.err.println("Skipped: " + path + " is absent. Set CALVE_DATA to the data's folder.");
    }
    assumeTrue(Files.exists(path), path + " is absent");
    return path;
  }
}
