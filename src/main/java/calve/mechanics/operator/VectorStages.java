package calve.mechanics.operator;

import static calve.fem.Arithmetic.PLACES;
import static calve.fem.Batches.LANES;
import static calve.material.Tensors.XX;
import static calve.material.Tensors.XY;
import static calve.material.Tensors.XZ;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.YZ;
import static calve.material.Tensors.ZZ;
import static calve.mechanics.operator.BatchElement.ROW;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import calve.fem.Batches;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.material.Tensors;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The arithmetic of {@link VectorKernel}, on one vector of cells in rows of {@link Batches}. It is
 * that of {@link QuadraticCell} and {@link PlainKernel}; a, b and c are the edges from corner 0.
 *
 * <p>Each stage is one flat method that passes no vector in or out. The JIT compiler of Java 17
 * keeps vectors in registers only then, and otherwise allocates each on the heap.
 */
public final class VectorStages {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;

  /** The number of cells in a vector. */
  static final int STEP = S.length();

  private static final float FAR = (float) Quadrature.farCoordinate(3);
  private static final float RISE = 1 - 4 * FAR;

  private VectorStages() {}

  /** From one component at the ten nodes to its three derivatives at each of the four points. */
  static void differentiate(float[] nodal, int in, float[] along, int out) {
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

  /** The transpose of {@link #differentiate}. */
  static void integrate(float[] along, int in, float[] nodal, int out) {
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

  /** From the derivatives to each point's strain, with its shear components doubled. */
  static void strains(
      float[] gradients, int g, float[] along, float[] tensors, int lane, int points) {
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
    for (int point = lane; point < points * LANES; point += LANES) {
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
      a.fma(ax, b.fma(bx, c.fma(cx, xy))).intoArray(tensors, at + XY * ROW);
      a.fma(ay, b.fma(by, c.mul(cy))).intoArray(tensors, at + YY * ROW);
      a = fromArray(S, along, at + 6 * ROW);
      b = fromArray(S, along, at + 7 * ROW);
      c = fromArray(S, along, at + 8 * ROW);
      a.fma(ax, b.fma(bx, c.fma(cx, xz))).intoArray(tensors, at + XZ * ROW);
      a.fma(ay, b.fma(by, c.fma(cy, yz))).intoArray(tensors, at + YZ * ROW);
      a.fma(az, b.fma(bz, c.mul(cz))).intoArray(tensors, at + ZZ * ROW);
    }
  }

  /** Gives all points the first one's tensor. */
  static void spread(float[] tensors) {
    for (int row = 0; row < Tensors.SIZE * ROW; row += ROW) {
      for (int lane = 0; lane < LANES; lane += STEP) {
        int at = (row + lane) & PLACES;
        var value = fromArray(S, tensors, at);
        value.intoArray(tensors, at + LANES);
        value.intoArray(tensors, at + 2 * LANES);
        value.intoArray(tensors, at + 3 * LANES);
      }
    }
  }

  /** Turns each point's strain into the stress of the augmented block. */
  static void stresses(float[] moduli, int first, float[] tensors) {
    for (int point = 0; point < ROW; point += STEP) {
      int at = point & 0xff;
      int m = moduliAt(first, point);
      var xx = fromArray(S, tensors, at + XX * ROW);
      var yy = fromArray(S, tensors, at + YY * ROW);
      var zz = fromArray(S, tensors, at + ZZ * ROW);
      var xy = fromArray(S, tensors, at + XY * ROW);
      var yz = fromArray(S, tensors, at + YZ * ROW);
      var xz = fromArray(S, tensors, at + XZ * ROW);
      var shear = fromArray(S, moduli, m + TangentModuli.SHEAR);
      var nxx = fromArray(S, moduli, m + TangentModuli.N_XX);
      var nzz = fromArray(S, moduli, m + TangentModuli.N_ZZ);
      var nxz = fromArray(S, moduli, m + TangentModuli.N_XZ);
      var nxy = fromArray(S, moduli, m + TangentModuli.N_XY);
      var nyz = fromArray(S, moduli, m + TangentModuli.N_YZ);
      var softening =
          nxx.fma(yy.sub(xx), nzz.mul(yy.sub(zz))).sub(nxy.fma(xy, nyz.fma(yz, nxz.mul(xz))));
      var half = shear.mul(broadcast(S, 0.5f));
      nxx.fma(softening, shear.mul(xx)).intoArray(tensors, at + XX * ROW);
      shear.mul(yy).sub(nxx.add(nzz).mul(softening)).intoArray(tensors, at + YY * ROW);
      nzz.fma(softening, shear.mul(zz)).intoArray(tensors, at + ZZ * ROW);
      nxy.fma(softening, half.mul(xy)).intoArray(tensors, at + XY * ROW);
      nyz.fma(softening, half.mul(yz)).intoArray(tensors, at + YZ * ROW);
      nxz.fma(softening, half.mul(xz)).intoArray(tensors, at + XZ * ROW);
    }
  }

  /** The transpose of {@link #strains}. */
  static void fluxes(float[] gradients, int g, float[] tensors, float[] along, int lane) {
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

  /** Turns the corners' values into the points'. It is its own transpose. */
  static void interpolate(float[] values, int lane) {
    int at = lane & 0xff;
    var v0 = fromArray(S, values, at);
    var v1 = fromArray(S, values, at + LANES);
    var v2 = fromArray(S, values, at + 2 * LANES);
    var v3 = fromArray(S, values, at + 3 * LANES);
    var common = v0.add(v1).add(v2.add(v3)).mul(broadcast(S, FAR));
    var rise = broadcast(S, RISE);
    v0.fma(rise, common).intoArray(values, at);
    v1.fma(rise, common).intoArray(values, at + LANES);
    v2.fma(rise, common).intoArray(values, at + 2 * LANES);
    v3.fma(rise, common).intoArray(values, at + 3 * LANES);
  }

  /**
   * From the strains and the points' pressures, to their changes of volume and the isotropic stress
   * that the augmented block lacks.
   */
  static void volumes(
      float[] moduli,
      int first,
      float[] volumetric,
      int from,
      float[] tensors,
      float[] pressures,
      float[] isotropic) {
    for (int point = 0; point < ROW; point += STEP) {
      int at = point & 0xff;
      int v = (from + point) & PLACES;
      var trace =
          fromArray(S, tensors, at + XX * ROW)
              .add(fromArray(S, tensors, at + YY * ROW))
              .add(fromArray(S, tensors, at + ZZ * ROW));
      var pressure = fromArray(S, pressures, at);
      var weight = fromArray(S, volumetric, v);
      var bulk =
          fromArray(S, moduli, moduliAt(first, point) + TangentModuli.SHEAR)
              .mul(broadcast(S, (float) Kernel.DEVIATOR));
      weight.fma(trace, fromArray(S, volumetric, v + ROW).mul(pressure)).intoArray(pressures, at);
      bulk.fma(trace, weight.mul(pressure)).intoArray(isotropic, at);
    }
  }

  /** Where the moduli are that go with a place in a {@link BatchElement#ROW}. */
  private static int moduliAt(int first, int place) {
    return (first + place + 5 * (place & -LANES)) & PLACES;
  }

  /** Takes a pressure from each point's stress. */
  static void press(float[] isotropic, float[] tensors) {
    for (int point = 0; point < ROW; point += STEP) {
      int at = point & 0xff;
      var pressure = fromArray(S, isotropic, at);
      fromArray(S, tensors, at + XX * ROW).sub(pressure).intoArray(tensors, at + XX * ROW);
      fromArray(S, tensors, at + YY * ROW).sub(pressure).intoArray(tensors, at + YY * ROW);
      fromArray(S, tensors, at + ZZ * ROW).sub(pressure).intoArray(tensors, at + ZZ * ROW);
    }
  }

  /** The fluxes of the points' pressures alone. */
  static void push(
      float[] gradients,
      int g,
      float[] volumetric,
      int from,
      float[] pressures,
      float[] along,
      int lane) {
    int at = lane & 0xff;
    int v = from & PLACES;
    var p0 = fromArray(S, pressures, at).mul(fromArray(S, volumetric, v)).neg();
    var p1 = fromArray(S, pressures, at + LANES).mul(fromArray(S, volumetric, v + LANES)).neg();
    var p2 =
        fromArray(S, pressures, at + 2 * LANES).mul(fromArray(S, volumetric, v + 2 * LANES)).neg();
    var p3 =
        fromArray(S, pressures, at + 3 * LANES).mul(fromArray(S, volumetric, v + 3 * LANES)).neg();
    for (int row = 0; row < 9; row++) {
      var gradient = fromArray(S, gradients, g + row * LANES);
      int out = ((row % 3 * 3 + row / 3) * ROW + at) & PLACES;
      p0.mul(gradient).intoArray(along, out);
      p1.mul(gradient).intoArray(along, out + LANES);
      p2.mul(gradient).intoArray(along, out + 2 * LANES);
      p3.mul(gradient).intoArray(along, out + 3 * LANES);
    }
  }
}
