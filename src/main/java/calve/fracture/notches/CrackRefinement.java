package calve.fracture.notches;

import calve.fracture.SizeField;
import calve.mesh.RefinementRule;
import calve.mesh.query.CellShape;
import calve.spatial.ConvexHull;
import java.util.List;

/**
 * Makes cells small where cracks can grow: within one length scale of the region, and within two of
 * a notch, through the whole thickness. Further out they may grow with the distance. A region that
 * is everywhere asks for nothing.
 */
public final class CrackRefinement implements RefinementRule {
  /** How far the fine zone reaches beyond the region and a notch, in length scales. */
  public static final double REGION_MARGIN = 1;

  public static final double NOTCH_MARGIN = 2;

  private final int dimension;
  private final PlacedRegion region;
  private final List<PlacedNotch> notches;
  private final double lengthScale;
  private final double crackSize;

  public CrackRefinement(
      int dimension,
      PlacedRegion region,
      List<PlacedNotch> notches,
      double lengthScale,
      double crackSize) {
    this.dimension = dimension;
    this.region = region;
    this.notches = List.copyOf(notches);
    this.lengthScale = lengthScale;
    this.crackSize = crackSize;
  }

  /** Asks only for the notches, and only as deep as they go: the start of a mesh that adapts. */
  public RefinementRule notchesAlone() {
    return (corners, surface, base) -> {
      ConvexHull cell = ConvexHull.of(corners, dimension);
      double gap = Double.POSITIVE_INFINITY;
      for (PlacedNotch notch : notches) {
        gap = Math.min(gap, Math.max(notch.gap(cell), notch.gapInDepth(corners, surface, base)));
      }
      return isTooLarge(corners, gap - NOTCH_MARGIN * lengthScale);
    };
  }

  @Override
  public boolean wantsSplit(double[] corners, double[] surface, double[] base) {
    if (CellShape.size(corners, dimension) / SizeField.SLACK <= crackSize) {
      return false;
    }
    double gap = gap(ConvexHull.of(corners, dimension));
    return isTooLarge(corners, gap);
  }

  private boolean isTooLarge(double[] corners, double gap) {
    double size = CellShape.size(corners, dimension) / SizeField.SLACK;
    // A cell that only borders on the fine zone is the first of the graded ones.
    boolean inside = gap < -1e-6 * lengthScale;
    return size > (inside ? crackSize : 2 * crackSize + SizeField.GROWTH * gap);
  }

  /** The distance from a cell to the fine zone, never too large; negative within the zone. */
  public double gap(ConvexHull cell) {
    double gap =
        region.isEverywhere()
            ? Double.POSITIVE_INFINITY
            : region.gap(cell) - REGION_MARGIN * lengthScale;
    for (PlacedNotch notch : notches) {
      gap = Math.min(gap, notch.gap(cell) - NOTCH_MARGIN * lengthScale);
    }
    return gap;
  }
}
