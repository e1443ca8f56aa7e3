package calve.mechanics.operator;

import static calve.material.Tensors.SIZE;
import static calve.material.Tensors.XX;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.ZZ;

import calve.fem.Arithmetic;
import calve.fem.DegradationField;
import calve.fem.QuadraticCell;
import calve.material.Tensors;
import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One Taylor-Hood (P2-P1) pair: a step's displacement and its effective pressure p, with their
 * tangent and the residuals {@code integral of g (s - p I) : grad y} and {@code -integral of g
 * (volume error) r}, for test functions y and r. Arrays have ghosts.
 */
public final class TaylorHoodBlock {
  /** A displacement below this share of the largest cell counts as none. */
  private static final double NEGLIGIBLE = 1e-9;

  public final Tangent tangent;
  public final TangentModuli moduli;
  public final Mesh mesh;
  public final QuadraticCell element;
  public final BatchElement batches;
  public final int points;
  public final double[] displacement;
  public final double[] pressure;
  public final double[] forces;
  public final double[] continuity;

  private final double negligible;
  private final double[] atPoints = new double[4];

  public TaylorHoodBlock(Tangent tangent, double[] displacement, double[] pressure) {
    this.tangent = tangent;
    this.displacement = displacement;
    this.pressure = pressure;
    moduli = tangent.moduli;
    mesh = tangent.mesh;
    element = QuadraticCell.of(mesh, tangent.shape.metrics());
    batches = tangent.element();
    points = mesh.dimension() + 1;
    forces = tangent.newDisplacement();
    continuity = tangent.newPressure();
    double largest = Arithmetic.largest(tangent.shape.metrics().volumes(), mesh.cellCount());
    negligible = NEGLIGIBLE * Math.pow(mesh.ranks().max(largest), 1.0 / mesh.dimension());
  }

  /** The number of this rank's own unknowns. */
  public int size() {
    return tangent.displacements + tangent.pressures;
  }

  /**
   * Sets each point's weight, and its compliance from its bulk modulus. Points count through all
   * cells.
   */
  public void setDamage(DegradationField degradation, IntToDoubleFunction bulkModulus) {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      setDamage(cell, degradation, bulkModulus);
    }
    moduli.markChanged();
  }

  private void setDamage(int cell, DegradationField degradation, IntToDoubleFunction bulkModulus) {
    degradation.atPoints(cell, atPoints);
    double volume = tangent.shape.metrics().volumes()[cell] / points;
    for (int point = 0; point < points; point++) {
      int at = moduli.scalarAt(cell, point);
      moduli.weights[at] = volume * atPoints[point];
      moduli.compliances[at] =
          moduli.weights[at] / bulkModulus.applyAsDouble(cell * points + point);
    }
  }

  public void clearResidual() {
    Arrays.fill(forces, 0);
    Arrays.fill(continuity, 0);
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

  /**
   * Sums the residual over the ranks into a vector from {@code first} on, without what the supports
   * take. Returns the sum of the squares of that, on this rank. Collective.
   */
  public double gatherResidual(double[] residual, int first) {
    mesh.nodes().halo().accumulate(forces, mesh.dimension());
    tangent.gatherContinuity(continuity);
    double[] free = tangent.scratch;
    System.arraycopy(forces, 0, free, 0, tangent.displacements);
    double reactions = tangent.constraints.projectOwned(free);
    System.arraycopy(free, 0, residual, first, tangent.displacements);
    System.arraycopy(continuity, 0, residual, first + tangent.displacements, tangent.pressures);
    return reactions;
  }

  /**
   * The forces that the last residual left at the nodes: at supports, their reactions. Collective.
   */
  public double[] reactions() {
    mesh.nodes().halo().update(forces, mesh.dimension());
    return forces;
  }

  /** This rank's part of {@code r_u . du - r_p . dp}. */
  public double slope(double[] residual, double[] step, int first) {
    int middle = first + tangent.displacements;
    return Arithmetic.dot(residual, step, first, middle)
        - Arithmetic.dot(residual, step, middle, first + size());
  }

  /** The largest correction on any rank, over the largest displacement. Collective. */
  public double relativeChange(double correction, double largestDisplacement) {
    double[] largest = {correction, largestDisplacement};
    mesh.ranks().max(largest);
    return largest[0] / Math.max(largest[1], negligible);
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
