package calve.fem.springs;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A list of springs between nodes. A spring couples a few nodes of one cell along a direction a: it
 * adds {@code M_ij a a^T} to the block of nodes i and j, for a symmetric matrix M.
 */
public final class NodalSprings implements LocalStiffness {
  private final int dimension;
  private final int size;
  private final IntArrayList nodes = new IntArrayList();
  private final DoubleArrayList directions = new DoubleArrayList();
  private final DoubleArrayList matrices = new DoubleArrayList();
  private final double[] stretches;
  private final double[] springForces;

  /** Each spring couples {@code size} nodes. */
  public NodalSprings(int dimension, int size) {
    this.dimension = dimension;
    this.size = size;
    stretches = new double[size];
    springForces = new double[size];
  }

  public void clear() {
    nodes.clear();
    directions.clear();
    matrices.clear();
  }

  public void add(int[] coupled, double[] direction, double[] matrix) {
    nodes.addElements(nodes.size(), coupled, 0, size);
    directions.addElements(directions.size(), direction, 0, dimension);
    matrices.addElements(matrices.size(), matrix, 0, size * size);
  }

  @Override
  public void addForces(double[] displacement, double[] forces) {
    int[] node = nodes.elements();
    double[] direction = directions.elements();
    for (int spring = 0, count = count(); spring < count; spring++) {
      for (int i = 0; i < dimension; i++) {
        double along = direction[spring * dimension + i];
        for (int a = 0; a < size && along != 0; a++) {
          stretches[a] += along * displacement[node[spring * size + a] * dimension + i];
        }
      }
      multiply(spring);
      for (int i = 0; i < dimension; i++) {
        double along = direction[spring * dimension + i];
        for (int a = 0; a < size && along != 0; a++) {
          forces[node[spring * size + a] * dimension + i] += along * springForces[a];
        }
      }
    }
  }

  @Override
  public void addForces(float[] displacement, float[] forces) {
    int[] node = nodes.elements();
    double[] direction = directions.elements();
    for (int spring = 0, count = count(); spring < count; spring++) {
      for (int i = 0; i < dimension; i++) {
        double along = direction[spring * dimension + i];
        for (int a = 0; a < size && along != 0; a++) {
          stretches[a] += along * displacement[node[spring * size + a] * dimension + i];
        }
      }
      multiply(spring);
      for (int i = 0; i < dimension; i++) {
        double along = direction[spring * dimension + i];
        for (int a = 0; a < size && along != 0; a++) {
          forces[node[spring * size + a] * dimension + i] += (float) (along * springForces[a]);
        }
      }
    }
  }

  /** Sets the forces along a spring to M times its stretches, and clears the stretches. */
  private void multiply(int spring) {
    double[] m = matrices.elements();
    double[] s = stretches;
    for (int a = 0, at = spring * size * size; a < size; a++, at += size) {
      double force = m[at] * s[0];
      if (size == 6) { // Unrolled for the six nodes of a triangular face, which most springs have.
        force +=
            m[at + 1] * s[1]
                + m[at + 2] * s[2]
                + (m[at + 3] * s[3] + m[at + 4] * s[4] + m[at + 5] * s[5]);
      } else {
        for (int b = 1; b < size; b++) {
          force += m[at + b] * s[b];
        }
      }
      springForces[a] = force;
    }
    Arrays.fill(s, 0);
  }

  @Override
  public void addDiagonal(double[] diagonal) {
    for (int at = 0; at < nodes.size(); at++) {
      for (int i = 0; i < dimension; i++) {
        double along = directions.getDouble(at / size * dimension + i);
        diagonal[nodes.getInt(at) * dimension + i] +=
            along * along * matrices.getDouble(at * size + at % size);
      }
    }
  }

  @Override
  public void addTo(Couplings matrix) {
    for (int entry = 0; entry < matrices.size(); entry++) {
      int spring = entry / (size * size);
      matrix.add(
          nodes.getInt(entry / size),
          nodes.getInt(spring * size + entry % size),
          matrices.getDouble(entry),
          directions.elements(),
          spring * dimension,
          spring * dimension);
    }
  }

  @Override
  public void addToLinear(Couplings matrix, int[] nodeEnds) {
    int[] vertices = new int[2 * size];
    int[] slots = new int[2 * size];
    double[] sums = new double[4 * size * size];
    for (int spring = 0; spring < count(); spring++) {
      int found = 0;
      for (int end = 0; end < 2 * size; end++) {
        vertices[found] = nodeEnds[2 * nodes.getInt(spring * size + end / 2) + end % 2];
        slots[end] = 0;
        while (vertices[slots[end]] != vertices[found]) {
          slots[end]++;
        }
        found += slots[end] == found ? 1 : 0;
      }
      Arrays.fill(sums, 0, found * found, 0);
      for (int row = 0; row < 2 * size; row++) {
        for (int column = 0; column < 2 * size; column++) {
          sums[slots[row] * found + slots[column]] +=
              matrices.getDouble((spring * size + row / 2) * size + column / 2);
        }
      }
      for (int at = 0; at < found * found; at++) {
        matrix.add(
            vertices[at / found],
            vertices[at % found],
            sums[at] / 4,
            directions.elements(),
            spring * dimension,
            spring * dimension);
      }
    }
  }

  private int count() {
    return nodes.size() / size;
  }
}
