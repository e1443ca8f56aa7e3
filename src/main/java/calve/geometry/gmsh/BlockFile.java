package calve.geometry.gmsh;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.hdf5.SerialReader;
import calve.mesh.RootBlock;
import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.spatial.BoundingBox;
import calve.spatial.Interval;
import calve.spatial.SplitMix64;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Gmsh mesh that {@code calve split} has cut into blocks, of which each rank reads only its own.
 * The file's first block is the survey: the cells at the sides, and a sample of those at the top
 * and the bottom.
 */
public final class BlockFile implements RootBlocks {
  public static final String ENDING = ".blocks.h5";

  static final int FORMAT = 1;
  static final String VERSION = "blocks_format_version";
  static final String HEADER = "header";

  /** Where each block's cells and vertices end, and its checksum, after a row of zeros. */
  static final String STARTS = "blocks/ends";

  static final String BOUNDS = "blocks/bounds";

  /** A word a corner: its vertex within the block, above the tag of the face opposite. */
  static final String CELLS = "cells";

  static final String KEYS = "vertices/key";

  /** The coordinates, the surface and the base. */
  static final String VERTICES = "vertices/place";

  record Header(
      int dimension,
      double[] origin,
      List<List<String>> faceNames,
      long cells,
      double thickness,
      List<String> warnings) {}

  final Header header;
  private final Path file;
  private final long[] starts;
  private final double[] bounds;
  private final RootMesh survey;

  BlockFile(Path file) {
    this.file = file;
    try (SerialReader reader = new SerialReader(file)) {
      if (reader.integerAttribute(VERSION) != FORMAT) {
        throw damaged();
      }
      header = new ObjectMapper().readValue(reader.text(HEADER), Header.class);
      int rows = Math.toIntExact(reader.shape(STARTS).rows());
      starts = reader.integers(STARTS, 0, rows).values();
      bounds = reader.reals(BOUNDS, 0, rows - 1).values();
    } catch (StorageFailure | JsonProcessingException unreadable) {
      throw damaged();
    }
    survey = read(0).cells();
  }

  static long checksum(long[] cells, long[] keys, double[] vertices) {
    return SplitMix64.mix(SplitMix64.mix(Arrays.hashCode(cells)) + Arrays.hashCode(keys))
        + Arrays.hashCode(vertices);
  }

  /** Of all blocks, without reading them. */
  public long checksum() {
    return Arrays.stream(starts).reduce(0, (sum, value) -> SplitMix64.mix(sum + value));
  }

  @Override
  public RootMesh survey() {
    return survey;
  }

  @Override
  public boolean surveyHasGaps() {
    return true;
  }

  @Override
  public double cellCount() {
    return (double) header.cells;
  }

  @Override
  public int count() {
    return bounds.length / 4 - 1;
  }

  @Override
  public RootBlock block(int index) {
    return read(index + 1);
  }

  @Override
  public BoundingBox bounds(int index) {
    int at = 4 * (index + 1);
    return new BoundingBox(
        new Interval(bounds[at], bounds[at + 1]),
        new Interval(bounds[at + 2], bounds[at + 3]),
        Interval.ALL);
  }

  private RootBlock read(int row) {
    int at = 3 * row;
    int vertexCount = (int) (starts[at + 4] - starts[at + 1]);
    long[] words;
    long[] keys;
    double[] values;
    try (SerialReader reader = new SerialReader(file)) {
      words = reader.integers(CELLS, starts[at], (int) (starts[at + 3] - starts[at])).values();
      keys = reader.integers(KEYS, starts[at + 1], vertexCount).values();
      values = reader.reals(VERTICES, starts[at + 1], vertexCount).values();
    } catch (StorageFailure unreadable) {
      throw damaged();
    }
    if (checksum(words, keys, values) != starts[at + 5]) {
      throw damaged();
    }
    int d = header.dimension;
    return new RootBlock(
        new RootMesh(
            d,
            header.origin,
            IntStream.range(0, d * vertexCount)
                .mapToDouble(i -> values[i / d * (d + 2) + i % d])
                .toArray(),
            IntStream.range(0, vertexCount)
                .mapToDouble(vertex -> values[vertex * (d + 2) + d])
                .toArray(),
            IntStream.range(0, vertexCount)
                .mapToDouble(vertex -> values[vertex * (d + 2) + d + 1])
                .toArray(),
            Arrays.stream(words).mapToInt(word -> (int) (word >>> Integer.SIZE)).toArray(),
            Arrays.stream(words).mapToInt(word -> (int) word).toArray(),
            header.faceNames),
        keys);
  }

  private BadInput damaged() {
    return new BadInput(
        file + " is damaged, or was not written by this calve split. Split the Gmsh file again.");
  }
}
