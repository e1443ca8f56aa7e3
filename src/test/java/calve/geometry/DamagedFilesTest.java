package calve.geometry;

import static calve.geometry.RootMeshChecks.NINE_TENTHS;
import static calve.geometry.RootMeshChecks.assertSound;
import static org.assertj.core.api.Assertions.assertThat;

import calve.failure.BadInput;
import calve.geometry.flowline.Flowline;
import calve.geometry.gmsh.GmshGeometry;
import calve.geometry.grid.ThicknessGrid;
import calve.geometry.grid.ThicknessGrid.Choices;
import calve.raster.Window;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to a file, it gives a sound mesh or one refusal that names it. */
class DamagedFilesTest {
  private static final int TRIALS = Integer.getInteger("trials", 60);
  private static final String TYPED = "0123456789-.,e \n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "block-22-text.msh",
        "block-22-binary-quadratic.msh",
        "block-41-partitioned.msh",
        "block-pyramids.msh",
        "shelf.asc",
        "shelf-bedmachine.nc",
        "shelf-packed.nc",
        "shelf-packed-5.nc",
        "shelf-bedmachine-4.nc",
        "shelf-lzw.tif",
        "shelf-deflate.tif",
        "shelf-packed.tif",
        "flowline.csv",
        "outline.geojson"
      })
  void damageIsRefusedOrHarmless(String name) throws IOException {
    byte[] whole = Files.readAllBytes(Samples.file(name));
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Path file = Files.write(folder.resolve(trial + name), damaged(whole, random));
      try {
        Geometry ice = read(file);
        assertThat(ice.thickness()).as("%s", file).isPositive().isFinite();
        assertSound(ice.mesh(Meshing.of(1e5, 2)));
      } catch (BadInput refusal) {
        assertThat(refusal.getMessage()).containsAnyOf(name, "shelf.asc").doesNotContain("\n");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(TRIALS / 6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"large.msh", "large.asc", "large.csv", "large.geojson"})
  void aFilePastItsLimitIsNotRead(String name) throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      sparse.setLength(600 << 20);
    }
    RootMeshChecks.assertRefused(() -> read(folder.resolve(name)), "the limit");
  }

  @Test
  void theUndamagedTextsLoad() {
    assertThat(read(Samples.file("flowline.csv")).warnings()).isEmpty();
    assertThat(read(Samples.file("outline.geojson")).warnings()).isEmpty();
  }

  private static byte[] damaged(byte[] whole, Random random) {
    // Squaring favours the start, where the headers are.
    int at = (int) (whole.length * Math.pow(random.nextDouble(), 2));
    int length = 1 + random.nextInt(Math.min(16, whole.length - at));
    byte[] bytes = whole.clone();
    switch (random.nextInt(5)) {
      case 0 -> bytes = Arrays.copyOf(whole, random.nextInt(whole.length));
      case 1 -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
      case 2 -> bytes[at] = (byte) TYPED.charAt(random.nextInt(TYPED.length()));
      case 3 -> Arrays.fill(bytes, at, at + length, (byte) -random.nextInt(2));
      default -> {
        bytes = Arrays.copyOf(whole, whole.length - length);
        System.arraycopy(whole, at + length, bytes, at, bytes.length - at);
      }
    }
    return bytes;
  }

  private static Geometry read(Path file) {
    return switch (file.toString().replaceAll(".*\\.", "")) {
      case "msh" -> GmshGeometry.read(file);
      case "csv" -> Flowline.read(file, Window.ALL, NINE_TENTHS);
      case "geojson" ->
          ThicknessGrid.read(
              Samples.file("shelf.asc"),
              Window.ALL,
              NINE_TENTHS,
              new Choices("", Optional.of(file), false));
      default -> ThicknessGrid.read(file, Window.ALL, NINE_TENTHS);
    };
  }
}
