package calve.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Root meshes of boxes at the origin. Tag {@code 2 axis} is the low side and the next the high. */
final class Boxes {
  private static final int[][] SQUARE = {{0, 1}, {1, 0}};
  private static final int[][] CUBE = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  private Boxes() {}

  /** Kuhn's simplices, half of them negatively oriented. Surface and base are linear in x. */
  static RootMesh of(double[] sides, int... counts) {
    int dimension = sides.length;
    int[] strides = strides(counts);
    double[] coordinates = new double[strides[dimension] * dimension];
    for (int at = 0; at < coordinates.length; at++) {
      int axis = at % dimension;
      coordinates[at] = sides[axis] * step(at / dimension, axis, strides) / counts[axis];
    }
    int[] cells = cells(counts, strides);
    int[] tags = new int[cells.length];
    Arrays.setAll(tags, face -> tag(cells, face, counts, strides));
    double[] x =
        IntStream.range(0, strides[dimension])
            .mapToDouble(vertex -> coordinates[vertex * dimension])
            .toArray();
    return new RootMesh(
        dimension,
        new double[dimension],
        coordinates,
        Arrays.stream(x).map(Boxes::surface).toArray(),
        Arrays.stream(x).map(Boxes::base).toArray(),
        cells,
        tags,
        IntStream.range(0, 2 * dimension).mapToObj(tag -> List.of("side" + tag)).toList());
  }

  /** The same box, with its inner grid coordinates moved by up to a sixth of a cell. */
  static RootMesh shaken(long seed, double[] sides, int... counts) {
    RootMesh box = of(sides, counts);
    int[] strides = strides(counts);
    var random = new Random(seed);
    for (int at = 0; at < box.coordinates().length; at++) {
      int axis = at % sides.length;
      if (step(at / sides.length, axis, strides) % counts[axis] != 0) {
        box.coordinates()[at] += (random.nextDouble() - 0.5) / 3 * sides[axis] / counts[axis];
      }
    }
    Arrays.setAll(box.surface(), vertex -> surface(box.coordinates()[vertex * sides.length]));
    Arrays.setAll(box.base(), vertex -> base(box.coordinates()[vertex * sides.length]));
    return box;
  }

  static double surface(double x) {
    return 5 + x / 4;
  }

  static double base(double x) {
    return -1 - x / 2;
  }

  /** Wants cells no longer than {@code size} wherever they reach the plane at {@code x}. */
  static RefinementRule crackAt(double x, double size) {
    return (corners, surface, base) -> {
      int dimension = surface.length - 1;
      boolean before = false;
      boolean after = false;
      for (int at = 0; at < corners.length; at += dimension) {
        before |= corners[at] <= x;
        after |= corners[at] >= x;
      }
      return before && after && longestEdge(dimension, corners) > size;
    };
  }

  static double longestEdge(int dimension, double[] corners) {
    double longest = 0;
    for (int[] edge : Simplex.edges(dimension)) {
      double squared = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double step = corners[edge[0] * dimension + axis] - corners[edge[1] * dimension + axis];
        squared += step * step;
      }
      longest = Math.max(longest, squared);
    }
    return Math.sqrt(longest);
  }

  private static int[] strides(int[] counts) {
    int[] strides = new int[counts.length + 1];
    Arrays.setAll(strides, axis -> axis == 0 ? 1 : strides[axis - 1] * (counts[axis - 1] + 1));
    return strides;
  }

  private static int step(int vertex, int axis, int[] strides) {
    return vertex % strides[axis + 1] / strides[axis];
  }

  private static int[] cells(int[] counts, int[] strides) {
    int dimension = counts.length;
    IntStream.Builder cells = IntStream.builder();
    for (int start = 0; start < strides[dimension]; start++) {
      int low = start;
      if (IntStream.range(0, dimension).anyMatch(a -> step(low, a, strides) == counts[a])) {
        continue;
      }
      for (int[] axes : dimension == 2 ? SQUARE : CUBE) {
        int vertex = start;
        cells.add(vertex);
        for (int axis : axes) {
          vertex += strides[axis];
          cells.add(vertex);
        }
      }
    }
    return cells.build().toArray();
  }

  private static int tag(int[] cells, int face, int[] counts, int[] strides) {
    int corners = counts.length + 1;
    int first = face - face % corners;
    for (int tag = 0; tag < 2 * counts.length; tag++) {
      boolean onSide = true;
      for (int at = first; at < first + corners && onSide; at++) {
        onSide = at == face || step(cells[at], tag / 2, strides) == tag % 2 * counts[tag / 2];
      }
      if (onSide) {
        return tag;
      }
    }
    return -1;
  }
}
