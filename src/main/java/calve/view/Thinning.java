package calve.view;

import calve.parallel.Ranks;
import java.util.Arrays;

/** Gathers the ranks' elements into one view, on the finest grid that keeps it within a budget. */
final class Thinning {
  /** Finer than any picture shows: it only joins the corners that neighbours share. */
  private static final int FINEST = 1 << 24;

  private static final double GROWTH = 1.25;

  private Thinning() {}

  /** Collective. */
  static View gather(LocalTriangles elements, Plane plane, int budget, Ranks ranks) {
    Bounds bounds = bounds(elements, ranks);
    Clusters.Grid grid = new Clusters.Grid(bounds, FINEST, FINEST);
    Clusters mine = new Clusters(elements, grid);
    double[] typical = typicalSize(elements, ranks);
    boolean thinned = false;
    for (double scale = 0.5; ranks.sum((long) mine.elementCount()) > budget; scale *= GROWTH) {
      thinned = true;
      int columns = steps(bounds.width(), scale * typical[0]);
      int rows = steps(bounds.height(), scale * typical[1]);
      grid = new Clusters.Grid(bounds, columns, rows);
      mine = new Clusters(elements, grid);
      if (columns == 1 && rows == 1) {
        break;
      }
    }
    double[][] outgoing = new double[ranks.size()][0];
    outgoing[0] = mine.toElements().rows();
    LocalTriangles all = new LocalTriangles(elements.corners);
    Arrays.stream(ranks.route(outgoing)).forEach(all::addAll);
    return new Clusters(all, grid).toView(plane, thinned);
  }

  private static int steps(double extent, double spacing) {
    return (int) Math.min(FINEST, Math.max(1, (long) (extent / spacing)));
  }

  private static Bounds bounds(LocalTriangles elements, Ranks ranks) {
    double[] most = new double[4];
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    for (int element = 0; element < elements.count(); element++) {
      for (int part = 0; part < 2; part++) {
        most[2 * part] = Math.max(most[2 * part], -elements.least(element, part));
        most[2 * part + 1] = Math.max(most[2 * part + 1], elements.greatest(element, part));
      }
    }
    ranks.max(most);
    return new Bounds(-most[0], most[1], -most[2], most[3]);
  }

  /** The geometric means of width and height, so that the grid is as flat as the cells are. */
  private static double[] typicalSize(LocalTriangles elements, Ranks ranks) {
    double[] sums = new double[4];
    for (int element = 0; element < elements.count(); element++) {
      for (int part = 0; part < 2; part++) {
        double extent = elements.greatest(element, part) - elements.least(element, part);
        if (extent > 0) {
          sums[part] += Math.log(extent);
          sums[2 + part]++;
        }
      }
    }
    ranks.sum(sums);
    return new double[] {Math.exp(sums[0] / sums[2]), Math.exp(sums[1] / sums[3])};
  }
}
