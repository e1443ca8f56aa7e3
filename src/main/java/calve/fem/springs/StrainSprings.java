package calve.fem.springs;

import calve.mesh.Mesh;
import calve.mesh.Simplex;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A list of springs on components of strain. Each adds {@code k c c^T} to the matrix of one cell,
 * where {@code c . u} is that component in the cell.
 */
public final class StrainSprings implements LocalStiffness {
  private final Mesh mesh;
  private final int d;
  private final int nodes;
  private final int width;
  private final IntArrayList cells = new IntArrayList();
  private final DoubleArrayList stiffnesses = new DoubleArrayList();
  private final DoubleArrayList vectors = new DoubleArrayList();

  private final IntArrayList shearedCells = new IntArrayList();
  private final DoubleArrayList shears = new DoubleArrayList();

  /** One cell's displacements and forces. */
  private final double[] local;

  private final double[] localForces;

  public StrainSprings(Mesh mesh) {
    this.mesh = mesh;
    d = mesh.dimension();
    nodes = Simplex.nodeCount(d);
    width = nodes * d;
    local = new double[width];
    localForces = new double[width];
  }

  public void clear() {
    cells.clear();
    stiffnesses.clear();
    vectors.clear();
    shearedCells.clear();
    shears.clear();
  }

  /** See {@link Stiffening}. */
  public void addShear(int cell, double shear) {
    shearedCells.add(cell);
    shears.add(shear);
  }

  /**
   * {@code c} has a vector for each node of the cell. A cell's springs should be added together.
   */
  public void add(int cell, double stiffness, double[] c) {
    cells.add(cell);
    stiffnesses.add(stiffness);
    vectors.addElements(vectors.size(), c, 0, width);
  }

  @Override
  public void addForces(double[] displacement, double[] forces) {
    for (int spring = 0; spring < cells.size(); ) {
      int cell = cells.getInt(spring);
      for (int at = 0; at < width; at++) {
        local[at] = displacement[entry(cell, at)];
      }
      spring = multiply(spring);
      for (int at = 0; at < width; at++) {
        forces[entry(cell, at)] += localForces[at];
      }
    }
  }

  @Override
  public void addForces(float[] displacement, float[] forces) {
    for (int spring = 0; spring < cells.size(); ) {
      int cell = cells.getInt(spring);
      for (int at = 0; at < width; at++) {
        local[at] = displacement[entry(cell, at)];
      }
      spring = multiply(spring);
      for (int at = 0; at < width; at++) {
        forces[entry(cell, at)] += (float) localForces[at];
      }
    }
  }

  /**
   * Half the l1 norm of each row. Under the diagonal itself, a spring's eigenvalue would be its
   * number of entries, and the smoother would damp nothing else.
   */
  @Override
  public void addDiagonal(double[] diagonal) {
    double[] c = vectors.elements();
    for (int spring = 0; spring < cells.size(); spring++) {
      double factor = boundFactor(spring);
      for (int at = 0; at < width; at++) {
        diagonal[entry(cells.getInt(spring), at)] += factor * Math.abs(c[spring * width + at]);
      }
    }
  }

  @Override
  public void forEachBoundedSpring(Bound action) {
    for (int spring = 0; spring < cells.size(); spring++) {
      action.accept(cells.getInt(spring), boundFactor(spring), vectors.elements(), spring * width);
    }
  }

  private double boundFactor(int spring) {
    double norm = 0;
    for (int at = spring * width; at < (spring + 1) * width; at++) {
      norm += Math.abs(vectors.getDouble(at));
    }
    return stiffnesses.getDouble(spring) * norm / 2;
  }

  @Override
  public void addTo(Couplings matrix) {
    for (int spring = 0; spring < cells.size(); spring++) {
      addBlocks(matrix, spring, mesh.cellNodes(), nodes, vectors.elements(), spring * width);
    }
  }

  @Override
  public void addToLinear(Couplings matrix, int[] nodeEnds) {
    int[][] edges = Simplex.edges(d);
    for (int spring = 0; spring < cells.size(); spring++) {
      vectors.getElements(spring * width, local, 0, width);
      for (int edge = 0; edge < edges.length; edge++) {
        for (int i = 0; i < d; i++) {
          local[edges[edge][0] * d + i] += local[(d + 1 + edge) * d + i] / 2;
          local[edges[edge][1] * d + i] += local[(d + 1 + edge) * d + i] / 2;
        }
      }
      addBlocks(matrix, spring, mesh.cellVertices(), d + 1, local, 0);
    }
  }

  @Override
  public void forEachStiffenedCell(Stiffening action) {
    for (int spring = 0; spring < cells.size(); spring++) {
      action.accept(cells.getInt(spring), stiffnesses.getDouble(spring), 0);
    }
    for (int k = 0; k < shearedCells.size(); k++) {
      action.accept(shearedCells.getInt(k), 0, shears.getDouble(k));
    }
  }

  private void addBlocks(
      Couplings matrix, int spring, int[] groups, int count, double[] c, int from) {
    int first = cells.getInt(spring) * count;
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        matrix.add(
            groups[first + a],
            groups[first + b],
            stiffnesses.getDouble(spring),
            c,
            from + a * d,
            from + b * d);
      }
    }
  }

  /** Sets the forces of one cell's springs, and returns the next cell's first spring. */
  private int multiply(int first) {
    double[] c = vectors.elements();
    Arrays.fill(localForces, 0);
    int spring = first;
    for (; spring < cells.size() && cells.getInt(spring) == cells.getInt(first); spring++) {
      double strain = 0;
      for (int at = 0; at < width; at++) {
        strain += c[spring * width + at] * local[at];
      }
      double force = stiffnesses.getDouble(spring) * strain;
      for (int at = 0; at < width; at++) {
        localForces[at] += force * c[spring * width + at];
      }
    }
    return spring;
  }

  private int entry(int cell, int at) {
    return d == 2
        ? mesh.cellNodes()[cell * nodes + at / 2] * 2 + at % 2
        : mesh.cellNodes()[cell * nodes + at / 3] * 3 + at % 3;
  }
}
