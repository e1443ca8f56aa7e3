package calve.geometry.gmsh;

import java.util.Optional;

/** The shapes of Gmsh's elements. Every order lists its corners first. */
enum MshShape {
  POINT(0, 1),
  LINE(1, 2),
  TRIANGLE(2, 3),
  QUADRILATERAL(2, 4),
  TETRAHEDRON(3, 4),
  PYRAMID(3, 5),
  PRISM(3, 6),
  HEXAHEDRON(3, 8);

  /** A shape with the number of nodes that its order gives it. */
  record Type(MshShape shape, int nodes) {}

  final int dimension;
  final int corners;

  MshShape(int dimension, int corners) {
    this.dimension = dimension;
    this.corners = corners;
  }

  /** The first- or second-order element that Gmsh gives this number. */
  static Optional<Type> type(int number) {
    return Optional.ofNullable(
        switch (number) {
          case 1 -> new Type(LINE, 2);
          case 2 -> new Type(TRIANGLE, 3);
          case 3 -> new Type(QUADRILATERAL, 4);
          case 4 -> new Type(TETRAHEDRON, 4);
          case 5 -> new Type(HEXAHEDRON, 8);
          case 6 -> new Type(PRISM, 6);
          case 7 -> new Type(PYRAMID, 5);
          case 8 -> new Type(LINE, 3);
          case 9 -> new Type(TRIANGLE, 6);
          case 10 -> new Type(QUADRILATERAL, 9);
          case 11 -> new Type(TETRAHEDRON, 10);
          case 12 -> new Type(HEXAHEDRON, 27);
          case 13 -> new Type(PRISM, 18);
          case 14 -> new Type(PYRAMID, 14);
          case 15 -> new Type(POINT, 1);
          case 16 -> new Type(QUADRILATERAL, 8);
          case 17 -> new Type(HEXAHEDRON, 20);
          case 18 -> new Type(PRISM, 15);
          case 19 -> new Type(PYRAMID, 13);
          default -> null;
        });
  }

  /** The corners around each face of a solid. */
  int[][] faces() {
    return switch (this) {
      case TETRAHEDRON -> new int[][] {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};
      case PYRAMID -> new int[][] {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};
      case PRISM -> new int[][] {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};
      case HEXAHEDRON ->
          new int[][] {
            {0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
          };
      default -> new int[0][];
    };
  }
}
