package calve.fracture.calving;

import calve.fracture.Pieces;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import calve.mesh.query.CellShape;
import calve.mesh.query.Faces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The volumes and shapes of pieces, with their share of the broken ice, in the initial shape. */
final class PieceSizes {
  private static final int VOLUME = 0;
  private static final int PLAN_AREA = 1;

  /** The horizontal part of the front's outward normal, times its area. */
  private static final int FRONT = 2;

  private static final int MOMENT = 4;
  private static final int SUMS = 7;

  private final Mesh mesh;
  private final NearestPieces nearest;
  private final double[] sums;

  /** Collective. {@code shares} comes from {@link #vertexShares}. */
  PieceSizes(Mesh mesh, double[] shares, Pieces pieces) {
    this.mesh = mesh;
    this.nearest = new NearestPieces(mesh, pieces);
    this.sums = new double[SUMS * pieces.count()];
    for (int vertex = 0; vertex < mesh.vertices().size(); vertex++) {
      for (int half = 0; half < 2; half++) {
        int piece = nearest.piece(vertex, half);
        for (int i = 0; i < SUMS && piece >= 0; i++) {
          sums[SUMS * piece + i] += shares[SUMS * vertex + i] / 2;
        }
      }
    }
    mesh.ranks().sum(sums);
  }

  /** What this rank's cells give to each vertex: integrals weighted by its hat function. */
  static double[] vertexShares(Mesh mesh) {
    double[] shares = new double[SUMS * mesh.vertices().size()];
    CellShape shape = new CellShape(mesh);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int first = cell * (mesh.dimension() + 1);
      double volume = Simplex.volume(mesh.dimension(), mesh.initial(), mesh.cellVertices(), first);
      addCell(mesh, cell, volume, shape.corners(cell), shares);
    }
    addFront(mesh, shares);
    return shares;
  }

  NearestPieces nearest() {
    return nearest;
  }

  double volume(int piece) {
    return sums[SUMS * piece + VOLUME];
  }

  /** Collective. */
  Berg measure(int piece) {
    double width = mesh.dimension() == 3 ? width(piece) : 1;
    List<Double> centroid = new ArrayList<>();
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      centroid.add(mesh.origin()[axis] + sums[SUMS * piece + MOMENT + axis] / volume(piece));
    }
    return new Berg(volume(piece), sums[SUMS * piece + PLAN_AREA] / width, width, centroid);
  }

  /** The extent at right angles to the mean normal of the piece's part of the front. */
  private double width(int piece) {
    double normalX = sums[SUMS * piece + FRONT];
    double normalY = sums[SUMS * piece + FRONT + 1];
    double area = Math.hypot(normalX, normalY);
    boolean hasFront = area > 1e-6 * Math.pow(volume(piece), 2.0 / 3);
    double alongX = hasFront ? -normalY / area : 0;
    double alongY = hasFront ? normalX / area : 1;
    // Where a crack's middle falls between two vertices, the piece ends half-way along their edge.
    double[] reach = new double[2];
    Arrays.fill(reach, -Double.MAX_VALUE);
    int[] ends = mesh.nodeEnds();
    double[] at = mesh.initial();
    for (int end = 0; end < ends.length; end++) {
      int inner = ends[end];
      if (halvesIn(piece, inner) > 0) {
        int outer = halvesIn(piece, inner) == 2 ? ends[end ^ 1] : inner;
        double position =
            (alongX * (at[3 * inner] + at[3 * outer])
                    + alongY * (at[3 * inner + 1] + at[3 * outer + 1]))
                / 2;
        reach[0] = Math.max(reach[0], position);
        reach[1] = Math.max(reach[1], -position);
      }
    }
    mesh.ranks().max(reach);
    double extent = reach[0] + reach[1];
    return hasFront ? Math.min(extent, frontExtent(alongX, alongY)) : extent;
  }

  /** Behind a slanting front, a long berg in a channel would else seem wider than the channel. */
  private double frontExtent(double alongX, double alongY) {
    boolean[] onFront = Faces.vertices(mesh, Faces.frontTags(mesh.faceNames()));
    double[] reach = {-Double.MAX_VALUE, -Double.MAX_VALUE};
    for (int vertex = 0; vertex < onFront.length; vertex++) {
      if (onFront[vertex]) {
        double position =
            alongX * mesh.initial()[3 * vertex] + alongY * mesh.initial()[3 * vertex + 1];
        reach[0] = Math.max(reach[0], position);
        reach[1] = Math.max(reach[1], -position);
      }
    }
    mesh.ranks().max(reach);
    return reach[0] + reach[1];
  }

  private int halvesIn(int piece, int vertex) {
    return (nearest.piece(vertex, 0) == piece ? 1 : 0)
        + (nearest.piece(vertex, 1) == piece ? 1 : 0);
  }

  private static void addCell(
      Mesh mesh, int cell, double volume, double[] corners, double[] shares) {
    int dimension = mesh.dimension();
    int count = dimension + 1;
    double thickness = 0;
    for (int corner = 0; corner < count; corner++) {
      int vertex = mesh.cellVertices()[cell * count + corner];
      thickness += (mesh.surface()[vertex] - mesh.base()[vertex]) / count;
    }
    for (int corner = 0; corner < count; corner++) {
      int at = SUMS * mesh.cellVertices()[cell * count + corner];
      shares[at + VOLUME] += volume / count;
      shares[at + PLAN_AREA] += thickness > 0 ? volume / count / thickness : 0;
      for (int axis = 0; axis < dimension; axis++) {
        double sum = corners[corner * dimension + axis];
        for (int other = 0; other < count; other++) {
          sum += corners[other * dimension + axis];
        }
        shares[at + MOMENT + axis] += volume * sum / (count * (count + 1));
      }
    }
  }

  private static void addFront(Mesh mesh, double[] shares) {
    int dimension = mesh.dimension();
    boolean[] isFront = Faces.frontTags(mesh.faceNames());
    int[] tags = mesh.faceTags();
    double[] normal = new double[3];
    for (int face = 0; face < tags.length; face++) {
      if (tags[face] >= 0 && isFront[tags[face]]) {
        Faces.areaVector(dimension, mesh.initial(), mesh.cellVertices(), face, normal);
        for (int i = 1; i <= dimension; i++) {
          int at = SUMS * Faces.vertex(mesh.cellVertices(), dimension + 1, face, i);
          shares[at + FRONT] += normal[0] / dimension;
          shares[at + FRONT + 1] += normal[1] / dimension;
        }
      }
    }
  }
}
