package calve.view;

import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses where to cut a mesh so that a section shows its cracks. */
public final class Sections {
  private static final int BINS = 255;
  private static final int ROUNDS = 2;

  /** Of the best cut: the middle one of those this good is taken, so that it seldom jumps. */
  private static final double NEARLY = 0.9;

  private Sections() {}

  /**
   * Collective: the section in which the cells' weights cover the most area, or else the one
   * through the middle of the ice.
   */
  public static Plane through(Mesh mesh, Plane.Kind kind, double[] weights) {
    if (mesh.dimension() == 2) {
      return new Plane(kind, 0);
    }
    int axis = kind == Plane.Kind.ALONG ? 1 : 0;
    double[] least = new double[mesh.cellCount()];
    double[] most = new double[mesh.cellCount()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    for (int at = 0; at < mesh.cellVertices().length; at++) {
      double coordinate = mesh.initial()[3 * mesh.cellVertices()[at] + axis];
      least[at / 4] = Math.min(least[at / 4], coordinate);
      most[at / 4] = Math.max(most[at / 4], coordinate);
    }
    double start = mesh.ranks().min(Arrays.stream(least).min().orElse(Double.POSITIVE_INFINITY));
    double end = mesh.ranks().max(Arrays.stream(most).max().orElse(Double.NEGATIVE_INFINITY));
    double width = end - start;
    for (int round = 0; round < ROUNDS; round++) {
      width /= BINS;
      double[] areas = new double[BINS];
      for (int cell = 0; cell < weights.length; cell++) {
        if (weights[cell] > 0) {
          double volume = Simplex.volume(3, mesh.initial(), mesh.cellVertices(), 4 * cell);
          double area = weights[cell] * volume / (most[cell] - least[cell]);
          spread(area, (least[cell] - start) / width, (most[cell] - start) / width, areas);
        }
      }
      start += width * best(mesh.ranks().sum(areas));
    }
    return new Plane(kind, mesh.origin()[axis] + start + width / 2);
  }

  private static void spread(double area, double from, double to, double[] bins) {
    for (int bin = (int) Math.max(0, from); bin < Math.min(BINS, to); bin++) {
      bins[bin] += area * (Math.min(to, bin + 1) - Math.max(from, bin));
    }
  }

  private static int best(double[] areas) {
    double enough = NEARLY * Arrays.stream(areas).max().orElseThrow();
    int[] good = IntStream.range(0, BINS).filter(bin -> !(areas[bin] < enough)).toArray();
    return good[good.length / 2];
  }
}
