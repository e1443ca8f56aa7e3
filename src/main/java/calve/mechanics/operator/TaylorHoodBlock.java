package calve.mechanics.operator;

import static calve.material.Tensors.SIZE;
import static calve.material.Tensors.XX;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.ZZ;

import calve.fem.QuadraticCell;
import calve.material.Tensors;
import calve.mesh.Mesh;

/**
 * One Taylor-Hood (P2-P1) pair: a step's displacement and its effective pressure p, with their
 * tangent and the residuals {@code integral of g (s - p I) : grad y} and {@code -integral of g
 * (volume error) r}, for test functions y and r. Arrays have ghosts.
 */
public final class TaylorHoodBlock {
  public final Tangent tangent;
  public final TangentModuli moduli;
  public final Mesh mesh;
  public final QuadraticCell element;
  public final int points;
  public final double[] displacement;
  public final double[] pressure;
  public final double[] forces;
  public final double[] continuity;

  public TaylorHoodBlock(Tangent tangent, double[] displacement, double[] pressure) {
    this.tangent = tangent;
    this.displacement = displacement;
    this.pressure = pressure;
    moduli = tangent.moduli;
    mesh = tangent.mesh;
    element = QuadraticCell.of(mesh, tangent.shape.metrics());
    points = mesh.dimension() + 1;
    forces = tangent.newDisplacement();
    continuity = tangent.newPressure();
  }

  /** The number of this rank's own unknowns. */
  public int size() {
    return tangent.displacements + tangent.pressures;
  }

  /** A point's volume times its degradation. */
  public double weight(int cell, int point) {
    return moduli.weights[moduli.scalarAt(cell, point)];
  }

  /** At a cell's points: the deviator of a nodal field's strain, and its divergence. */
  public void strains(int cell, double[] field, double[] deviators, double[] divergences) {
    element.strains(cell, field, deviators);
    for (int point = 0; point < points; point++) {
      divergences[point] = Tensors.trace(deviators, point * SIZE);
      addIsotropic(deviators, point * SIZE, -divergences[point] * Kernel.DEVIATOR);
    }
  }

  /** A linear field's values at a cell's points. */
  public void interpolate(int cell, double[] field, double[] values) {
    element.interpolate(cell, field, values);
  }

  /**
   * Adds a cell to the residual, and overwrites the stresses and the volume errors.
   *
   * @param stresses the deviatoric stress of unbroken ice at each point
   * @param volumeErrors the divergence, less the dilation that the pressure causes
   */
  public void addCell(int cell, double[] stresses, double[] pressures, double[] volumeErrors) {

    for (int point = 0; point < points; point++) {
      double weight = weight(cell, point);
      addIsotropic(stresses, point * SIZE, -pressures[point]);
      for (int at = point * SIZE; at < (point + 1) * SIZE; at++) {
        stresses[at] *= weight;
      }
      volumeErrors[point] *= weight;
    }
    element.addForces(cell, stresses, forces);
    element.subtractAtVertices(cell, volumeErrors, continuity);
  }

  /** Adds a multiple of this rank's own unknowns, which start at {@code first}. Collective. */
  public void move(double[] step, int first, double multiple) {
    for (int i = 0; i < tangent.displacements; i++) {
      displacement[i] += multiple * step[first + i];
    }
    for (int vertex = 0; vertex < tangent.pressures; vertex++) {
      pressure[vertex] +=
          multiple * tangent.scales[vertex] * step[first + tangent.displacements + vertex];
    }
    mesh.nodes().halo().update(displacement, mesh.dimension());
    mesh.vertices().halo().update(pressure, 1);
  }

  public static void addIsotropic(double[] tensor, int at, double value) {
    tensor[at + XX] += value;
    tensor[at + YY] += value;
    tensor[at + ZZ] += value;
  }
}
