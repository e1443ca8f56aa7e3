package calve.fracture.notches;

import calve.fracture.Depths;
import calve.mesh.Mesh;
import calve.mesh.query.CellShape;
import calve.spatial.BoundingBox;
import calve.spatial.ConvexHull;
import calve.spatial.IceSide;
import calve.spatial.Interval;

/** A {@link Notch} in a mesh's own coordinates and initial shape. */
public final class PlacedNotch {
  private final Notch notch;
  private final NotchSurface sheet;
  private final Interval y;
  private final double middleY;
  private final double roundOff;

  PlacedNotch(Notch notch, NotchSurface sheet, Interval y, Interval iceY, double roundOff) {
    this.notch = notch;
    this.sheet = sheet;
    this.y = y;
    this.middleY = y.clampedTo(iceY).middle();
    this.roundOff = roundOff;
  }

  /**
   * For each local cell, whether it is in the notch: one layer of whole cells, without holes. These
   * are the cells that the sheet cuts and whose centres lie within the notch's depth and ends. A
   * notch shallower or shorter than a cell still takes the cells at its mouth.
   */
  public boolean[] cells(Mesh mesh) {
    boolean[] inNotch = new boolean[mesh.cellCount()];
    CellShape shape = new CellShape(mesh);
    for (int cell = 0; cell < inNotch.length; cell++) {
      if (withinDepth(mesh, cell)) {
        double[] corners = shape.corners(cell);
        inNotch[cell] = sheet.cuts(corners, mesh.dimension()) && withinEnds(corners);
      }
    }
    return inNotch;
  }

  /** The side at which it opens. */
  public IceSide side() {
    return notch.from();
  }

  public boolean isThrough() {
    return notch.depth() == Notch.THROUGH;
  }

  /** Whether any rank has a cell in the notch. Collective. */
  public boolean touches(Mesh mesh) {
    boolean found = false;
    for (boolean inNotch : cells(mesh)) {
      found |= inNotch;
    }
    return mesh.ranks().any(found);
  }

  /** The horizontal distance from a cell to the notch, never too large. */
  double gap(ConvexHull cell) {
    return Math.max(sheet.gap(cell), y.gap(cell.box().y()));
  }

  /** The vertical distance from a cell to the notch's depths; zero if it reaches into them. */
  double gapInDepth(double[] corners, double[] surface, double[] base) {
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < surface.length; corner++) {
      double z = corners[(corner + 1) * (surface.length - 1) - 1];
      least =
          Math.min(least, notch.from() == IceSide.SURFACE ? surface[corner] - z : z - base[corner]);
    }
    return Math.max(0, least - notch.depth());
  }

  private boolean withinDepth(Mesh mesh, int cell) {
    int dimension = mesh.dimension();
    double sum = 0;
    int atMouth = 0;
    for (int corner = 0; corner <= dimension; corner++) {
      int vertex = mesh.cellVertices()[cell * (dimension + 1) + corner];
      double depth = Depths.of(mesh, vertex, notch.from());
      sum += depth;
      atMouth += Depths.isOn(mesh, vertex, notch.from()) ? 1 : 0;
    }
    return sum / (dimension + 1) < notch.depth() - roundOff || atMouth >= dimension;
  }

  private boolean withinEnds(double[] corners) {
    if (y.isAll()) {
      return true;
    }
    double centre = (corners[1] + corners[4] + corners[7] + corners[10]) / 4;
    Interval cell = BoundingBox.around(corners, 3).y();
    boolean reachesIn = y.min() < cell.max() - roundOff && cell.min() + roundOff < y.max();
    return y.contains(centre) || (reachesIn && cell.contains(middleY));
  }
}
