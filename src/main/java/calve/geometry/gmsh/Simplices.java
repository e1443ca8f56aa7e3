package calve.geometry.gmsh;

import java.util.Arrays;

/** Triangles or tetrahedra. A face is numbered like the corner opposite it in {@code cells}. */
record Simplices(int dimension, double[] origin, double[] coordinates, int[] cells) {
  int vertexCount() {
    return coordinates.length / dimension;
  }

  int cellCount() {
    return cells.length / (dimension + 1);
  }

  int cellOf(int face) {
    return face / (dimension + 1);
  }

  double coordinate(int vertex, int axis) {
    return coordinates[dimension * vertex + axis];
  }

  double z(int vertex) {
    return coordinate(vertex, dimension - 1);
  }

  /** A face's vertices in ascending order. */
  int[] face(int face) {
    int corners = dimension + 1;
    int[] vertices = new int[dimension];
    for (int i = 0; i < dimension; i++) {
      vertices[i] = cells[face - face % corners + (face + 1 + i) % corners];
    }
    Arrays.sort(vertices);
    return vertices;
  }

  /** The signed volume. */
  double volume(int cell) {
    int first = (dimension + 1) * cell;
    return cone(Arrays.copyOfRange(cells, first, first + dimension), cells[first + dimension]);
  }

  /** The signed volume between a face and a vertex. */
  double cone(int[] face, int apex) {
    double[] normal = normal(face);
    double product = 0;
    for (int axis = 0; axis < dimension; axis++) {
      product += normal[axis] * (coordinate(apex, axis) - coordinate(face[0], axis));
    }
    return product / dimension;
  }

  /** A normal as long as the face is large. */
  double[] normal(int[] face) {
    if (dimension == 2) {
      return new double[] {-edge(face, 1, 1), edge(face, 1, 0)};
    }
    double[] normal = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int i = (axis + 1) % 3;
      int j = (axis + 2) % 3;
      normal[axis] =
          (edge(face, 1, i) * edge(face, 2, j) - edge(face, 1, j) * edge(face, 2, i)) / 2;
    }
    return normal;
  }

  /** The longest side of the box around a cell. */
  double span(int cell) {
    int first = (dimension + 1) * cell;
    double span = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int corner = first; corner <= first + dimension; corner++) {
        low = Math.min(low, coordinate(cells[corner], axis));
        high = Math.max(high, coordinate(cells[corner], axis));
      }
      span = Math.max(span, high - low);
    }
    return span;
  }

  private double edge(int[] face, int end, int axis) {
    return coordinate(face[end], axis) - coordinate(face[0], axis);
  }
}
