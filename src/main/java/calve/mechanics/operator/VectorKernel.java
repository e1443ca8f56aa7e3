package calve.mechanics.operator;

import static calve.fem.Batches.LANES;

import calve.fem.Arithmetic;
import calve.fem.Batches;
import calve.fem.CellMetrics;
import calve.fem.DeformedMesh;
import calve.mesh.Mesh;
import java.util.Arrays;

/**
 * The {@link Kernel} for tetrahedra, vectorised across cells: for each batch it gathers, runs the
 * {@link VectorStages}, and scatters. The stages have single precision. That is enough for a
 * Jacobian, because only Newton's residual determines the solution.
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

  /** In batches: each node's first index in a field, and each vertex. Padding has zero moduli. */
  private final int[] nodes;

  private final int[] vertices;

  private final float[] nodal = new float[3 * NODES];
  private final float[] along = new float[36 * LANES];
  private final float[] corners = new float[CORNERS];
  private final float[] pressureStresses = new float[CORNERS];
  private final float[] traces = new float[CORNERS];

  private long copiedEdition = -1;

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
  private void updateCopies() {
    if (copiedEdition == moduli.edition) {
      return;
    }
    copiedEdition = moduli.edition;
    Arithmetic.narrow(metrics.batchedGradients(), gradients);
    Arithmetic.narrow(moduli.weights, weights);
    Arithmetic.narrow(moduli.compliances, compliances);
  }

  static int lanes() {
    return VectorStages.STEP;
  }

  @Override
  public void addShear(double[] displacement, double[] forces) {
    updateCopies();
    Arrays.fill(pressureStresses, 0);
    for (int batch = 0; batch < batches; batch++) {
      gather(batch * NODES, displacement);
      applyStiffness(batch, 0);
      scatter(batch * NODES, forces);
    }
  }

  @Override
  public void addShear(float[] displacement, float[] forces) {
    updateCopies();
    Arrays.fill(pressureStresses, 0);
    for (int batch = 0; batch < batches; batch++) {
      gather(batch * NODES, displacement);
      applyStiffness(batch, 0);
      scatter(batch * NODES, forces);
    }
  }

  @Override
  public void addPressureGradient(double[] pressure, double[] forces) {
    updateCopies();
    for (int batch = 0; batch < batches; batch++) {
      gatherPressures(batch * CORNERS, pressure);
      for (int lane = 0; lane < LANES; lane += VectorStages.STEP) {
        VectorStages.push(gradients, batch * 9 * LANES + lane, pressureStresses, along, lane);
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
    updateCopies();
    for (int batch = 0; batch < batches; batch++) {
      gather(batch * NODES, displacement);
      gatherPressures(batch * CORNERS, pressure);
      applyStiffness(batch, (float) DEVIATOR);
      scatter(batch * NODES, forces);
      scatterContinuity(batch * CORNERS, continuity);
    }
  }

  private void applyStiffness(int batch, float traceShare) {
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
            pressureStresses,
            traces,
            point * LANES + lane,
            traceShare);
      }
    }
    for (int lane = 0; lane < LANES; lane += VectorStages.STEP) {
      for (int component = 0; component < 3; component++) {
        VectorStages.integrate(
            along, component * 12 * LANES + lane, nodal, component * NODES + lane);
      }
    }
  }

  /** Subtracts each cell's translation before rounding, as it can be far larger than the strain. */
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

  private void gatherPressures(int first, double[] pressure) {
    for (int k = 0; k < CORNERS; k++) {
      corners[k] = (float) pressure[vertices[first + k]];
    }
    for (int lane = 0; lane < LANES; lane += VectorStages.STEP) {
      VectorStages.pressures(weights, first, corners, pressureStresses, lane);
    }
  }

  private void scatterContinuity(int first, double[] continuity) {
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
