package calve.damage;

import calve.failure.SolverFailure;
import calve.fem.CellMetrics;
import calve.fem.DeformedMesh;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.Sparsity;
import calve.fem.VertexSystem;
import calve.mesh.Mesh;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The projected Newton method for the damage of the {@link CohesiveLaw}. It minimises {@code int
 * share Y g(d) / (2 a) + d - d^2 / 2 + l^2 |grad d|^2 / 2} between bounds, in the initial shape.
 * The energy is not convex, so its local curvature is clipped, and steps are halved until it falls.
 * It works only around the vertices that are driven off their lower bound. All is collective.
 */
final class BoundedDamageSolver {
  private static final double LEAST_CURVATURE = 0.01;

  /** The change of d at which Newton's method stops. */
  private static final double TOLERANCE = 2e-4;

  /** A vertex is driven if Jacobi's step would raise it by this much. */
  private static final double DRIVEN = 1e-5;

  /** The rings of cells around those vertices in which d may change. */
  private static final int RINGS = 3;

  /**
   * While a tip advances the rest has long converged, so steps follow only what moved by this share
   * of the most.
   */
  private static final double MOVING = 0.03;

  private static final int MOST_STEPS = 500;
  private static final int MOST_HALVINGS = 20;

  private final CohesiveLaw law;
  private final Mesh mesh;
  private final Sparsity pattern;
  private final QuadraticCell element;
  private final int corners;
  private final double far;
  private final double[] loads;
  private final double[] volumes;

  /** l^2 times the Laplacian. */
  private final double[] stiffness;

  private final double[] diagonal;
  private final VertexSystem system;

  /** The vertices that may change, the cells around them, and those of them that no bound holds. */
  private final IntArrayList rows = new IntArrayList();

  private final IntArrayList cells = new IntArrayList();
  private final IntArrayList free = new IntArrayList();

  /** Minus the gradient of the energy: this rank's share, and the whole. */
  private final double[] descent;

  private final double[] summed;
  private final double[] step;
  private final double[] start;

  /** 1 at the vertices that {@link #select} chose. */
  private final double[] selected;

  /** At one cell's points: the damage, and the slope and the curvature of the local energy. */
  private final double[] atPoints = new double[4];

  private final double[] slopes = new double[4];
  private final double[] curvatures = new double[4];

  /** {@code loads} has Y at each point, and may change between solves. */
  BoundedDamageSolver(CohesiveLaw law, DeformedMesh shape, double[] loads) {
    this.law = law;
    this.loads = loads;
    mesh = shape.mesh();
    pattern = shape.vertexPattern();
    element = QuadraticCell.of(mesh, shape.metrics());
    corners = mesh.dimension() + 1;
    far = Quadrature.farCoordinate(mesh.dimension());
    system = new VertexSystem(shape, 1);
    CellMetrics initial = new CellMetrics(mesh, mesh.initial());
    volumes = initial.volumes();
    stiffness = new double[system.values.length];
    initial.addLaplacian(pattern, cell -> law.lengthScale() * law.lengthScale(), stiffness);
    diagonal = new double[mesh.vertices().size()];
    Arrays.setAll(diagonal, vertex -> stiffness[system.diagonalEntry(vertex)]);
    mesh.vertices().halo().sum(diagonal, 1);
    descent = new double[diagonal.length];
    summed = new double[diagonal.length];
    step = new double[diagonal.length];
    start = new double[diagonal.length];
    selected = new double[diagonal.length];
  }

  /**
   * Chooses where to solve, for shares up to this one. Says whether the damage is driven anywhere.
   */
  boolean select(double[] lower, double share) {
    double[] marks = step;
    Arrays.setAll(marks, vertex -> lower[vertex] > 0 ? 1 : 0);
    choose(marks, 1);
    linearise(share, lower, false);
    Arrays.fill(marks, 0);
    boolean any = false;
    for (int k = 0; k < rows.size(); k++) {
      int vertex = rows.getInt(k);
      marks[vertex] =
          Math.min(summed[vertex] / diagonal[vertex], 1 - lower[vertex]) > DRIVEN ? 1 : 0;
      any |= marks[vertex] > 0;
    }
    choose(marks, RINGS);
    System.arraycopy(marks, 0, selected, 0, marks.length);
    return mesh.ranks().any(any);
  }

  /**
   * Sets {@code damage} to a minimum that is above {@code lower} by at most {@code rise}.
   *
   * @throws SolverFailure if it does not converge
   */
  void solve(double share, double[] lower, double rise, double[] damage) {
    System.arraycopy(lower, 0, damage, 0, damage.length);
    boolean isWhole = true;
    for (int count = 0; count < MOST_STEPS; count++) {
      linearise(share, damage, true);
      free.clear();
      for (int k = 0; k < rows.size(); k++) {
        int vertex = rows.getInt(k);
        double room =
            summed[vertex] > 0
                ? Math.min(1, lower[vertex] + rise) - damage[vertex]
                : damage[vertex] - lower[vertex];
        if (room > 1e-9) {
          free.add(vertex);
        }
      }
      Arrays.fill(step, 0);
      system.solve(free, descent, step, 0.003);
      double change = search(share, lower, rise, damage);
      if (change < TOLERANCE && isWhole) {
        return;
      }
      isWhole = change < TOLERANCE;
      if (isWhole) {
        list(selected);
      } else {
        Arrays.setAll(
            step,
            vertex ->
                Math.abs(damage[vertex] - start[vertex]) > Math.max(TOLERANCE, MOVING * change)
                    ? 1
                    : 0);
        widen(step, 1);
        Arrays.setAll(step, vertex -> step[vertex] * selected[vertex]);
        list(step);
      }
    }
    throw new SolverFailure(
        "the solve for the damage did not converge in " + MOST_STEPS + " steps");
  }

  /** The most that g falls at a point of this rank's chosen cells. */
  double largestLossOfStiffness(double[] from, double[] to) {
    double most = 0;
    for (int k = 0; k < cells.size(); k++) {
      element.interpolate(cells.getInt(k), from, slopes);
      element.interpolate(cells.getInt(k), to, atPoints);
      for (int point = 0; point < corners; point++) {
        most = Math.max(most, law.degradation(slopes[point]) - law.degradation(atPoints[point]));
      }
    }
    return most;
  }

  /** In joules. */
  double crackEnergy(double[] damage) {
    double total = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      total += localEnergy(cell, 0, damage);
    }
    for (int vertex = 0; vertex < damage.length; vertex++) {
      total += damage[vertex] == 0 ? 0 : damage[vertex] * product(vertex, damage) / 2;
    }
    return mesh.ranks().sum(total) * 2 * law.fractureEnergy() / (Math.PI * law.lengthScale());
  }

  /** Takes the step, halved until the energy falls, and returns the largest change. */
  private double search(double share, double[] lower, double rise, double[] damage) {
    System.arraycopy(damage, 0, start, 0, damage.length);
    double before = localEnergy(share, damage);
    double change = 0;
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
      change = 0;
      for (int k = 0; k < free.size(); k++) {
        int vertex = free.getInt(k);
        double moved = start[vertex] + Math.scalb(step[vertex], -halving);
        damage[vertex] =
            Math.max(lower[vertex], Math.min(Math.min(1, lower[vertex] + rise), moved));
        change = Math.max(change, Math.abs(damage[vertex] - start[vertex]));
      }
      change = mesh.ranks().max(change);
      if (change < TOLERANCE) {
        break;
      }
      double gain = localEnergy(share, damage) - before;
      for (int k = 0; k < free.size(); k++) {
        int vertex = free.getInt(k);
        gain +=
            (damage[vertex] - start[vertex])
                * (product(vertex, damage) + product(vertex, start))
                / 2;
      }
      if (mesh.ranks().sum(gain) < 0) {
        break;
      }
    }
    return change;
  }

  /** Finds the gradient and, if asked, the matrix of Newton's step. */
  private void linearise(double share, double[] damage, boolean withMatrix) {
    Arrays.fill(descent, 0);
    int[] starts = pattern.starts();
    for (int k = 0; k < rows.size(); k++) {
      int vertex = rows.getInt(k);
      descent[vertex] = -product(vertex, damage);
      System.arraycopy(
          stiffness,
          starts[vertex],
          system.values,
          starts[vertex],
          starts[vertex + 1] - starts[vertex]);
    }
    for (int k = 0; k < cells.size(); k++) {
      addCell(cells.getInt(k), share, damage, withMatrix);
    }
    System.arraycopy(descent, 0, summed, 0, summed.length);
    mesh.vertices().halo().sum(summed, 1);
  }

  private void addCell(int cell, double share, double[] damage, boolean withMatrix) {
    double a = law.ratio();
    double weight = volumes[cell] / corners;

    element.interpolate(cell, damage, atPoints);
    for (int point = 0; point < corners; point++) {
      double sound = 1 - atPoints[point];
      double inverse = 1 / (a + (1 - a) * sound * sound);
      double drive = share * loads[cell * corners + point] * inverse * inverse;
      slopes[point] = weight * sound * (1 - drive);
      curvatures[point] =
          weight
              * Math.max(LEAST_CURVATURE, drive * (1 - 4 * (1 - a) * sound * sound * inverse) - 1);
    }
    element.subtractAtVertices(cell, slopes, descent);
    if (withMatrix) {
      pattern.addMass(cell, far, curvatures, system.values);
    }
  }

  /** Of this rank's chosen cells, without the gradient's term. */
  private double localEnergy(double share, double[] damage) {
    double total = 0;
    for (int k = 0; k < cells.size(); k++) {
      total += localEnergy(cells.getInt(k), share, damage);
    }
    return total;
  }

  private double localEnergy(int cell, double share, double[] damage) {
    double a = law.ratio();
    double sum = 0;
    element.interpolate(cell, damage, atPoints);
    for (int point = 0; point < corners; point++) {
      double square = (1 - atPoints[point]) * (1 - atPoints[point]);
      sum +=
          share * loads[cell * corners + point] * square / (a * (a + (1 - a) * square))
              + 1
              - square;
    }
    return sum * volumes[cell] / (2 * corners);
  }

  /** This rank's share of one row of the stiffness times a field. */
  private double product(int vertex, double[] field) {
    double sum = 0;
    for (int entry = pattern.starts()[vertex]; entry < pattern.starts()[vertex + 1]; entry++) {
      sum += stiffness[entry] * field[pattern.neighbours()[entry]];
    }
    return sum;
  }

  /** Widens the marks by some rings, and lists the marked vertices and their cells. */
  private void choose(double[] marks, int rings) {
    widen(marks, rings);
    list(marks);
  }

  private void widen(double[] marks, int rings) {
    for (int ring = 0; ring < rings; ring++) {
      listRows(marks);
      for (int k = 0; k < rows.size(); k++) {
        int vertex = rows.getInt(k);
        for (int entry = pattern.starts()[vertex]; entry < pattern.starts()[vertex + 1]; entry++) {
          marks[pattern.neighbours()[entry]] = 1;
        }
      }
      mesh.vertices().halo().max(marks, 1);
    }
  }

  private void listRows(double[] marks) {
    rows.clear();
    for (int vertex = 0; vertex < marks.length; vertex++) {
      if (marks[vertex] > 0) {
        rows.add(vertex);
      }
    }
  }

  private void list(double[] marks) {
    listRows(marks);
    cells.clear();
    int[] vertices = mesh.cellVertices();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int at = cell * corners;
      if (marks[vertices[at]]
              + marks[vertices[at + 1]]
              + marks[vertices[at + 2]]
              + marks[vertices[at + corners - 1]]
          > 0) {
        cells.add(cell);
      }
    }
  }
}
