package calve.mechanics.operator;

import static calve.fem.Batches.LANES;

import calve.fem.Arithmetic;
import calve.fem.Batches;
import calve.fem.CellMetrics;
import calve.fem.DeformedMesh;
import calve.mesh.Mesh;
import java.util.Arrays;

/**
 * The kernel for tetrahedra, a batch at a time: it gathers, runs the stages, and scatters. The
 * stages have single precision, which is ample for a tangent: Newton's residual decides the answer.
 */
public final class VectorKernel implements Kernel {
  private static final int NODES = 10 * LANES;
  private static final int CORNERS = 4 * LANES;

  private final TangentModuli moduli;
  private final CellMetrics metrics;
  private final float[] gradients;
  private final float[] weights;
  private final float[] compliances;
  private final int batches;

  /** In batches: three times each node, and each vertex. Padding names the first, harmlessly. */
  private final int[] nodes;

  private final int[] vertices;

  private final float[] nodal = new float[3 * NODES];
  private final float[] along = new float[36 * LANES];
  private final float[] corners = new float[CORNERS];
  private final float[] pushes = new float[CORNERS];
  private final float[] traces = new float[CORNERS];

  private long followed = -1;

  public VectorKernel(DeformedMesh shape, TangentModuli moduli) {
    Mesh mesh = shape.mesh();
    this.moduli = moduli;
    metrics = shape.metrics();
    gradients = new float[metrics.batchedGradients().length];
    weights = new float[moduli.weights.length];
    compliances = new float[weights.length];
    batches = Batches.count(mesh.cellCount());
    nodes = inBatches(mesh.cellNodes(), 10, 3);
    vertices = inBatches(mesh.cellVertices(), 4, 1);
  }

  /** Renews the copies in single precision, if the moduli have been set since they were made. */
  private void follow() {
    if (followed == moduli.edition) {
      return;
    }
    followed = moduli.edition;
    Arithmetic.narrow(metrics.batchedGradients(), gradients);
    Arithmetic.narrow(moduli.weights, weights);
    Arithmetic.narrow(moduli.compliances, compliances);
  }

  static int lanes() {
    return VectorStages.STEP;
  }

  @Override
  public void addShear(double[] displacement, double[] forces) {
    follow();
    Arrays.fill(pushes, 0);
    for (int batch = 0; batch < batches; batch++) {
      gather(batch * NODES, displacement);
      respond(batch);
      scatter(batch * NODES, forces);
    }
  }

  @Override
  public void addShear(float[] displacement, float[] forces) {
    follow();
    Arrays.fill(pushes, 0);
    for (int batch = 0; batch < batches; batch++) {
      gather(batch * NODES, displacement);
      respond(batch);
      scatter(batch * NODES, forces);
    }
  }

  @Override
  public void addPressureGradient(double[] pressure, double[] forces) {
    follow();
    for (int batch = 0; batch < batches; batch++) {
      press(batch * CORNERS, pressure);
      for (int lane = 0; lane < LANES; lane += VectorStages.STEP) {
        VectorStages.push(gradients, batch * 9 * LANES + lane, pushes, along, lane);
        for (int component = 0; component < 3; component++) {
          VectorStages.integrate(
              along, component * 12 * LANES + lane, nodal, component * NODES + lane);
        }
      }
      scatter(batch * NODES, forces);
    }
  }

  @Override
  public void apply(
      double[] displacement, double[] pressure, double[] forces, double[] continuity) {
    follow();
    for (int batch = 0; batch < batches; batch++) {
      gather(batch * NODES, displacement);
      press(batch * CORNERS, pressure);
      respond(batch);
      scatter(batch * NODES, forces);
      squeeze(batch * CORNERS, continuity);
    }
  }

  private void respond(int batch) {
    for (int lane = 0; lane < LANES; lane += VectorStages.STEP) {
      for (int component = 0; component < 3; component++) {
        VectorStages.differentiate(
            nodal, component * NODES + lane, along, component * 12 * LANES + lane);
      }
    }
    for (int lane = 0; lane < LANES; lane += VectorStages.STEP) {
      for (int point = 0; point < 4; point++) {
        VectorStages.stress(
            gradients,
            batch * 9 * LANES + lane,
            moduli.deviatoric,
            (batch * 4 + point) * 6 * LANES + lane,
            along,
            point * 3 * LANES + lane,
            pushes,
            traces,
            point * LANES + lane);
      }
    }
    for (int lane = 0; lane < LANES; lane += VectorStages.STEP) {
      for (int component = 0; component < 3; component++) {
        VectorStages.integrate(
            along, component * 12 * LANES + lane, nodal, component * NODES + lane);
      }
    }
  }

  /**
   * Takes each cell's translation out before rounding, since it can dwarf what strains the cell.
   */
  private void gather(int first, double[] field) {
    float[] values = nodal;
    for (int lane = 0; lane < LANES; lane++) {
      int corner = nodes[first + lane];
      double x = field[corner];
      double y = field[corner + 1];
      double z = field[corner + 2];
      values[lane] = 0;
      values[NODES + lane] = 0;
      values[2 * NODES + lane] = 0;
      for (int row = 1; row < 10; row++) {
        int k = row * LANES + lane;
        int node = nodes[first + k];
        values[k] = (float) (field[node] - x);
        values[NODES + k] = (float) (field[node + 1] - y);
        values[2 * NODES + k] = (float) (field[node + 2] - z);
      }
    }
  }

  private void gather(int first, float[] field) {
    float[] values = nodal;
    for (int k = 0; k < NODES; k++) {
      int node = nodes[first + k];
      values[k] = field[node];
      values[NODES + k] = field[node + 1];
      values[2 * NODES + k] = field[node + 2];
    }
  }

  private void scatter(int first, double[] field) {
    float[] values = nodal;
    for (int k = 0; k < NODES; k++) {
      int node = nodes[first + k];
      field[node] += values[k];
      field[node + 1] += values[NODES + k];
      field[node + 2] += values[2 * NODES + k];
    }
  }

  private void scatter(int first, float[] field) {
    float[] values = nodal;
    for (int k = 0; k < NODES; k++) {
      int node = nodes[first + k];
      field[node] += values[k];
      field[node + 1] += values[NODES + k];
      field[node + 2] += values[2 * NODES + k];
    }
  }

  private void press(int first, double[] pressure) {
    for (int k = 0; k < CORNERS; k++) {
      corners[k] = (float) pressure[vertices[first + k]];
    }
    for (int lane = 0; lane < LANES; lane += VectorStages.STEP) {
      VectorStages.pressures(weights, first, corners, pushes, lane);
    }
  }

  private void squeeze(int first, double[] continuity) {
    for (int lane = 0; lane < LANES; lane += VectorStages.STEP) {
      VectorStages.volumeChanges(weights, compliances, first, traces, corners, lane);
    }
    for (int k = 0; k < CORNERS; k++) {
      continuity[vertices[first + k]] -= corners[k];
    }
  }

  private int[] inBatches(int[] byCell, int rows, int factor) {
    int[] batched = new int[batches * rows * LANES];
    for (int at = 0; at < byCell.length; at++) {
      batched[Batches.first(at / rows, rows) + at % rows * LANES] = factor * byCell[at];
    }
    return batched;
  }
}
