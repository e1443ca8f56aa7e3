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

  /** Each spring couples {@code size} nodes. */
  public NodalSprings(int dimension, int size) {
    this.dimension = dimension;
    this.size = size;
    stretches = new double[size];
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
    for (int spring = 0, count = count(); spring < count; spring++) {
      addForces(spring, displacement, forces);
    }
  }

  @Override
  public void addForces(float[] displacement, float[] forces) {
    for (int spring = 0, count = count(); spring < count; spring++) {
      addForces(spring, displacement, forces);
    }
  }

  private void addForces(int spring, double[] displacement, double[] forces) {
    int[] node = nodes.elements();
    int last = dimension - 1;
    double x = directions.elements()[spring * dimension];
    double y = dimension == 3 ? directions.elements()[spring * dimension + 1] : 0;
    double z = directions.elements()[spring * dimension + last];
    for (int a = 0; a < size; a++) {
      int at = node[spring * size + a] * dimension;
      stretches[a] = z * displacement[at + last] + x * displacement[at] + y * displacement[at + 1];
    }
    for (int a = 0; a < size; a++) {
      int at = node[spring * size + a] * dimension;
      double force = force(spring, a);
      forces[at + last] += z * force;
      if (x != 0 || y != 0) {
        forces[at] += x * force;
        forces[at + 1] += y * force;
      }
    }
  }

  private void addForces(int spring, float[] displacement, float[] forces) {
    int[] node = nodes.elements();
    int last = dimension - 1;
    double x = directions.elements()[spring * dimension];
    double y = dimension == 3 ? directions.elements()[spring * dimension + 1] : 0;
    double z = directions.elements()[spring * dimension + last];
    for (int a = 0; a < size; a++) {
      int at = node[spring * size + a] * dimension;
      stretches[a] = z * displacement[at + last] + x * displacement[at] + y * displacement[at + 1];
    }
    for (int a = 0; a < size; a++) {
      int at = node[spring * size + a] * dimension;
      double force = force(spring, a);
      forces[at + last] += (float) (z * force);
      if (x != 0 || y != 0) {
        forces[at] += (float) (x * force);
        forces[at + 1] += (float) (y * force);
      }
    }
  }

  /** One row of a spring's M times the stretches. */
  private double force(int spring, int row) {
    double[] m = matrices.elements();
    double[] s = stretches;
    int at = (spring * size + row) * size;
    if (size == 6) {
      // Unrolled for the six nodes of a triangular face, which most springs have.
      return m[at + 5] * s[5]
          + m[at] * s[0]
          + m[at + 1] * s[1]
          + (m[at + 2] * s[2] + m[at + 3] * s[3] + m[at + 4] * s[4]);
    }
    double force = 0;
    for (int b = 0; b < size; b++) {
      force += m[at + b] * s[b];
    }
    return force;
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
