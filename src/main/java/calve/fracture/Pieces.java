package calve.fracture;

import calve.mesh.Mesh;
import calve.mesh.query.ConnectedComponents;

/** The pieces of sound ice: vertices with damage below one half, joined by edges. */
public final class Pieces {
  /** The last hinge of a berg unloads, and its damage can stop below 0.6. */
  public static final double BROKEN = 0.5;

  private final ConnectedComponents parts;
  private final boolean[] held;

  private Pieces(ConnectedComponents parts, boolean[] held) {
    this.parts = parts;
    this.held = held;
  }

  /** Collective. Both arrays have an entry for each local vertex, with current ghosts. */
  public static Pieces find(Mesh mesh, double[] damage, boolean[] heldVertices) {
    boolean[] sound = mesh.vertices().where(vertex -> damage[vertex] < BROKEN);
    ConnectedComponents parts = ConnectedComponents.of(mesh, sound);
    return new Pieces(parts, parts.having(heldVertices, mesh.ranks()));
  }

  /** The same, with no vertex held. */
  public static Pieces find(Mesh mesh, double[] damage) {
    return find(mesh, damage, new boolean[damage.length]);
  }

  /** Whether no corner of a cell is broken. */
  public static boolean isSound(Mesh mesh, double[] damage, int cell) {
    int corners = mesh.dimension() + 1;
    for (int at = cell * corners; at < (cell + 1) * corners; at++) {
      if (damage[mesh.cellVertices()[at]] >= BROKEN) {
        return false;
      }
    }
    return true;
  }

  /** Whether another damage on the same mesh breaks the same vertices. Collective. */
  public boolean fit(Mesh mesh, double[] damage) {
    int[] ofVertex = ofVertex();
    boolean differs = false;
    for (int vertex = 0; vertex < ofVertex.length; vertex++) {
      differs |= (damage[vertex] < BROKEN) != (ofVertex[vertex] >= 0);
    }
    return !mesh.ranks().any(differs);
  }

  /** The number of pieces on all ranks together. */
  public int count() {
    return parts.count();
  }

  /** Each local vertex's piece, or -1 in broken ice. The numbers do not depend on the partition. */
  public int[] ofVertex() {
    return parts.ofVertex();
  }

  /** Whether a sound vertex of the piece is held, on any rank. */
  public boolean isHeld(int piece) {
    return held[piece];
  }

  public ConnectedComponents parts() {
    return parts;
  }
}
