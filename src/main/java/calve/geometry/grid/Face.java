package calve.geometry.grid;

import java.util.List;

/** A face of a grid's ice. Each name has one object, so faces are compared by identity. */
final class Face {
  /** The edges of the window, and an outline's: cuts through ice that goes on. */
  static final Face WEST = new Face(0, "west");

  static final Face EAST = new Face(1, "east");
  static final Face SOUTH = new Face(2, "south");
  static final Face NORTH = new Face(3, "north");
  static final Face OUTLINE = new Face(4, "outline");
  static final Face FRONT = new Face(5, "front");
  static final Face BASE = new Face(6, "base");
  static final Face SURFACE = new Face(7, "surface");
  static final Face GROUNDING_LINE = new Face(8, "grounding_line");
  static final Face WALL = new Face(9, "wall");

  /** By their ordinals. Faces that the user names follow them. */
  static final List<Face> STANDARD =
      List.of(WEST, EAST, SOUTH, NORTH, OUTLINE, FRONT, BASE, SURFACE, GROUNDING_LINE, WALL);

  private final int ordinal;
  private final String label;

  Face(int ordinal, String label) {
    this.ordinal = ordinal;
    this.label = label;
  }

  /** The order of a mesh's tags. */
  int ordinal() {
    return ordinal;
  }

  String label() {
    return label;
  }
}
