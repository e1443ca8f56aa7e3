package calve.fracture.calving;

import calve.fracture.Pieces;
import calve.mesh.Mesh;
import calve.mesh.query.ShortestPaths;

/**
 * Counts broken ice to the nearest piece, by distance along the edges of the initial mesh. Each
 * vertex has two halves, which go to the first and the last of the pieces that tie for nearest.
 */
final class NearestPieces {
  /** For each vertex the first piece and minus the last, so that both are found as minima. */
  private final double[] halves;

  /** Collective. */
  NearestPieces(Mesh mesh, Pieces pieces) {
    int[] ofVertex = pieces.ofVertex();
    halves = new double[2 * ofVertex.length];
    for (int vertex = 0; vertex < ofVertex.length; vertex++) {
      boolean broken = ofVertex[vertex] < 0;
      halves[2 * vertex] = broken ? ShortestPaths.UNREACHED : ofVertex[vertex];
      halves[2 * vertex + 1] = broken ? ShortestPaths.UNREACHED : -ofVertex[vertex];
    }
    new ShortestPaths(mesh, vertex -> ofVertex[vertex] < 0).spread(halves, 2);
  }

  /** The piece that takes half 0 or 1 of a vertex; -1 where no sound ice can be reached. */
  int piece(int vertex, int half) {
    double piece = halves[2 * vertex + half];
    return piece == ShortestPaths.UNREACHED ? -1 : (int) Math.abs(piece);
  }
}
