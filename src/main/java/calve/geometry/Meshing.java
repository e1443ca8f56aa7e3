package calve.geometry;

import calve.failure.BadInput;
import calve.text.Format;

/**
 * How finely to mesh a shape.
 *
 * @param size the largest cell, horizontally, in metres
 * @param layers the least number of cells through the thickness
 * @param xPlanes map coordinates at which a slab or a flowline puts vertices, such as notches
 * @param yPlanes the same across the flow
 * @param grading where a grid gets smaller cells
 */
public record Meshing(
    double size, int layers, double[] xPlanes, double[] yPlanes, Grading grading) {
  /** A cell size for each place on the map, which grows more slowly than the distance. */
  @FunctionalInterface
  public interface Grading {
    Grading NONE = (x, y) -> Double.POSITIVE_INFINITY;

    /** x and y count from the mesh's origin. */
    double size(double x, double y);
  }

  /** The most cells of a coarse mesh that every rank makes whole. */
  public static final int MAX_ROOT_CELLS = 5_000_000;

  public Meshing {
    if (!(size > 0) || Double.isInfinite(size)) {
      throw new BadInput("mesh.size is " + size + ". Give a positive length in metres.");
    }
    if (layers < 1) {
      throw new BadInput("mesh.layers is " + layers + ". Give 1 or more.");
    }
  }

  public Meshing(double size, int layers, double[] xPlanes, double[] yPlanes) {
    this(size, layers, xPlanes, yPlanes, Grading.NONE);
  }

  /** Meshing with no planes to pass through. */
  public static Meshing of(double size, int layers) {
    return new Meshing(size, layers, new double[0], new double[0]);
  }

  public Meshing graded(Grading sizes) {
    return new Meshing(size, layers, xPlanes, yPlanes, sizes);
  }

  /** Planes closer than this would make slivers in ice of the given thickness. */
  public double sliverWidth(double thickness) {
    return 0.1 * Math.min(size, thickness / layers);
  }

  /** Refuses a mesh past the limit, before it is built. */
  public static void requireWithinLimit(double cells) {
    if (cells > MAX_ROOT_CELLS) {
      throw new BadInput(
          Format.format(
              "The coarse mesh would have about %,.0f cells, and the limit is %,d. Raise mesh.size"
                  + " or lower mesh.layers; mesh.refine_to then makes all cells smaller, and"
                  + " mesh.crack_size those at cracks.",
              cells, MAX_ROOT_CELLS));
    }
  }
}
