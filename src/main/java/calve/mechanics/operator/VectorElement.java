package calve.mechanics.operator;

import static calve.fem.Arithmetic.PLACES;
import static calve.fem.Batches.LANES;
import static calve.material.Tensors.XX;
import static calve.material.Tensors.XY;
import static calve.material.Tensors.XZ;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.YZ;
import static calve.material.Tensors.ZZ;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import calve.fem.Quadrature;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link BatchElement} for tetrahedra, vectorised across cells. It repeats some {@link
 * VectorStages} in double precision, since code that served both would box every vector.
 */
final class VectorElement implements BatchElement {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int STEP = S.length();
  private static final double FAR = Quadrature.farCoordinate(3);
  private static final double RISE = 1 - 4 * FAR;
  private static final int NODES = 10 * LANES;

  private final double[] gradients;
  private final int[] nodes;
  private final double[] nodal = new double[3 * NODES];
  private final double[] along = new double[9 * ROW];

  /** {@code nodes} has each node's first place in a field, in batches. */
  VectorElement(double[] gradients, int[] nodes) {
    this.gradients = gradients;
    this.nodes = nodes;
  }

  @Override
  public void strains(int batch, double[] field, double[] tensors) {
    gather(batch * NODES, field);
    for (int lane = 0; lane < LANES; lane += STEP) {
      for (int component = 0; component < 3; component++) {
        differentiate(nodal, component * NODES + lane, along, 3 * component * ROW + lane);
      }
    }
    for (int lane = 0; lane < LANES; lane += STEP) {
      symmetrise(gradients, batch * 9 * LANES + lane, along, tensors, lane);
    }
  }

  @Override
  public void addForces(int batch, double[] tensors, double[] forces) {
    for (int lane = 0; lane < LANES; lane += STEP) {
      fluxes(gradients, batch * 9 * LANES + lane, tensors, along, lane);
    }
    for (int lane = 0; lane < LANES; lane += STEP) {
      for (int component = 0; component < 3; component++) {
        integrate(along, 3 * component * ROW + lane, nodal, component * NODES + lane);
      }
    }
    scatter(batch * NODES, forces);
  }

  private void gather(int first, double[] field) {
    double[] values = nodal;
    for (int k = 0; k < NODES; k++) {
      int node = nodes[first + k] & PLACES;
      double z = field[node + 2];
      values[k] = field[node];
      values[NODES + k] = field[node + 1];
      values[2 * NODES + k] = z;
    }
  }

  private void scatter(int first, double[] field) {
    double[] values = nodal;
    for (int k = 0; k < NODES; k++) {
      int node = nodes[first + k] & PLACES;
      double z = field[node + 2] + values[2 * NODES + k];
      field[node] += values[k];
      field[node + 1] += values[NODES + k];
      field[node + 2] = z;
    }
  }

  private static void differentiate(double[] nodal, int in, double[] along, int out) {
    in &= PLACES;
    out &= PLACES;
    var u0 = fromArray(S, nodal, in);
    var u1 = fromArray(S, nodal, in + LANES);
    var u2 = fromArray(S, nodal, in + 2 * LANES);
    var u3 = fromArray(S, nodal, in + 3 * LANES);
    var u01 = fromArray(S, nodal, in + 4 * LANES);
    var u12 = fromArray(S, nodal, in + 5 * LANES);
    var u02 = fromArray(S, nodal, in + 6 * LANES);
    var u03 = fromArray(S, nodal, in + 7 * LANES);
    var u13 = fromArray(S, nodal, in + 8 * LANES);
    var u23 = fromArray(S, nodal, in + 9 * LANES);
    var far = broadcast(S, 4 * FAR);
    var own = broadcast(S, 4 * FAR - 1);
    var rise = broadcast(S, 4 * RISE);
    var a = u1.sub(u0).fma(own, u12.sub(u02).add(u13.sub(u03)).mul(far));
    var b = u2.sub(u0).fma(own, u12.sub(u01).add(u23.sub(u03)).mul(far));
    var c = u3.sub(u0).fma(own, u13.sub(u01).add(u23.sub(u02)).mul(far));
    u01.sub(u0).fma(rise, a).intoArray(along, out);
    u02.sub(u0).fma(rise, b).intoArray(along, out + ROW);
    u03.sub(u0).fma(rise, c).intoArray(along, out + 2 * ROW);
    u1.sub(u01).fma(rise, a).intoArray(along, out + LANES);
    u12.sub(u01).fma(rise, b).intoArray(along, out + ROW + LANES);
    u13.sub(u01).fma(rise, c).intoArray(along, out + 2 * ROW + LANES);
    u12.sub(u02).fma(rise, a).intoArray(along, out + 2 * LANES);
    u2.sub(u02).fma(rise, b).intoArray(along, out + ROW + 2 * LANES);
    u23.sub(u02).fma(rise, c).intoArray(along, out + 2 * ROW + 2 * LANES);
    u13.sub(u03).fma(rise, a).intoArray(along, out + 3 * LANES);
    u23.sub(u03).fma(rise, b).intoArray(along, out + ROW + 3 * LANES);
    u3.sub(u03).fma(rise, c).intoArray(along, out + 2 * ROW + 3 * LANES);
  }

  private static void symmetrise(
      double[] gradients, int g, double[] along, double[] tensors, int lane) {
    g &= PLACES;
    var ax = fromArray(S, gradients, g);
    var ay = fromArray(S, gradients, g + LANES);
    var az = fromArray(S, gradients, g + 2 * LANES);
    var bx = fromArray(S, gradients, g + 3 * LANES);
    var by = fromArray(S, gradients, g + 4 * LANES);
    var bz = fromArray(S, gradients, g + 5 * LANES);
    var cx = fromArray(S, gradients, g + 6 * LANES);
    var cy = fromArray(S, gradients, g + 7 * LANES);
    var cz = fromArray(S, gradients, g + 8 * LANES);
    var half = broadcast(S, 0.5);
    for (int point = lane; point < 4 * LANES; point += LANES) {
      int at = point & 0xff;
      var a = fromArray(S, along, at);
      var b = fromArray(S, along, at + ROW);
      var c = fromArray(S, along, at + 2 * ROW);
      var xy = a.fma(ay, b.fma(by, c.mul(cy)));
      var xz = a.fma(az, b.fma(bz, c.mul(cz)));
      a.fma(ax, b.fma(bx, c.mul(cx))).intoArray(tensors, at + XX * ROW);
      a = fromArray(S, along, at + 3 * ROW);
      b = fromArray(S, along, at + 4 * ROW);
      c = fromArray(S, along, at + 5 * ROW);
      var yz = a.fma(az, b.fma(bz, c.mul(cz)));
      a.fma(ax, b.fma(bx, c.fma(cx, xy))).mul(half).intoArray(tensors, at + XY * ROW);
      a.fma(ay, b.fma(by, c.mul(cy))).intoArray(tensors, at + YY * ROW);
      a = fromArray(S, along, at + 6 * ROW);
      b = fromArray(S, along, at + 7 * ROW);
      c = fromArray(S, along, at + 8 * ROW);
      a.fma(ax, b.fma(bx, c.fma(cx, xz))).mul(half).intoArray(tensors, at + XZ * ROW);
      a.fma(ay, b.fma(by, c.fma(cy, yz))).mul(half).intoArray(tensors, at + YZ * ROW);
      a.fma(az, b.fma(bz, c.mul(cz))).intoArray(tensors, at + ZZ * ROW);
    }
  }

  private static void fluxes(
      double[] gradients, int g, double[] tensors, double[] along, int lane) {
    g &= PLACES;
    var ax = fromArray(S, gradients, g);
    var ay = fromArray(S, gradients, g + LANES);
    var az = fromArray(S, gradients, g + 2 * LANES);
    var bx = fromArray(S, gradients, g + 3 * LANES);
    var by = fromArray(S, gradients, g + 4 * LANES);
    var bz = fromArray(S, gradients, g + 5 * LANES);
    var cx = fromArray(S, gradients, g + 6 * LANES);
    var cy = fromArray(S, gradients, g + 7 * LANES);
    var cz = fromArray(S, gradients, g + 8 * LANES);
    for (int point = lane; point < 4 * LANES; point += LANES) {
      int at = point & 0xff;
      var xx = fromArray(S, tensors, at + XX * ROW);
      var xy = fromArray(S, tensors, at + XY * ROW);
      var xz = fromArray(S, tensors, at + XZ * ROW);
      xx.fma(ax, xy.fma(ay, xz.mul(az))).intoArray(along, at);
      xx.fma(bx, xy.fma(by, xz.mul(bz))).intoArray(along, at + ROW);
      xx.fma(cx, xy.fma(cy, xz.mul(cz))).intoArray(along, at + 2 * ROW);
      var yy = fromArray(S, tensors, at + YY * ROW);
      var yz = fromArray(S, tensors, at + YZ * ROW);
      xy.fma(ax, yy.fma(ay, yz.mul(az))).intoArray(along, at + 3 * ROW);
      xy.fma(bx, yy.fma(by, yz.mul(bz))).intoArray(along, at + 4 * ROW);
      xy.fma(cx, yy.fma(cy, yz.mul(cz))).intoArray(along, at + 5 * ROW);
      var zz = fromArray(S, tensors, at + ZZ * ROW);
      xz.fma(ax, yz.fma(ay, zz.mul(az))).intoArray(along, at + 6 * ROW);
      xz.fma(bx, yz.fma(by, zz.mul(bz))).intoArray(along, at + 7 * ROW);
      xz.fma(cx, yz.fma(cy, zz.mul(cz))).intoArray(along, at + 8 * ROW);
    }
  }

  private static void integrate(double[] along, int in, double[] nodal, int out) {
    in &= PLACES;
    out &= PLACES;
    var a0 = fromArray(S, along, in);
    var b0 = fromArray(S, along, in + ROW);
    var c0 = fromArray(S, along, in + 2 * ROW);
    var a1 = fromArray(S, along, in + LANES);
    var b1 = fromArray(S, along, in + ROW + LANES);
    var c1 = fromArray(S, along, in + 2 * ROW + LANES);
    var a2 = fromArray(S, along, in + 2 * LANES);
    var b2 = fromArray(S, along, in + ROW + 2 * LANES);
    var c2 = fromArray(S, along, in + 2 * ROW + 2 * LANES);
    var a3 = fromArray(S, along, in + 3 * LANES);
    var b3 = fromArray(S, along, in + ROW + 3 * LANES);
    var c3 = fromArray(S, along, in + 2 * ROW + 3 * LANES);
    var far = broadcast(S, 4 * FAR);
    var own = broadcast(S, 4 * FAR - 1);
    var rise = broadcast(S, 4 * RISE);
    var a = a0.add(a1).add(a2.add(a3));
    var b = b0.add(b1).add(b2.add(b3));
    var c = c0.add(c1).add(c2.add(c3));
    var ab = a.add(b).mul(far);
    var ac = a.add(c).mul(far);
    var bc = b.add(c).mul(far);
    a0.add(b0).add(c0).fma(rise, a.add(b).add(c).mul(own)).neg().intoArray(nodal, out);
    a1.fma(rise, a.mul(own)).intoArray(nodal, out + LANES);
    b2.fma(rise, b.mul(own)).intoArray(nodal, out + 2 * LANES);
    c3.fma(rise, c.mul(own)).intoArray(nodal, out + 3 * LANES);
    a0.sub(a1).sub(b1.add(c1)).mul(rise).sub(bc).intoArray(nodal, out + 4 * LANES);
    b1.add(a2).fma(rise, ab).intoArray(nodal, out + 5 * LANES);
    b0.sub(a2).sub(b2.add(c2)).mul(rise).sub(ac).intoArray(nodal, out + 6 * LANES);
    c0.sub(a3).sub(b3.add(c3)).mul(rise).sub(ab).intoArray(nodal, out + 7 * LANES);
    c1.add(a3).fma(rise, ac).intoArray(nodal, out + 8 * LANES);
    c2.add(b3).fma(rise, bc).intoArray(nodal, out + 9 * LANES);
  }
}
