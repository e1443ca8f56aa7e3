package calve.geometry.gmsh;

import calve.hdf5.Contents;
import calve.hdf5.Dataset;
import calve.hdf5.ParallelWriter;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import calve.parallel.Ranks;
import calve.spatial.BoundingBox;
import com.fasterxml.jackson.databind.ObjectMapper;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;

/** Cuts a whole mesh into blocks along Hilbert's curve, and writes them as a {@link BlockFile}. */
final class BlockWriter {
  private static final int MOST_BLOCKS = 50_000;
  private static final int FEWEST_CELLS = 100;

  /**
   * The survey keeps about this many of the cells at the top and the bottom, and all at the sides.
   */
  private static final int FLAT_CELLS = 100_000;

  private final RootMesh whole;
  private final int dimension;
  private final int corners;
  private final LongArrayList starts = LongArrayList.of(0, 0, 0);
  private final DoubleArrayList bounds = new DoubleArrayList();
  private final LongArrayList cells = new LongArrayList();
  private final LongArrayList keys = new LongArrayList();
  private final DoubleArrayList vertices = new DoubleArrayList();

  private BlockWriter(RootMesh whole) {
    this.whole = whole;
    dimension = whole.dimension();
    corners = dimension + 1;
  }

  /** On one rank. */
  static void write(
      RootMesh whole, double thickness, List<String> warnings, Path file, Ranks ranks) {
    BlockWriter writer = new BlockWriter(whole);
    int[] order = writer.alongCurve();
    writer.add(writer.surveyed(order));
    int each = Math.max(FEWEST_CELLS, order.length / MOST_BLOCKS + 1);
    for (int first = 0; first < order.length; first += each) {
      writer.add(Arrays.copyOfRange(order, first, Math.min(order.length, first + each)));
    }
    var header =
        new BlockFile.Header(
            whole.dimension(),
            whole.origin(),
            whole.faceNames(),
            whole.cellCount(),
            thickness,
            warnings);
    var contents =
        new Contents(
            0,
            List.of(new Contents.IntegerAttribute(BlockFile.VERSION, BlockFile.FORMAT)),
            List.of(
                new Contents.Text(
                    BlockFile.HEADER, new ObjectMapper().valueToTree(header).toString())),
            List.of(
                new Dataset.Integers(BlockFile.STARTS, 3, writer.starts.toLongArray()),
                new Dataset.Reals(BlockFile.BOUNDS, 4, writer.bounds.toDoubleArray()),
                new Dataset.Integers(BlockFile.CELLS, writer.corners, writer.cells.toLongArray()),
                new Dataset.Integers(BlockFile.KEYS, 1, writer.keys.toLongArray()),
                new Dataset.Reals(
                    BlockFile.VERTICES, writer.dimension + 2, writer.vertices.toDoubleArray())));
    ParallelWriter.write(file, file, contents, ranks);
  }

  private int[] alongCurve() {
    BoundingBox box = BoundingBox.around(whole.coordinates(), dimension);
    int last = (1 << HilbertCode.MAX_LEVEL) - 1;
    long[] codes = new long[whole.cellCount()];
    for (int cell = 0; cell < codes.length; cell++) {
      int at = dimension * whole.cells()[cell * corners];
      int x = (int) ((whole.coordinates()[at] - box.x().min()) / box.largestSide() * last);
      int y =
          dimension == 2
              ? 0
              : (int) ((whole.coordinates()[at + 1] - box.y().min()) / box.largestSide() * last);
      codes[cell] = Integer.toUnsignedLong(HilbertCode.encode(HilbertCode.MAX_LEVEL, x, y));
    }
    int[] order = IntStream.range(0, codes.length).toArray();
    LongArrays.radixSortIndirect(order, codes, true);
    return order;
  }

  private int[] surveyed(int[] order) {
    int[] tags = whole.faceTags();
    long stride =
        Arrays.stream(tags).filter(tag -> tag != RootMesh.INTERIOR).count() / FLAT_CELLS + 1;
    long[] flatFaces = new long[whole.faceNames().size()];
    double[] normal = new double[3];
    IntArrayList kept = new IntArrayList();
    for (int cell : order) {
      boolean keeps = false;
      for (int face = cell * corners; face < (cell + 1) * corners; face++) {
        if (tags[face] != RootMesh.INTERIOR) {
          Faces.areaVector(dimension, whole.coordinates(), whole.cells(), face, normal);
          boolean steep = Math.abs(normal[2]) < Math.hypot(normal[0], normal[1]);
          keeps |= steep || flatFaces[tags[face]]++ % stride == 0;
        }
      }
      if (keeps) {
        kept.add(cell);
      }
    }
    return kept.toIntArray();
  }

  private void add(int[] block) {
    var places = new Int2IntOpenHashMap();
    Envelope plan = new Envelope();
    int firstCell = cells.size();
    int firstKey = keys.size();
    int firstValue = vertices.size();
    for (int cell : block) {
      for (int at = cell * corners; at < (cell + 1) * corners; at++) {
        int vertex = whole.cells()[at];
        if (!places.containsKey(vertex)) {
          places.put(vertex, places.size());
          keys.add(vertex);
          vertices.addElements(vertices.size(), whole.coordinates(), vertex * dimension, dimension);
          vertices.add(whole.surface()[vertex]);
          vertices.add(whole.base()[vertex]);
          plan.expandToInclude(
              whole.coordinates()[vertex * dimension],
              dimension == 2 ? 0 : whole.coordinates()[vertex * dimension + 1]);
        }
        cells.add(
            (long) places.get(vertex) << Integer.SIZE
                | Integer.toUnsignedLong(whole.faceTags()[at]));
      }
    }
    starts.add(cells.size() / corners);
    starts.add(keys.size());
    starts.add(
        BlockFile.checksum(
            cells.subList(firstCell, cells.size()).toLongArray(),
            keys.subList(firstKey, keys.size()).toLongArray(),
            vertices.subList(firstValue, vertices.size()).toDoubleArray()));
    bounds.addElements(
        bounds.size(),
        new double[] {plan.getMinX(), plan.getMaxX(), plan.getMinY(), plan.getMaxY()});
  }
}
