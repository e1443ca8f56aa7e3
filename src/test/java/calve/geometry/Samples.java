package calve.geometry;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;

/** The files that {@code make-samples} wrote, and others written on the spot. */
public final class Samples {
  /** The south-west corner of every sample. */
  public static final double X = -2_000_000;

  public static final double Y = 1_200_000;

  private Samples() {}

  public static Path file(String name) {
    return Path.of("src/test/resources/calve/geometry", name);
  }

  public static String text(String name) {
    try {
      return Files.readString(file(name));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static Path write(Path folder, String text) {
    try {
      return Files.writeString(Files.createTempFile(folder, "sample", ".txt"), text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A grid of 100 m cells, with the thickness as a function of metres from its corner. */
  public static Path grid(Path folder, int columns, int rows, DoubleBinaryOperator thickness) {
    StringBuilder text = new StringBuilder("ncols " + columns + "\nnrows " + rows + "\n");
    text.append(String.format(Locale.ROOT, "xllcorner %f\nyllcorner %f\ncellsize 100\n", X, Y));
    for (int j = rows - 1; j >= 0; j--) {
      for (int i = 0; i < columns; i++) {
        text.append(thickness.applyAsDouble(100 * i + 50, 100 * j + 50)).append(' ');
      }
      text.append('\n');
    }
    return write(folder, text.toString());
  }

  /** The thickness of the sample shelf, in metres from its corner. */
  public static double shelf(double x, double y) {
    return 400 - 0.04 * (x - 50) + 0.02 * (y - 50);
  }
}
