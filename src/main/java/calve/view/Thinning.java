package calve.view;

import calve.parallel.Ranks;
import java.util.Arrays;

/** Gathers the ranks' scraps into one view, on the finest grid that keeps it within a budget. */
final class Thinning {
  /** Finer than any picture shows: it only joins the corners that neighbours share. */
  private static final int FINEST = 1 << 24;

  private static final double GROWTH = 1.25;

  private Thinning() {}

  /** Collective. */
  static View gather(LocalTriangles scraps, Plane plane, int budget, Ranks ranks) {
    Bounds bounds = bounds(scraps, ranks);
    Clusters.Grid grid = new Clusters.Grid(bounds, FINEST, FINEST);
    Clusters mine = new Clusters(scraps, grid);
    double[] typical = typicalSize(scraps, ranks);
    boolean thinned = false;
    for (double scale = 0.5; ranks.sum((long) mine.elementCount()) > budget; scale *= GROWTH) {
      thinned = true;
      int columns = steps(bounds.width(), scale * typical[0]);
      int rows = steps(bounds.height(), scale * typical[1]);
      grid = new Clusters.Grid(bounds, columns, rows);
      mine = new Clusters(scraps, grid);
      if (columns == 1 && rows == 1) {
        break;
      }
    }
    double[][] outgoing = new double[ranks.size()][0];
    outgoing[0] = mine.toScraps().rows();
    LocalTriangles all = new LocalTriangles(scraps.corners);
    Arrays.stream(ranks.exchange(outgoing)).forEach(all::addAll);
    return new Clusters(all, grid).toView(plane, thinned);
  }

  private static int steps(double extent, double spacing) {
    return (int) Math.min(FINEST, Math.max(1, (long) (extent / spacing)));
  }

  private static Bounds bounds(LocalTriangles scraps, Ranks ranks) {
    double[] most = new double[4];
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    for (int element = 0; element < scraps.count(); element++) {
      for (int part = 0; part < 2; part++) {
        most[2 * part] = Math.max(most[2 * part], -scraps.least(element, part));
        most[2 * part + 1] = Math.max(most[2 * part + 1], scraps.greatest(element, part));
      }
    }
    ranks.max(most);
    return new Bounds(-most[0], most[1], -most[2], most[3]);
  }

  /** The geometric means of width and height, so that the grid is as flat as the cells are. */
  private static double[] typicalSize(LocalTriangles scraps, Ranks ranks) {
    double[] sums = new double[4];
    for (int element = 0; element < scraps.count(); element++) {
      for (int part = 0; part < 2; part++) {
        double extent = scraps.greatest(element, part) - scraps.least(element, part);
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
