package calve.mechanics;

import calve.fem.SparseBlocks;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Stiffness beside that of the cells, such as buoyancy's. Each spring couples a few nodes of one
 * cell, by a symmetric matrix, along one direction. Like cells, springs add up over the ranks.
 */
final class Springs {
  private final int dimension;
  private final int size;
  private final IntArrayList nodes = new IntArrayList();
  private final DoubleArrayList directions = new DoubleArrayList();
  private final DoubleArrayList matrices = new DoubleArrayList();
  private final double[] stretches;

  /** Each spring couples {@code size} nodes. */
  Springs(int dimension, int size) {
    this.dimension = dimension;
    this.size = size;
    stretches = new double[size];
  }

  void clear() {
    nodes.clear();
    directions.clear();
    matrices.clear();
  }

  void add(int[] coupled, double[] direction, double[] matrix) {
    nodes.addElements(nodes.size(), coupled, 0, size);
    directions.addElements(directions.size(), direction, 0, dimension);
    matrices.addElements(matrices.size(), matrix, 0, size * size);
  }

  void addForces(double[] displacement, double[] forces) {
    int[] node = nodes.elements();
    double[] direction = directions.elements();
    double[] matrix = matrices.elements();
    for (int spring = 0; spring < count(); spring++) {
      for (int i = 0; i < dimension; i++) {
        double along = direction[spring * dimension + i];
        for (int a = 0; a < size && (along != 0 || i == 0); a++) {
          double stretch = along * displacement[node[spring * size + a] * dimension + i];
          stretches[a] = i == 0 ? stretch : stretches[a] + stretch;
        }
      }
      for (int a = 0; a < size; a++) {
        double force = 0;
        for (int b = 0; b < size; b++) {
          force += matrix[(spring * size + a) * size + b] * stretches[b];
        }
        for (int i = 0; i < dimension; i++) {
          forces[node[spring * size + a] * dimension + i] +=
              force * direction[spring * dimension + i];
        }
      }
    }
  }

  void addDiagonal(double[] diagonal) {
    for (int at = 0; at < nodes.size(); at++) {
      for (int i = 0; i < dimension; i++) {
        double along = directions.getDouble(at / size * dimension + i);
        diagonal[nodes.getInt(at) * dimension + i] +=
            along * along * matrices.getDouble(at * size + at % size);
      }
    }
  }

  /** Adds them to a matrix whose first groups are the nodes. */
  void addTo(SparseBlocks matrix) {
    for (int entry = 0; entry < matrices.size(); entry++) {
      int spring = entry / (size * size);
      matrix.addRankOne(
          nodes.getInt(entry / size),
          nodes.getInt(spring * size + entry % size),
          matrices.getDouble(entry),
          directions.elements(),
          spring * dimension);
    }
  }

  /** Adds them to the matrix of a linear field, which at a node is the mean of its two ends. */
  void addToLinear(SparseBlocks matrix, int[] nodeEnds) {
    for (int entry = 0; entry < matrices.size(); entry++) {
      int spring = entry / (size * size);
      int row = nodes.getInt(entry / size);
      int column = nodes.getInt(spring * size + entry % size);
      for (int ends = 0; ends < 4; ends++) {
        matrix.addRankOne(
            nodeEnds[2 * row + ends / 2],
            nodeEnds[2 * column + ends % 2],
            matrices.getDouble(entry) / 4,
            directions.elements(),
            spring * dimension);
      }
    }
  }

  private int count() {
    return nodes.size() / size;
  }
}
