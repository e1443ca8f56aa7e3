package calve.mechanics.operator;

import static calve.fem.Batches.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import calve.fem.Batches;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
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
    u02.sub(u0).fma(rise, b).intoArray(along, out + LANES);
    u03.sub(u0).fma(rise, c).intoArray(along, out + 2 * LANES);
    u1.sub(u01).fma(rise, a).intoArray(along, out + 3 * LANES);
    u12.sub(u01).fma(rise, b).intoArray(along, out + 4 * LANES);
    u13.sub(u01).fma(rise, c).intoArray(along, out + 5 * LANES);
    u12.sub(u02).fma(rise, a).intoArray(along, out + 6 * LANES);
    u2.sub(u02).fma(rise, b).intoArray(along, out + 7 * LANES);
    u23.sub(u02).fma(rise, c).intoArray(along, out + 8 * LANES);
    u13.sub(u03).fma(rise, a).intoArray(along, out + 9 * LANES);
    u23.sub(u03).fma(rise, b).intoArray(along, out + 10 * LANES);
    u3.sub(u03).fma(rise, c).intoArray(along, out + 11 * LANES);
  }

  /** The transpose of {@link #differentiate}. */
  static void integrate(float[] along, int in, float[] nodal, int out) {
    var a0 = fromArray(S, along, in);
    var b0 = fromArray(S, along, in + LANES);
    var c0 = fromArray(S, along, in + 2 * LANES);
    var a1 = fromArray(S, along, in + 3 * LANES);
    var b1 = fromArray(S, along, in + 4 * LANES);
    var c1 = fromArray(S, along, in + 5 * LANES);
    var a2 = fromArray(S, along, in + 6 * LANES);
    var b2 = fromArray(S, along, in + 7 * LANES);
    var c2 = fromArray(S, along, in + 8 * LANES);
    var a3 = fromArray(S, along, in + 9 * LANES);
    var b3 = fromArray(S, along, in + 10 * LANES);
    var c3 = fromArray(S, along, in + 11 * LANES);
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

  /** Turns one point's derivatives into the stress's fluxes, and notes the strain's trace. */
  static void stress(
      float[] gradients,
      int g,
      float[] moduli,
      int m,
      float[] along,
      int at,
      float[] pressureStresses,
      float[] traces,
      int point,
      float traceShare) {
    var ax = fromArray(S, gradients, g);
    var ay = fromArray(S, gradients, g + LANES);
    var az = fromArray(S, gradients, g + 2 * LANES);
    var bx = fromArray(S, gradients, g + 3 * LANES);
    var by = fromArray(S, gradients, g + 4 * LANES);
    var bz = fromArray(S, gradients, g + 5 * LANES);
    var cx = fromArray(S, gradients, g + 6 * LANES);
    var cy = fromArray(S, gradients, g + 7 * LANES);
    var cz = fromArray(S, gradients, g + 8 * LANES);
    var xa = fromArray(S, along, at);
    var xb = fromArray(S, along, at + LANES);
    var xc = fromArray(S, along, at + 2 * LANES);
    var ya = fromArray(S, along, at + 12 * LANES);
    var yb = fromArray(S, along, at + 13 * LANES);
    var yc = fromArray(S, along, at + 14 * LANES);
    var za = fromArray(S, along, at + 24 * LANES);
    var zb = fromArray(S, along, at + 25 * LANES);
    var zc = fromArray(S, along, at + 26 * LANES);
    var xx = xa.fma(ax, xb.fma(bx, xc.mul(cx)));
    var yy = ya.fma(ay, yb.fma(by, yc.mul(cy)));
    var zz = za.fma(az, zb.fma(bz, zc.mul(cz)));
    // These three are twice the strain.
    var xy = xa.fma(ay, xb.fma(by, xc.fma(cy, ya.fma(ax, yb.fma(bx, yc.mul(cx))))));
    var yz = ya.fma(az, yb.fma(bz, yc.fma(cz, za.fma(ay, zb.fma(by, zc.mul(cy))))));
    var xz = xa.fma(az, xb.fma(bz, xc.fma(cz, za.fma(ax, zb.fma(bx, zc.mul(cx))))));
    var shear = fromArray(S, moduli, m + TangentModuli.SHEAR);
    var nxx = fromArray(S, moduli, m + TangentModuli.N_XX);
    var nzz = fromArray(S, moduli, m + TangentModuli.N_ZZ);
    var nxz = fromArray(S, moduli, m + TangentModuli.N_XZ);
    var nxy = fromArray(S, moduli, m + TangentModuli.N_XY);
    var nyz = fromArray(S, moduli, m + TangentModuli.N_YZ);
    var trace = xx.add(yy).add(zz);
    trace.intoArray(traces, point);
    var mean =
        trace.mul(broadcast(S, -traceShare)).fma(shear, fromArray(S, pressureStresses, point));
    var softening =
        nxx.fma(yy.sub(xx), nzz.mul(yy.sub(zz))).sub(nxy.fma(xy, nyz.fma(yz, nxz.mul(xz))));
    var half = shear.mul(broadcast(S, 0.5f));
    xx = nxx.fma(softening, shear.fma(xx, mean));
    yy = shear.fma(yy, mean).sub(nxx.add(nzz).mul(softening));
    zz = nzz.fma(softening, shear.fma(zz, mean));
    xy = nxy.fma(softening, half.mul(xy));
    yz = nyz.fma(softening, half.mul(yz));
    xz = nxz.fma(softening, half.mul(xz));
    xx.fma(ax, xy.fma(ay, xz.mul(az))).intoArray(along, at);
    xx.fma(bx, xy.fma(by, xz.mul(bz))).intoArray(along, at + LANES);
    xx.fma(cx, xy.fma(cy, xz.mul(cz))).intoArray(along, at + 2 * LANES);
    xy.fma(ax, yy.fma(ay, yz.mul(az))).intoArray(along, at + 12 * LANES);
    xy.fma(bx, yy.fma(by, yz.mul(bz))).intoArray(along, at + 13 * LANES);
    xy.fma(cx, yy.fma(cy, yz.mul(cz))).intoArray(along, at + 14 * LANES);
    xz.fma(ax, yz.fma(ay, zz.mul(az))).intoArray(along, at + 24 * LANES);
    xz.fma(bx, yz.fma(by, zz.mul(bz))).intoArray(along, at + 25 * LANES);
    xz.fma(cx, yz.fma(cy, zz.mul(cz))).intoArray(along, at + 26 * LANES);
  }

  /** The fluxes of the pressure alone, at all four points. */
  static void push(float[] gradients, int g, float[] pressureStresses, float[] along, int lane) {
    var p0 = fromArray(S, pressureStresses, lane);
    var p1 = fromArray(S, pressureStresses, lane + LANES);
    var p2 = fromArray(S, pressureStresses, lane + 2 * LANES);
    var p3 = fromArray(S, pressureStresses, lane + 3 * LANES);
    for (int row = 0; row < 9; row++) {
      var gradient = fromArray(S, gradients, g + row * LANES);
      int out = (row % 3 * 12 + row / 3) * LANES + lane;
      p0.mul(gradient).intoArray(along, out);
      p1.mul(gradient).intoArray(along, out + 3 * LANES);
      p2.mul(gradient).intoArray(along, out + 6 * LANES);
      p3.mul(gradient).intoArray(along, out + 9 * LANES);
    }
  }

  /** Turns the corners' pressures into the points', and finds the weighted stress of each. */
  static void pressures(
      float[] weights, int first, float[] pressures, float[] pressureStresses, int lane) {
    var p0 = fromArray(S, pressures, lane);
    var p1 = fromArray(S, pressures, lane + LANES);
    var p2 = fromArray(S, pressures, lane + 2 * LANES);
    var p3 = fromArray(S, pressures, lane + 3 * LANES);
    var common = p0.add(p1).add(p2.add(p3)).mul(broadcast(S, FAR));
    for (int at = lane; at < 4 * LANES; at += LANES) {
      var pressure = fromArray(S, pressures, at).fma(broadcast(S, RISE), common);
      pressure.intoArray(pressures, at);
      pressure.mul(fromArray(S, weights, first + at)).neg().intoArray(pressureStresses, at);
    }
  }

  /** Turns the points' pressures into the corners' shares of the volume change. */
  static void volumeChanges(
      float[] weights, float[] compliances, int first, float[] traces, float[] values, int lane) {
    for (int at = lane; at < 4 * LANES; at += LANES) {
      var compression = fromArray(S, compliances, first + at).mul(fromArray(S, values, at));
      fromArray(S, weights, first + at)
          .fma(fromArray(S, traces, at), compression)
          .intoArray(values, at);
    }
    var v0 = fromArray(S, values, lane);
    var v1 = fromArray(S, values, lane + LANES);
    var v2 = fromArray(S, values, lane + 2 * LANES);
    var v3 = fromArray(S, values, lane + 3 * LANES);
    var common = v0.add(v1).add(v2.add(v3)).mul(broadcast(S, FAR));
    var rise = broadcast(S, RISE);
    v0.fma(rise, common).intoArray(values, lane);
    v1.fma(rise, common).intoArray(values, lane + LANES);
    v2.fma(rise, common).intoArray(values, lane + 2 * LANES);
    v3.fma(rise, common).intoArray(values, lane + 3 * LANES);
  }
}
