package calve.export;

import calve.hdf5.Dataset;
import calve.hdf5.SerialReader;
import calve.storage.Frame;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.Arrays;

/**
 * The values at the vertices of a field file, read a page at a time so that a file may be larger
 * than memory. Cells and vertices are stored in the same order of places, so few are read twice.
 */
final class VertexPages {
  /** Where each value stands among a vertex's numbers. */
  static final int X = 0;

  static final int Y = 1;
  static final int Z = 2;
  static final int VELOCITY_X = 3;
  static final int VELOCITY_Y = 4;
  static final int DAMAGE = 5;
  static final int CREVASSE = 6;
  static final int BASAL_CREVASSE = 7;
  static final int GROUNDED = 8;
  static final int WIDTH = 9;

  private static final int ROWS = 1 << 14;
  private static final int MOST_PAGES = 128;

  private final SerialReader file;
  private final Frame frame;
  private final Long2ObjectLinkedOpenHashMap<double[]> pages = new Long2ObjectLinkedOpenHashMap<>();

  VertexPages(SerialReader file, Frame frame) {
    this.file = file;
    this.frame = frame;
  }

  /** Copies a vertex's numbers. Those of a field that the file lacks are NaN. */
  void copy(long vertex, double[] into) {
    double[] page = pages.getAndMoveToLast(vertex / ROWS);
    if (page == null) {
      page = read(vertex / ROWS * ROWS);
      pages.put(vertex / ROWS, page);
      if (pages.size() > MOST_PAGES) {
        pages.removeFirst();
      }
    }
    System.arraycopy(page, (int) (vertex % ROWS) * WIDTH, into, 0, WIDTH);
  }

  private double[] read(long first) {
    double[] page = new double[(int) Math.min(ROWS, frame.vertices() - first) * WIDTH];
    Arrays.fill(page, Double.NaN);
    fill(page, first, Frame.COORDINATES, X, 3);
    for (Frame.Entry field : frame.fields()) {
      switch (field.name()) {
        // The loading takes no time, and so has no velocity.
        case "velocity" -> fill(page, first, field.table(), VELOCITY_X, frame.step() > 0 ? 2 : 0);
        case "damage" -> fill(page, first, field.table(), DAMAGE, 1);
        case "crevasse_depth" -> fill(page, first, field.table(), CREVASSE, 1);
        case "basal_crevasse_height" -> fill(page, first, field.table(), BASAL_CREVASSE, 1);
        case "grounded" -> fill(page, first, field.table(), GROUNDED, 1);
        default -> {}
      }
    }
    return page;
  }

  private void fill(double[] page, long first, String table, int place, int components) {
    Dataset.Reals rows = file.reals(table, first, page.length / WIDTH);
    for (int row = 0; row < rows.rows(); row++) {
      System.arraycopy(
          rows.values(),
          row * rows.width(),
          page,
          row * WIDTH + place,
          Math.min(components, rows.width()));
    }
  }
}
