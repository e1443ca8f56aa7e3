package calve.motion;

import calve.failure.SolverFailure;
import calve.fem.Arithmetic;
import calve.fem.DeformedMesh;
import calve.fem.ScreenedPoisson;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import calve.mesh.query.Faces;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Moves faces that lose or gain ice: tops and undersides vertically, and cliffs horizontally, as
 * their rates are measured. The vertices within about a thickness follow, so that the cells keep
 * their shape. All is collective.
 */
public final class Ablation implements AutoCloseable {
  /**
   * The faces that one process acts on.
   *
   * @param rates for each face tag, the ice gained at x and y, in metres a second
   */
  public record Exchange(List<Optional<DoubleBinaryOperator>> rates, boolean onlyUnderWater) {}

  /** Cliffs whose normals span a determinant above this make a corner. */
  private static final double CORNER = 0.02;

  /** At a vertex, sums over its cliffs: n n as xx, xy and yy; n times the gain; and any gain. */
  private static final int SUMS = 6;

  private final DeformedMesh shape;
  private final Mesh mesh;
  private final int d;
  private final double reach;
  private final ScreenedPoisson solver;
  private final int[] faces;
  private final double[] area = new double[3];

  /** {@code reach} is how far into the ice the vertices follow a face. */
  public Ablation(DeformedMesh shape, double reach) {
    this.shape = shape;
    this.reach = reach;
    mesh = shape.mesh();
    d = mesh.dimension();
    solver = new ScreenedPoisson("ablation", shape);
    int[] tags = mesh.faceTags();
    faces = IntStream.range(0, tags.length).filter(face -> tags[face] >= 0).toArray();
  }

  /**
   * Moves the positions by what a process does in this many seconds. Returns the volume gained.
   *
   * @throws SolverFailure if a cell would turn inside out
   */
  public double applyMassBalance(Exchange process, double seconds, double[] positions) {
    double[] gains =
        Arrays.stream(faces).mapToDouble(f -> seconds * rate(process, f, positions)).toArray();
    solver.setDiffusion(shape.metrics(), cell -> reach * reach);
    double[][] moves = new double[3][mesh.vertices().size()];
    moveCliffs(gains, moves);
    moveFlats(gains, positions, moves);
    double before = volume(positions);
    for (int at = 0; at < positions.length; at++) {
      positions[at] += moves[at % d == d - 1 ? 2 : at % d][at / d];
    }
    double after = volume(positions);
    if (Double.isNaN(after)) {
      throw new SolverFailure(
          "melt or accumulation turned a cell inside out; the mesh cannot follow a face that far");
    }
    return after - before;
  }

  private double rate(Exchange process, int face, double[] positions) {
    DoubleBinaryOperator rate = process.rates().get(mesh.faceTags()[face]).orElse(null);
    if (rate == null) {
      return 0;
    }
    double x = 0;
    double y = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int corner = 1; corner <= d; corner++) {
      int at = d * vertex(face, corner);
      x += positions[at] / d;
      y += d == 3 ? positions[at + 1] / d : 0;
      low = Math.min(low, positions[at + d - 1]);
      high = Math.max(high, positions[at + d - 1]);
    }
    double wet = high <= 0 ? 1 : low >= 0 ? 0 : low / (low - high);
    return rate.applyAsDouble(x, y) * (process.onlyUnderWater() ? wet : 1);
  }

  /**
   * A vertex moves so as to fit the gains of its cliffs best, and along those that gain nothing.
   */
  private void moveCliffs(double[] gains, double[][] moves) {
    double[] sums = new double[SUMS * moves[0].length];
    boolean any = false;
    for (int i = 0; i < faces.length; i++) {
      for (int corner = 1; corner <= d && isCliff(faces[i]); corner++) {
        int at = SUMS * vertex(faces[i], corner);
        double size = Math.hypot(area[0], area[1]);
        sums[at] += area[0] * area[0] / size;
        sums[at + 1] += area[0] * area[1] / size;
        sums[at + 2] += area[1] * area[1] / size;
        sums[at + 3] += area[0] * gains[i];
        sums[at + 4] += area[1] * gains[i];
        sums[at + 5] += Math.abs(gains[i]);
        any |= gains[i] != 0;
      }
    }
    if (!mesh.ranks().any(any)) {
      return;
    }
    mesh.vertices().halo().sum(sums, SUMS);
    int[] held = vertices(vertex -> fit(sums, vertex, moves));
    for (int axis = 0; axis < d - 1; axis++) {
      spread(moves[axis], held);
    }
    for (int vertex : vertices(v -> sums[SUMS * v] + sums[SUMS * v + 2] > 0)) {
      int at = SUMS * vertex;
      if (Arrays.binarySearch(held, vertex) < 0) {
        double trace = sums[at] + sums[at + 2];
        double x = moves[0][vertex];
        moves[0][vertex] -= (sums[at] * x + sums[at + 1] * moves[1][vertex]) / trace;
        moves[1][vertex] -= (sums[at + 1] * x + sums[at + 2] * moves[1][vertex]) / trace;
      }
    }
  }

  /** Sets a vertex's horizontal move, and says whether its cliffs decide it. */
  private boolean fit(double[] sums, int vertex, double[][] moves) {
    int at = SUMS * vertex;
    double trace = sums[at] + sums[at + 2];
    double determinant = sums[at] * sums[at + 2] - sums[at + 1] * sums[at + 1];
    if (determinant > CORNER * trace * trace) {
      moves[0][vertex] = (sums[at + 2] * sums[at + 3] - sums[at + 1] * sums[at + 4]) / determinant;
      moves[1][vertex] = (sums[at] * sums[at + 4] - sums[at + 1] * sums[at + 3]) / determinant;
      return true;
    }
    if (trace > 0) {
      moves[0][vertex] = sums[at + 3] / trace;
      moves[1][vertex] = sums[at + 4] / trace;
    }
    return trace > 0 && (d == 2 || sums[at + 5] > 0);
  }

  /** A vertex that has moved sideways also follows the slope of its faces. */
  private void moveFlats(double[] gains, double[] positions, double[][] moves) {
    double[] sums = new double[2 * moves[2].length];
    for (int i = 0; i < faces.length; i++) {
      if (!isCliff(faces[i])) {
        Faces.areaVector(d, positions, mesh.cellVertices(), faces[i], area);
        for (int corner = 1; corner <= d; corner++) {
          int vertex = vertex(faces[i], corner);
          double swept = area[0] * moves[0][vertex] + area[1] * moves[1][vertex];
          sums[2 * vertex] += area[2] * gains[i] - Math.signum(area[2]) * swept;
          sums[2 * vertex + 1] += Math.abs(area[2]);
        }
      }
    }
    mesh.vertices().halo().sum(sums, 2);
    int[] held = vertices(vertex -> sums[2 * vertex + 1] > 0);
    for (int vertex : held) {
      moves[2][vertex] = sums[2 * vertex] / sums[2 * vertex + 1];
    }
    spread(moves[2], held);
  }

  private void spread(double[] move, int[] held) {
    solver.solve(shape.vertexVolumes(), new double[move.length], move, held);
  }

  /** Leaves the face's initial area vector in {@link #area}. */
  private boolean isCliff(int face) {
    Faces.areaVector(d, mesh.initial(), mesh.cellVertices(), face, area);
    return area[2] * area[2] < Faces.STEEP * Faces.STEEP * Arithmetic.dot(area, area, 0, 3);
  }

  /** NaN if any cell is inside out. */
  private double volume(double[] positions) {
    double total = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double volume = Simplex.volume(d, positions, mesh.cellVertices(), cell * (d + 1));
      total += volume > 0 ? volume : Double.NaN;
    }
    return mesh.ranks().sum(total);
  }

  private int vertex(int face, int corner) {
    return Faces.vertex(mesh.cellVertices(), d + 1, face, corner);
  }

  private int[] vertices(IntPredicate chosen) {
    return IntStream.range(0, mesh.vertices().size()).filter(chosen).toArray();
  }

  @Override
  public void close() {
    solver.close();
  }
}
