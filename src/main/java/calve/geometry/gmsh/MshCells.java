package calve.geometry.gmsh;

import calve.failure.BadInput;
import calve.geometry.gmsh.MshFile.Element;
import calve.spatial.Origin;
import calve.text.Format;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A Gmsh file's cells as simplices. Every quadrilateral face is cut from its lowest-numbered node
 * and every solid is a cone from its own, so that neighbours agree (Dompierre et al., 1999).
 */
final class MshCells {
  private static final double ROUND_OFF = 1e-9;

  private final MshFile file;
  private final int dimension;
  private final List<Element> elements;
  private final int[] vertexOfNode;
  private final double[] origin;
  private final double[] coordinates;
  private final IntArrayList cells = new IntArrayList();
  private final LongArrayList elementNumbers = new LongArrayList();

  MshCells(MshFile file) {
    this.file = file;
    dimension = file.elements().stream().mapToInt(e -> e.shape().dimension).max().orElse(0);
    if (dimension < 2 || (dimension == 2 && file.hasVolumes())) {
      throw noCells();
    }
    Set<IntArrayList> seen = new HashSet<>();
    elements =
        file.elements().stream()
            .filter(e -> e.shape().dimension == dimension && seen.add(sortedCorners(e)))
            .toList();
    int[] used = elements.stream().flatMapToInt(MshCells::corners).sorted().distinct().toArray();
    vertexOfNode = new int[file.nodeCount()];
    Arrays.fill(vertexOfNode, -1);
    int[] axes = axes(used);
    origin = new double[dimension];
    for (int axis = 0; axis < dimension - 1; axis++) {
      origin[axis] = Origin.near(file.coordinate(used[0], axes[axis]));
    }
    coordinates = new double[dimension * used.length];
    for (int vertex = 0; vertex < used.length; vertex++) {
      vertexOfNode[used[vertex]] = vertex;
      for (int axis = 0; axis < dimension; axis++) {
        coordinates[dimension * vertex + axis] =
            file.coordinate(used[vertex], axes[axis]) - origin[axis];
      }
    }
    elements.forEach(this::split);
  }

  Simplices simplices() {
    return new Simplices(dimension, origin, coordinates, cells.toIntArray());
  }

  /** The number in the file of the element that a cell came from. */
  long elementNumber(int cell) {
    return elementNumbers.getLong(cell);
  }

  /** The sides of cells that an element one dimension lower covers. */
  List<int[]> sides(Element element) {
    int[] vertices = vertices(element);
    return vertices.length == 4 ? halves(vertices) : List.of(vertices);
  }

  /** What was changed in making straight simplices. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    long split = elements.stream().filter(e -> e.shape().corners > dimension + 1).count();
    if (split > 0) {
      notes.add(
          Format.format(
              "%s: %d elements are split into %s.",
              file.path(), split, dimension == 2 ? "triangles" : "tetrahedra"));
    }
    if (elements.stream().anyMatch(element -> element.nodes().length > element.shape().corners)) {
      notes.add(
          file.path()
              + " is of second order. Its cells are taken with straight edges between their"
              + " corners, so mesh a curved face finely.");
    }
    return notes;
  }

  private BadInput noCells() {
    boolean solid = dimension == 2 || file.hasVolumes();
    return new BadInput(
        Format.format(
            "%s has no cells that fill a %s. Mesh it with gmsh -%d, and add a Physical %s: once"
                + " there are physical groups, Gmsh saves only their elements.",
            file.path(),
            solid ? "volume" : "surface",
            solid ? 3 : 2,
            solid ? "Volume" : "Surface"));
  }

  /** The file's axes that become ours. A section may be drawn in (x, y) or in (x, z). */
  private int[] axes(int[] nodes) {
    double[] spans = new double[3];
    for (int node : nodes) {
      for (int axis = 0; axis < 3; axis++) {
        double offset = file.coordinate(node, axis) - file.coordinate(nodes[0], axis);
        spans[axis] = Math.max(spans[axis], Math.abs(offset));
      }
    }
    if (dimension == 3) {
      return new int[] {0, 1, 2};
    }
    if (Math.min(spans[1], spans[2]) > ROUND_OFF * spans[0]) {
      throw noCells();
    }
    return new int[] {0, spans[2] > spans[1] ? 2 : 1};
  }

  private void split(Element element) {
    int[] vertices = vertices(element);
    if (vertices.length == dimension + 1) {
      add(element, vertices);
    } else if (dimension == 2) {
      int from = smallerHalf(vertices, 0) >= smallerHalf(vertices, 1) ? 0 : 1;
      halves(vertices, from).forEach(half -> add(element, half));
    } else {
      int apex = IntStream.of(vertices).min().orElseThrow();
      for (int[] face : element.shape().faces()) {
        int[] around = IntStream.of(face).map(corner -> vertices[corner]).toArray();
        for (int[] side : around.length == 4 ? halves(around) : List.of(around)) {
          // Repeated nodes, as in a hexahedron collapsed to a prism, leave some cones empty.
          if (IntStream.of(apex, side[0], side[1], side[2]).distinct().count() == 4
              && IntStream.of(around).noneMatch(vertex -> vertex == apex)) {
            add(element, apex, side[0], side[1], side[2]);
          }
        }
      }
    }
  }

  /** The lesser area on the two sides of a diagonal; negative if it leaves the quadrilateral. */
  private double smallerHalf(int[] quad, int from) {
    Simplices pair =
        new Simplices(
            2,
            origin,
            coordinates,
            halves(quad, from).stream().flatMapToInt(IntStream::of).toArray());
    double sign = Math.signum(pair.volume(0) + pair.volume(1));
    return Math.min(sign * pair.volume(0), sign * pair.volume(1));
  }

  private static List<int[]> halves(int[] quad) {
    return halves(quad, Math.min(quad[0], quad[2]) < Math.min(quad[1], quad[3]) ? 0 : 1);
  }

  private static List<int[]> halves(int[] quad, int from) {
    return List.of(
        new int[] {quad[from], quad[from + 1], quad[from + 2]},
        new int[] {quad[from], quad[from + 2], quad[(from + 3) % 4]});
  }

  private void add(Element element, int... vertices) {
    cells.addElements(cells.size(), vertices);
    elementNumbers.add(element.number());
    file.requireWithinLimit(elementNumbers.size());
  }

  private int[] vertices(Element element) {
    return corners(element).map(node -> vertexOfNode[node]).toArray();
  }

  private static IntStream corners(Element element) {
    return Arrays.stream(element.nodes(), 0, element.shape().corners);
  }

  private static IntArrayList sortedCorners(Element element) {
    return IntArrayList.wrap(corners(element).sorted().toArray());
  }
}
