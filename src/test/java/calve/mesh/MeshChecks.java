package calve.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.parallel.Ranks;
import calve.testing.RankChecks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What must hold of any mesh. These gather small meshes, and share no logic with the product. */
final class MeshChecks {
  private MeshChecks() {}

  /** The mesh fills the box, conforms, and is numbered soundly. */
  static void fillsBox(Mesh mesh, double[] sides) {
    sound(mesh);
    double volume = Arrays.stream(sides).reduce(1, (a, b) -> a * b);
    assertThat(volume(mesh)).isCloseTo(volume, within(1e-10 * volume));
    for (int tag = 0; tag < 2 * sides.length; tag++) {
      double area = volume / sides[tag / 2];
      assertThat(area(mesh, tag, tag / 2, tag % 2 * sides[tag / 2]))
          .isCloseTo(area, within(1e-10 * area));
    }
  }

  static void sound(Mesh mesh) {
    conforms(mesh);
    numbered(mesh.ranks(), mesh.vertices());
    numbered(mesh.ranks(), mesh.nodes());
    nodesFollowCorners(mesh);
    for (int vertex = 0; vertex < mesh.vertices().size(); vertex++) {
      int node = mesh.vertexNodes()[vertex];
      double x = mesh.initial()[vertex * mesh.dimension()];
      assertThat(mesh.nodes().keys()[node]).isEqualTo(mesh.vertices().keys()[vertex]);
      assertThat(node < mesh.nodes().owned()).isEqualTo(vertex < mesh.vertices().owned());
      assertThat(mesh.surface()[vertex]).isCloseTo(Boxes.surface(x), within(1e-11));
      assertThat(mesh.base()[vertex]).isCloseTo(Boxes.base(x), within(1e-11));
    }
  }

  static void balanced(Mesh mesh) {
    double mean = (double) mesh.globalCellCount() / mesh.ranks().size();
    assertThat((double) mesh.cellCount()).isLessThanOrEqualTo(Math.max(1.1 * mean, mean + 1));
  }

  static double volume(Mesh mesh) {
    double[] volumes =
        IntStream.range(0, mesh.cellCount()).mapToDouble(c -> volume(mesh, c)).toArray();
    assertThat(Arrays.stream(volumes).allMatch(volume -> volume > 0)).isTrue();
    return mesh.ranks().sum(Arrays.stream(volumes).sum());
  }

  static double volume(Mesh mesh, int cell) {
    int dimension = mesh.dimension();
    return Simplex.volume(dimension, mesh.initial(), mesh.cellVertices(), cell * (dimension + 1));
  }

  /** The area of the faces with a tag, which must all lie in the given plane. */
  static double area(Mesh mesh, int tag, int axis, double plane) {
    int dimension = mesh.dimension();
    double area = 0;
    for (int face = 0; face < mesh.faceTags().length; face++) {
      if (mesh.faceTags()[face] == tag) {
        for (int vertex : faceVertices(mesh, face)) {
          assertThat(mesh.initial()[vertex * dimension + axis]).isCloseTo(plane, within(1e-12));
        }
        double apex = mesh.initial()[mesh.cellVertices()[face] * dimension + axis];
        area += dimension * volume(mesh, face / (dimension + 1)) / Math.abs(apex - plane);
      }
    }
    return mesh.ranks().sum(area);
  }

  /** A hash of every cell's identity, corners in order, coordinates and tags. */
  static long fingerprint(Mesh mesh) {
    int corners = mesh.dimension() + 1;
    long sum = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      long hash = EntityKeys.combine(mesh.roots()[cell], mesh.paths()[cell]);
      for (int at = cell * corners; at < (cell + 1) * corners; at++) {
        hash = EntityKeys.combine(hash, mesh.vertices().keys()[mesh.cellVertices()[at]]);
        hash = EntityKeys.combine(hash, mesh.faceTags()[at]);
      }
      sum += EntityKeys.combine(hash, Arrays.hashCode(corners(mesh, cell)));
    }
    return mesh.ranks().sum(sum);
  }

  /** The mesh must be the same on any number of ranks. */
  static void report(Mesh mesh) {
    RankChecks.agree("mesh", mesh.globalCellCount() + " cells: " + fingerprint(mesh));
  }

  /** True for all but about one cell in {@code odds}, whatever the partition. */
  static boolean isLucky(Mesh mesh, int cell, int odds) {
    return EntityKeys.combine(mesh.roots()[cell], mesh.paths()[cell]) % odds != 0;
  }

  static double[] corners(Mesh mesh, int cell) {
    int dimension = mesh.dimension();
    double[] corners = new double[dimension * (dimension + 1)];
    for (int corner = 0; corner <= dimension; corner++) {
      int vertex = mesh.cellVertices()[cell * (dimension + 1) + corner];
      System.arraycopy(mesh.initial(), vertex * dimension, corners, corner * dimension, dimension);
    }
    return corners;
  }

  static double centre(Mesh mesh, int cell, int axis) {
    double[] corners = corners(mesh, cell);
    return IntStream.rangeClosed(0, mesh.dimension())
        .mapToDouble(corner -> corners[corner * mesh.dimension() + axis])
        .average()
        .orElseThrow();
  }

  static boolean[] marks(Mesh mesh, IntPredicate marked) {
    boolean[] marks = new boolean[mesh.cellCount()];
    IntStream.range(0, marks.length).forEach(cell -> marks[cell] = marked.test(cell));
    return marks;
  }

  /** Over all ranks, an inner face has two cells and a tagged face one. */
  static void conforms(Mesh mesh) {
    LongStream.Builder records = LongStream.builder();
    for (int face = 0; face < mesh.faceTags().length; face++) {
      Arrays.stream(faceVertices(mesh, face))
          .mapToLong(vertex -> mesh.vertices().globalIndices()[vertex])
          .sorted()
          .forEach(records);
      records.add(mesh.faceTags()[face] < 0 ? 1 : 20);
    }
    long[] all = mesh.ranks().gatherAll(records.build().toArray());
    Map<List<Long>, Long> sides = new HashMap<>();
    for (int at = 0; at < all.length; at += mesh.dimension() + 1) {
      int end = at + mesh.dimension();
      sides.merge(Arrays.stream(all, at, end).boxed().toList(), all[end], Long::sum);
    }
    assertThat(sides.values().stream().distinct()).isSubsetOf(2L, 20L);
  }

  private static int[] faceVertices(Mesh mesh, int face) {
    int corners = mesh.dimension() + 1;
    int first = face - face % corners;
    return IntStream.range(first, first + corners)
        .filter(at -> at != face)
        .map(at -> mesh.cellVertices()[at])
        .toArray();
  }

  private static void numbered(Ranks ranks, Numbering numbering) {
    long[] owned = ranks.gatherAll(Arrays.copyOf(numbering.keys(), numbering.owned()));
    assertThat(Arrays.stream(owned).distinct().count())
        .isEqualTo(owned.length)
        .isEqualTo(numbering.globalSize());
    long[] found = Arrays.stream(numbering.globalIndices()).map(i -> owned[(int) i]).toArray();
    assertThat(Arrays.mismatch(found, numbering.keys())).isEqualTo(-1);
    assertThat(numbering.ghostRanks()).isSorted().doesNotContain(ranks.rank());
    double[] expected = Arrays.stream(numbering.globalIndices()).asDoubleStream().toArray();
    double[] values = Arrays.copyOf(Arrays.copyOf(expected, numbering.owned()), numbering.size());
    numbering.halo().update(values, 1);
    assertThat(Arrays.mismatch(values, expected)).isEqualTo(-1);
  }

  private static void nodesFollowCorners(Mesh mesh) {
    int corners = mesh.dimension() + 1;
    int[][] edges = Simplex.edges(mesh.dimension());
    int nodes = corners + edges.length;
    for (int at = 0; at < mesh.cellNodes().length; at++) {
      int local = at % nodes;
      int[] ends = local < corners ? new int[] {local, local} : edges[local - corners];
      int a = mesh.cellVertices()[at / nodes * corners + ends[0]];
      int b = mesh.cellVertices()[at / nodes * corners + ends[1]];
      int first = mesh.nodeEnds()[2 * mesh.cellNodes()[at]];
      int second = mesh.nodeEnds()[2 * mesh.cellNodes()[at] + 1];
      if (!(first == a && second == b) && !(first == b && second == a)) {
        throw new AssertionError("node " + local + " of cell " + at / nodes + " is misplaced");
      }
    }
  }
}
