package calve.damage;

import calve.mesh.Mesh;
import calve.mesh.query.CellShape;
import java.util.List;

/** A small crack that appears at once, in the initial shape. Cells are given by their corners. */
public interface Flaw {
  boolean cuts(double[] corners);

  /**
   * The distance from a cell to the zone that must be fine; negative within it, and never too
   * large.
   */
  double gap(double[] corners);

  /** For each local cell, whether it is in any of the flaws. */
  static boolean[] cells(List<Flaw> flaws, Mesh mesh) {
    CellShape shape = new CellShape(mesh);
    boolean[] cut = new boolean[mesh.cellCount()];
    for (int cell = 0; cell < cut.length; cell++) {
      double[] corners = shape.corners(cell);
      for (int i = 0; i < flaws.size() && !cut[cell]; i++) {
        cut[cell] = flaws.get(i).cuts(corners);
      }
    }
    return cut;
  }
}
