package calve.view;

import java.util.Locale;

/**
 * Where a view looks.
 *
 * @param at the map coordinate of a section's cut, in the initial shape; else 0
 */
public record Plane(Kind kind, double at) {
  public static final Plane SURFACE = new Plane(Kind.SURFACE, 0);
  public static final Plane BASE = new Plane(Kind.BASE, 0);

  /** The kinds of view, with the axes that run to the right and upward in each. */
  public enum Kind {
    /** A section at one y; in 2D, the whole mesh. */
    ALONG('x', 'z'),
    /** A section at one x. */
    ACROSS('y', 'z'),
    /** The faces that look up, from above. */
    SURFACE('x', 'y'),
    /** The faces that look down, as if seen from above through the ice. */
    BASE('x', 'y');

    private final char right;
    private final char up;

    Kind(char right, char up) {
      this.right = right;
      this.up = up;
    }

    public char right() {
      return right;
    }

    public char up() {
      return up;
    }

    public boolean isSection() {
      return up == 'z';
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
