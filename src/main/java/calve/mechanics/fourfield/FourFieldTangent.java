package calve.mechanics.fourfield;

import calve.fem.Arithmetic;
import calve.fem.springs.LocalStiffness;
import calve.mechanics.operator.Tangent;
import calve.petsc.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The symmetric four-by-four operator, on this rank's v, p, w and q in that order: each pair's own
 * {@link Tangent}, and the external forces, such as buoyancy, that couple them. All is collective.
 */
final class FourFieldTangent {
  final Tangent elastic;
  final Tangent viscous;

  /** The number of this rank's own unknowns in one pair. */
  final int half;

  /** While false, w and q are held, and their rows and columns are zero. */
  boolean creeps;

  private final List<LocalStiffness> coupling;
  private final @Nullable SplitStress split;
  private final double[] own;
  private final double[] other;
  private final double[] pressure;
  private final double[] forces;
  private final double[] extra;
  private final double[] continuity;

  FourFieldTangent(
      Tangent elastic,
      Tangent viscous,
      List<LocalStiffness> coupling,
      @Nullable SplitStress split) {
    this.elastic = elastic;
    this.viscous = viscous;
    this.coupling = coupling;
    this.split = split;
    half = elastic.displacements + elastic.pressures;
    own = elastic.newDisplacement();
    other = elastic.newDisplacement();
    forces = elastic.newDisplacement();
    extra = elastic.newDisplacement();
    pressure = elastic.newPressure();
    continuity = elastic.newPressure();
  }

  /** The whole operator. */
  void multiply(Vector in, Vector out) {
    multiplyRow(elastic, in, 0, out);
    if (creeps) {
      multiplyRow(viscous, in, half, out);
    } else {
      Arrays.fill(forces, 0);
      Arrays.fill(continuity, 0);
      write(out, half);
    }
  }

  /** One pair's own block, on vectors of that pair alone. */
  void multiplyPair(Tangent pair, Vector in, Vector out) {
    applyPair(pair, in, 0);
    write(out, 0);
  }

  /** The block between the pairs, on vectors of one pair. */
  void couple(Vector in, Vector out) {
    Arrays.fill(forces, 0);
    Arrays.fill(continuity, 0);
    if (creeps) {
      addCoupling(in, 0, forces);
      elastic.gatherForces(forces);
    }
    write(out, 0);
  }

  private void multiplyRow(Tangent pair, Vector in, int first, Vector out) {
    applyPair(pair, in, first);
    Arrays.fill(extra, 0);
    if (creeps) {
      addCoupling(in, half - first, extra);
    }
    if (split != null && first == 0) {
      split.addTangent(own, extra);
    }
    if (creeps || split != null) {
      pair.gatherForces(extra);
      Arithmetic.axpby(1, extra, 1, forces, pair.displacements);
    }
    write(out, first);
  }

  private void applyPair(Tangent pair, Vector in, int first) {
    in.read(first, pair.displacements, own);
    in.read(first + pair.displacements, pair.pressures, pressure);
    pair.constraints.project(own);
    pair.apply(own, pressure, forces, continuity);
  }

  private void addCoupling(Vector in, int first, double[] sum) {
    in.read(first, elastic.displacements, other);
    elastic.constraints.project(other);
    elastic.mesh.nodes().halo().update(other, elastic.mesh.dimension());
    for (int i = 0; i < coupling.size(); i++) {
      coupling.get(i).addForces(other, sum);
    }
  }

  private void write(Vector out, int first) {
    out.write(first, elastic.displacements, forces);
    out.write(first + elastic.displacements, elastic.pressures, continuity);
  }
}
