package calve.fracture;

import calve.mesh.GuidedRule;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.mesh.query.CellShape;
import calve.mesh.query.LabelCorrecting;
import java.util.Arrays;

/**
 * The sizes that damage asks of one mesh's cells. Damage that has localised needs {@code
 * crack_size}. Fainter damage, such as the skin that covers a whole shelf, needs cells of the
 * length scale, and larger ones the fainter it is. Away from either, cells may grow with the
 * distance.
 *
 * <p>A wanted size is a linear field on the vertices. It goes on falling inside the finest zone, so
 * that it can be interpolated. Methods that make one are collective.
 */
public final class SizeField {
  /** Damage that only a crack has. A skin of damage reaches about 0.5 before it breaks up. */
  private static final double LOCALISED = 0.6;

  /** Below this damage, cells may be larger than the length scale. */
  private static final double FAINT = 0.15;

  /** Metres of cell size allowed for each metre of distance. */
  public static final double GROWTH = 2;

  /** Spares a whole level of cells where the mesh misses the size by a little. */
  public static final double SLACK = 1.05;

  private final Mesh mesh;
  private final int corners;
  private final double lengthScale;
  private final double crackSize;
  private final RefinementRule limit;

  /** Each cell's size; 0 if the limit lets it be. */
  private final double[] splittable;

  private final double[] sizes;
  private final LabelCorrecting grading;
  private final double largest;

  /** {@code limit} is the finest that the mesh may ever become. Collective. */
  public SizeField(Mesh mesh, double lengthScale, double crackSize, RefinementRule limit) {
    this.mesh = mesh;
    this.lengthScale = lengthScale;
    this.crackSize = crackSize;
    this.limit = limit;
    corners = mesh.dimension() + 1;
    sizes = new double[mesh.cellCount()];
    splittable = new double[sizes.length];
    CellShape shape = new CellShape(mesh);
    double[] surface = new double[corners];
    double[] base = new double[corners];
    for (int cell = 0; cell < sizes.length; cell++) {
      for (int corner = 0; corner < corners; corner++) {
        surface[corner] = mesh.surface()[mesh.cellVertices()[cell * corners + corner]];
        base[corner] = mesh.base()[mesh.cellVertices()[cell * corners + corner]];
      }
      sizes[cell] = CellShape.size(shape.corners(cell), mesh.dimension()) / SLACK;
      boolean may = sizes[cell] > crackSize && limit.wantsSplit(shape.corners(cell), surface, base);
      splittable[cell] = may ? sizes[cell] : 0;
    }
    largest = mesh.ranks().max(Arrays.stream(sizes).reduce(0, Math::max));
    grading = new LabelCorrecting(mesh, vertex -> true);
  }

  /** Whether a cell is larger than a crack in it would need. */
  public boolean isCoarse(int cell) {
    return splittable[cell] > 0;
  }

  /**
   * The sizes that a damage asks for.
   *
   * @param lead how far the finest cells reach beyond localised damage, in length scales
   * @param factor a factor on the sizes that fainter damage allows
   */
  public double[] wanted(double[] damage, double lead, double factor) {
    double[] wanted = new double[damage.length];
    double resolved = Math.max(crackSize, lengthScale);
    for (int vertex = 0; vertex < wanted.length; vertex++) {
      wanted[vertex] =
          damage[vertex] >= LOCALISED
              ? crackSize - GROWTH * lead * lengthScale
              : Math.min(4 * largest, resolved * Math.max(1, factor * FAINT / damage[vertex]));
    }
    grading.lower(wanted, 1, (source, target, length) -> GROWTH * length);
    return wanted;
  }

  /** Whether any cell on any rank is too large. Collective. */
  public boolean fallShortOf(double[] wanted) {
    boolean found = false;
    for (int cell = 0; cell < sizes.length && !found; cell++) {
      found = isCoarse(cell) && splittable[cell] > least(wanted, cell);
    }
    return mesh.ranks().any(found);
  }

  /** Whether a cell could be twice as large. */
  public boolean isNeedlesslyFine(int cell, double[] wanted) {
    return mesh.paths()[cell] > 1 && 2 * sizes[cell] < least(wanted, cell);
  }

  /** The rule that meets wanted sizes. */
  public GuidedRule rule() {
    return (cell, surface, base, wanted) ->
        CellShape.size(cell, mesh.dimension()) / SLACK > Math.max(crackSize, wanted)
            && limit.wantsSplit(cell, surface, base);
  }

  private double least(double[] field, int cell) {
    double least = Double.POSITIVE_INFINITY;
    for (int at = cell * corners; at < (cell + 1) * corners; at++) {
      least = Math.min(least, field[mesh.cellVertices()[at]]);
    }
    return least;
  }
}
