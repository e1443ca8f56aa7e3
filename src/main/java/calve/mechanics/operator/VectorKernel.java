package calve.mechanics.operator;

import static calve.fem.Arithmetic.PLACES;
import static calve.fem.Batches.LANES;
import static calve.mechanics.operator.VectorStages.STEP;

import calve.fem.Arithmetic;
import calve.fem.Batches;
import calve.fem.DeformedMesh;
import calve.material.Tensors;
import calve.mesh.Mesh;
import java.util.Arrays;

/**
 * The {@link Kernel} for tetrahedra, vectorised across cells: for each batch it gathers, runs the
 * {@link VectorStages}, and scatters. The stages have single precision. That is enough for a
 * Jacobian, because only Newton's residual determines the solution.
 */
public final class VectorKernel implements Kernel {
  private static final int NODES = 10 * LANES;

  /** The corners of a batch, and as many points. */
  private static final int POINTS = 4 * LANES;

  private static final int GRADIENTS = 9 * LANES;
  private static final int MODULI = 6 * POINTS;

  private final TangentModuli moduli;
  private final DeformedMesh shape;
  private final float[] gradients;

  /** For each batch its points' weights, and then their compliances. */
  private final float[] volumetric;

  private final int batches;

  /** In batches: each node's first place in a field, and each vertex. Padding has zero moduli. */
  private final int[] nodes;

  private final int[] vertices;

  private final float[] nodal = new float[3 * NODES];
  private final float[] along = new float[9 * POINTS];
  private final float[] tensors = new float[Tensors.SIZE * POINTS];
  private final float[] scalars = new float[POINTS];
  private final float[] isotropic = new float[POINTS];
  private long copiedEdition = -1;
  private long copiedMoves = -1;

  public VectorKernel(DeformedMesh shape, TangentModuli moduli) {
    Mesh mesh = shape.mesh();
    this.moduli = moduli;
    this.shape = shape;
    gradients = new float[shape.metrics().batchedGradients().length];
    volumetric = new float[2 * moduli.weights.length];
    batches = Batches.count(mesh.cellCount());
    nodes = Batches.of(mesh.cellNodes(), 10, 3);
    vertices = Batches.of(mesh.cellVertices(), 4, 1);
  }

  static int lanes() {
    return STEP;
  }

  @Override
  public BatchElement element() {
    return new VectorElement(shape.metrics().batchedGradients(), nodes);
  }

  @Override
  public void addLinearShear(double[] atVertices, float[] forces) {
    updateCopies();
    for (int batch = 0; batch < batches; batch++) {
      addLinearShear(batch, atVertices, forces);
    }
  }

  private void addLinearShear(int batch, double[] atVertices, float[] forces) {
    gatherEdges(batch * POINTS, atVertices);
    for (int lane = 0; lane < LANES; lane += STEP) {
      VectorStages.strains(gradients, batch * GRADIENTS + lane, along, tensors, lane, 1);
    }
    VectorStages.spread(tensors);
    VectorStages.stresses(moduli.deviatoric, batch * MODULI, tensors);
    findForces(batch);
    scatter(batch * NODES, forces);
  }

  /** Sets the first point's derivatives to those of a linear field. */
  private void gatherEdges(int first, double[] field) {
    for (int lane = 0; lane < LANES; lane++) {
      int origin = 3 * vertices[first + lane];
      double x = field[origin];
      double y = field[origin + 1];
      double z = field[origin + 2];
      for (int edge = 0; edge < 3; edge++) {
        int end = 3 * vertices[first + (edge + 1) * LANES + lane];
        along[edge * POINTS + lane] = (float) (field[end] - x);
        along[(3 + edge) * POINTS + lane] = (float) (field[end + 1] - y);
        along[(6 + edge) * POINTS + lane] = (float) (field[end + 2] - z);
      }
    }
  }

  @Override
  public void addShear(float[] displacement, float[] forces) {
    updateCopies();
    for (int batch = 0; batch < batches; batch++) {
      addShear(batch, displacement, forces);
    }
  }

  private void addShear(int batch, float[] displacement, float[] forces) {
    gather(batch * NODES, displacement);
    findStrains(batch);
    VectorStages.stresses(moduli.deviatoric, batch * MODULI, tensors);
    findForces(batch);
    scatter(batch * NODES, forces);
  }

  @Override
  public void pressureGradient(double[] pressure, double[] forces) {
    Arrays.fill(forces, 0);
    updateCopies();
    for (int batch = 0; batch < batches; batch++) {
      gatherPressures(batch * POINTS, pressure);
      for (int lane = 0; lane < LANES; lane += STEP) {
        VectorStages.push(
            gradients,
            batch * GRADIENTS + lane,
            volumetric,
            2 * batch * POINTS + lane,
            scalars,
            along,
            lane);
      }
      integrate();
      scatter(batch * NODES, forces);
    }
  }

  @Override
  public void apply(
      double[] displacement, double[] pressure, double[] forces, double[] continuity) {
    updateCopies();
    Arrays.fill(forces, 0);
    Arrays.fill(continuity, 0);
    for (int batch = 0; batch < batches; batch++) {
      gatherPressures(batch * POINTS, pressure);
      gather(batch * NODES, displacement);
      findStrains(batch);
      VectorStages.volumes(
          moduli.deviatoric,
          batch * MODULI,
          volumetric,
          2 * batch * POINTS,
          tensors,
          scalars,
          isotropic);
      VectorStages.stresses(moduli.deviatoric, batch * MODULI, tensors);
      VectorStages.press(isotropic, tensors);
      findForces(batch);
      scatter(batch * NODES, forces);
      scatterContinuity(batch * POINTS, continuity);
    }
  }

  private void findStrains(int batch) {
    for (int lane = 0; lane < LANES; lane += STEP) {
      for (int component = 0; component < 3; component++) {
        VectorStages.differentiate(
            nodal, component * NODES + lane, along, 3 * component * POINTS + lane);
      }
    }
    for (int lane = 0; lane < LANES; lane += STEP) {
      VectorStages.strains(gradients, batch * GRADIENTS + lane, along, tensors, lane, 4);
    }
  }

  private void findForces(int batch) {
    for (int lane = 0; lane < LANES; lane += STEP) {
      VectorStages.fluxes(gradients, batch * GRADIENTS + lane, tensors, along, lane);
    }
    integrate();
  }

  private void integrate() {
    for (int lane = 0; lane < LANES; lane += STEP) {
      for (int component = 0; component < 3; component++) {
        VectorStages.integrate(
            along, 3 * component * POINTS + lane, nodal, component * NODES + lane);
      }
    }
  }

  /** Subtracts each cell's translation before rounding, as it can be far larger than the strain. */
  private void gather(int first, double[] field) {
    float[] values = nodal;
    for (int lane = 0; lane < LANES; lane++) {
      int corner = nodes[first + lane] & PLACES;
      double x = field[corner];
      double y = field[corner + 1];
      double z = field[corner + 2];
      values[lane] = 0;
      values[NODES + lane] = 0;
      values[2 * NODES + lane] = 0;
      for (int row = 1; row < 10; row++) {
        int k = row * LANES + lane;
        int node = nodes[first + k] & PLACES;
        double zs = field[node + 2];
        double xs = field[node];
        double ys = field[node + 1];
        values[k] = (float) (xs - x);
        values[NODES + k] = (float) (ys - y);
        values[2 * NODES + k] = (float) (zs - z);
      }
    }
  }

  private void gather(int first, float[] field) {
    float[] values = nodal;
    for (int k = 0; k < NODES; k++) {
      int node = nodes[first + k] & PLACES;
      float z = field[node + 2];
      float x = field[node];
      float y = field[node + 1];
      values[k] = x;
      values[NODES + k] = y;
      values[2 * NODES + k] = z;
    }
  }

  private void scatter(int first, double[] field) {
    float[] values = nodal;
    for (int k = 0; k < NODES; k++) {
      int node = nodes[first + k] & PLACES;
      double z = field[node + 2] + values[2 * NODES + k];
      double x = field[node] + values[k];
      double y = field[node + 1] + values[NODES + k];
      field[node] = x;
      field[node + 1] = y;
      field[node + 2] = z;
    }
  }

  private void scatter(int first, float[] field) {
    float[] values = nodal;
    for (int k = 0; k < NODES; k++) {
      int node = nodes[first + k] & PLACES;
      float z = field[node + 2] + values[2 * NODES + k];
      float x = field[node] + values[k];
      float y = field[node + 1] + values[NODES + k];
      field[node] = x;
      field[node + 1] = y;
      field[node + 2] = z;
    }
  }

  private void gatherPressures(int first, double[] pressure) {
    for (int k = 0; k < POINTS; k++) {
      scalars[k] = (float) pressure[vertices[first + k]];
    }
    for (int lane = 0; lane < LANES; lane += STEP) {
      VectorStages.interpolate(scalars, lane);
    }
  }

  private void scatterContinuity(int first, double[] continuity) {
    for (int lane = 0; lane < LANES; lane += STEP) {
      VectorStages.interpolate(scalars, lane);
    }
    for (int k = 0; k < POINTS; k++) {
      continuity[vertices[first + k]] -= scalars[k];
    }
  }

  /** Renews the copies in single precision, if what they copy has changed. */
  private void updateCopies() {
    if (copiedMoves != shape.moves()) {
      copiedMoves = shape.moves();
      Arithmetic.narrow(shape.metrics().batchedGradients(), gradients);
    }
    if (copiedEdition != moduli.edition()) {
      copiedEdition = moduli.edition();
      for (int at = 0; at < moduli.weights.length; at++) {
        volumetric[at + at / POINTS * POINTS] = (float) moduli.weights[at];
        volumetric[at + at / POINTS * POINTS + POINTS] = (float) moduli.compliances[at];
      }
    }
  }
}
