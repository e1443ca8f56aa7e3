package calve.simulation;

import calve.fem.DeformedMesh;
import calve.fracture.Pieces;
import calve.mesh.Mesh;
import java.util.Arrays;

/**
 * How far a step turns and strains the sound ice. The equations take both to be small. Ice that
 * turns far on a hinge has no static state, and has calved. All is collective.
 */
final class Distortion {
  /** In radians, and as a strain. */
  static final double LIMIT = 0.2;

  private final Mesh mesh;
  private final int corners;
  private final double[] damage;

  /** Of each sound cell; 0 for the others. */
  private final double[] rotations;

  private final double volume;

  /** Cells count as sound if {@code damage} is below one half at all their corners. */
  Distortion(DeformedMesh shape, double[] displacement, double[] damage) {
    mesh = shape.mesh();
    this.damage = damage;
    int d = mesh.dimension();
    corners = d + 1;
    rotations = new double[mesh.cellCount()];
    double[] slopes = new double[corners * d];
    double[] gradient = new double[d * d];
    double distorted = 0;
    for (int cell = 0; cell < rotations.length; cell++) {
      if (Pieces.isSound(mesh, damage, cell)) {
        shape.metrics().gradients(cell, slopes);
        Arrays.fill(gradient, 0);
        for (int corner = 0; corner < corners; corner++) {
          int node = mesh.vertexNodes()[mesh.cellVertices()[cell * corners + corner]];
          for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
              gradient[i * d + j] += displacement[node * d + i] * slopes[corner * d + j];
            }
          }
        }
        rotations[cell] = size(gradient, d, -1);
        distorted +=
            Math.max(rotations[cell], size(gradient, d, 1)) > LIMIT
                ? shape.metrics().volumes()[cell]
                : 0;
      }
    }
    volume = mesh.ranks().sum(distorted);
  }

  /** Of the ice that is past the limit. */
  double volume() {
    return volume;
  }

  /** The cells that join ice that turns to ice that does not. */
  boolean[] hinges() {
    double[] turns = new double[damage.length];
    int[] vertices = mesh.cellVertices();
    for (int at = 0; at < vertices.length; at++) {
      turns[vertices[at]] = Math.max(turns[vertices[at]], rotations[at / corners]);
    }
    mesh.vertices().halo().max(turns, 1);
    boolean[] hinges = new boolean[rotations.length];
    for (int cell = 0; cell < hinges.length; cell++) {
      boolean turning = false;
      boolean standing = false;
      for (int at = cell * corners; at < (cell + 1) * corners; at++) {
        if (damage[vertices[at]] < Pieces.BROKEN) {
          turning |= turns[vertices[at]] > LIMIT / 2;
          standing |= turns[vertices[at]] <= LIMIT / 2;
        }
      }
      hinges[cell] = turning && standing;
    }
    return hinges;
  }

  /** Of a gradient's symmetric part (1), or its skew part (-1). */
  private static double size(double[] gradient, int d, int sign) {
    double square = 0;
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        double entry = gradient[i * d + j] + sign * gradient[j * d + i];
        square += entry * entry;
      }
    }
    return Math.sqrt(square / 8);
  }
}
