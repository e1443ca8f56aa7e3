package calve.fracture.calving;

import calve.fracture.Pieces;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import calve.mesh.query.ConnectedComponents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Cuts bergs and debris from a mesh along the middle of the broken ice, so that the new front
 * carries no stress however ragged it is. The cells that stay are those around a connected set of
 * vertices, so none is left loose or hanging by a corner. Crumbs in the cut leave too; those in
 * other cracks stay, as taking them would leave holes. All methods are collective.
 */
final class Cut {
  private static final int STAYS = -1;

  private final Mesh mesh;
  private final Pieces pieces;
  private final PieceSizes sizes;
  private final int[] bergs;

  /** For each piece, its place among the bergs, or one past the last. */
  private final int[] bergOf;

  private final boolean[] isCrumb;

  /** {@code bergs} and {@code crumbs} list pieces. */
  Cut(Mesh mesh, Pieces pieces, PieceSizes sizes, int[] bergs, int[] crumbs) {
    this.mesh = mesh;
    this.pieces = pieces;
    this.sizes = sizes;
    this.bergs = bergs;
    bergOf = new int[pieces.count()];
    Arrays.fill(bergOf, bergs.length);
    for (int berg = 0; berg < bergs.length; berg++) {
      bergOf[bergs[berg]] = berg;
    }
    isCrumb = new boolean[pieces.count()];
    Arrays.stream(crumbs).forEach(crumb -> isCrumb[crumb] = true);
  }

  CalvingEvent make(double[] damage, boolean[] debris) {
    boolean[] ofBergs = leavingVertices();
    boolean[] anchors = anchors(where(vertex -> ofBergs[vertex] || debris[vertex]), damage);
    int[] owners = new int[mesh.cellCount()];
    boolean[] leaves = new boolean[owners.length];
    double[] volumes = new double[bergs.length + 1];
    int dimension = mesh.dimension();
    for (int cell = 0; cell < owners.length; cell++) {
      owners[cell] = owner(cell, anchors);
      leaves[cell] = owners[cell] != STAYS;
      if (leaves[cell]) {
        volumes[owners[cell]] +=
            Simplex.volume(dimension, mesh.initial(), mesh.cellVertices(), cell * (dimension + 1));
      }
    }
    mesh.ranks().sum(volumes);
    List<CalvingEvent.Outlined> outlined = new ArrayList<>();
    for (int i = 0; i < bergs.length; i++) {
      int berg = i;
      Berg shape = sizes.measure(bergs[berg]);
      outlined.add(
          new CalvingEvent.Outlined(
              new Berg(volumes[berg], shape.length(), shape.width(), shape.centroid()),
              Outlines.of(mesh, cell -> owners[cell] == berg)));
    }
    return new CalvingEvent(leaves, outlined, volumes[bergs.length]);
  }

  /** The vertices that count to a berg, or to crumbs next to one. */
  private boolean[] leavingVertices() {
    IntPredicate isLoose = piece -> isBerg(piece) || (piece >= 0 && isCrumb[piece]);
    NearestPieces nearest = sizes.nearest();
    ConnectedComponents loose =
        ConnectedComponents.of(
            mesh,
            where(v -> isLoose.test(nearest.piece(v, 0)) || isLoose.test(nearest.piece(v, 1))));
    return partsHaving(loose, vertex -> isBerg(pieces.ofVertex()[vertex]));
  }

  /**
   * The vertices whose cells stay. Of an edge between the two sides, the more broken end is on the
   * new front; so no cell stays that has sound ice of a berg.
   */
  private boolean[] anchors(boolean[] leaving, double[] damage) {
    int[] pieceOf = pieces.ofVertex();
    double[] barred = new double[leaving.length];
    int[] ends = mesh.nodeEnds();
    for (int at = 0; at < ends.length; at++) {
      if (leaving[ends[at]] && damage[ends[at]] < damage[ends[at ^ 1]]) {
        barred[ends[at ^ 1]] = 1;
      }
    }
    mesh.vertices().halo().max(barred, 1);
    ConnectedComponents left =
        ConnectedComponents.of(mesh, where(vertex -> !leaving[vertex] && barred[vertex] == 0));
    return partsHaving(left, vertex -> pieceOf[vertex] >= 0 && !isCrumb[pieceOf[vertex]]);
  }

  /** The berg that takes a cell; one past the last for crumbs. */
  private int owner(int cell, boolean[] anchors) {
    int corners = mesh.dimension() + 1;
    int nearestBerg = bergs.length;
    int sound = -1;
    for (int at = cell * corners; at < (cell + 1) * corners; at++) {
      int vertex = mesh.cellVertices()[at];
      if (anchors[vertex]) {
        return STAYS;
      }
      sound = Math.max(sound, pieces.ofVertex()[vertex]);
      for (int half = 0; half < 2; half++) {
        int piece = sizes.nearest().piece(vertex, half);
        nearestBerg = piece < 0 ? nearestBerg : Math.min(nearestBerg, bergOf[piece]);
      }
    }
    return sound >= 0 ? bergOf[sound] : nearestBerg;
  }

  private boolean isBerg(int piece) {
    return piece >= 0 && bergOf[piece] < bergs.length;
  }

  private boolean[] partsHaving(ConnectedComponents parts, IntPredicate test) {
    boolean[] chosen = parts.having(where(test), mesh.ranks());
    return where(vertex -> parts.ofVertex()[vertex] >= 0 && chosen[parts.ofVertex()[vertex]]);
  }

  private boolean[] where(IntPredicate test) {
    return mesh.vertices().where(test);
  }
}
