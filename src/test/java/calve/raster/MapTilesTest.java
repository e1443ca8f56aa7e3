package calve.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calve.failure.StorageFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The map is a formula. Its file is only looked at for its kind, size and time. */
class MapTilesTest {
  @TempDir Path folder;
  private int reads;

  @Test
  void aLargeMapIsHeldOnlyWhereItIsUsed() throws IOException {
    MapTiles tiles = tiles(2000, "CDF\1");
    assertThat(tiles.size()).isZero();
    for (double at = 5; at < 20_000; at += 33) {
      assertThat(tiles.at(0, at, at)).isCloseTo(3 * at, within(1e-7));
    }
    assertThat(reads).isEqualTo(1 + 8);
    tiles.keepWithin(new Window(3000, 4000, 3000, 4000));
    assertThat(tiles.size()).isBetween(256L * 256, 320L * 320);
    assertThat(tiles.at(0, 3500, 3000)).isCloseTo(9500, within(1e-7));
    assertThat(reads).isEqualTo(1 + 8);
    assertThat(tiles.at(0, -100, 3000)).isNaN();
    assertThat(tiles.at(0, 3000, 1e9)).isNaN();
  }

  @Test
  void aSmallMapAndATextGridAreReadOnce() throws IOException {
    for (MapTiles tiles : List.of(tiles(1000, "CDF\1"), tiles(2000, "ncols"))) {
      tiles.keepWithin(new Window(-9000, -8000, 0, 1));
      assertThat(tiles.at(0, 9000, 100)).isCloseTo(9200, within(1e-7));
    }
    assertThat(reads).isEqualTo(2);
  }

  @Test
  void aMapThatChangesUnderARunIsNotRead() throws IOException {
    MapTiles tiles = tiles(2000, "CDF\1");
    Files.writeString(folder.resolve("map"), "CDF\1 edited");
    assertThatThrownBy(() -> tiles.at(0, 100, 100))
        .isInstanceOf(StorageFailure.class)
        .hasMessageContainingAll("map has changed", "Put it back");
  }

  /** Of x + 2 y, in cells of 10 m. */
  private MapTiles tiles(int cells, String head) throws IOException {
    Path file = Files.writeString(folder.resolve("map"), head);
    GridAxis axis = new GridAxis(5, 10, cells);
    Layer layer =
        new Layer(
            axis,
            axis,
            "",
            List.of(),
            Optional.empty(),
            (columns, rows) ->
                IntStream.range(0, columns.count() * rows.count())
                    .mapToDouble(
                        at ->
                            axis.centre(columns.start() + at % columns.count())
                                + 2 * axis.centre(rows.start() + at / columns.count()))
                    .toArray());
    Function<Window, List<Raster>> reader =
        part -> {
          reads++;
          return List.of(Raster.cut(file, layer, part));
        };
    return new MapTiles(List.of(file), reader.apply(Window.ALL), reader);
  }
}
