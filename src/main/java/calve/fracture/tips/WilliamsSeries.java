package calve.fracture.tips;

/**
 * The stress near a crack's front as Williams's (1957) series: the terms in {@code r^(-1/2)} and
 * {@code r^(1/2)} of each of the three modes, and the uniform and linear fields that are in balance
 * and put no shear on the faces. Those take up the stress along the crack, and the pressure of
 * water, melange or contact. A term of tearing in {@code r^(-3/2)} takes up the crack's width.
 */
final class WilliamsSeries {
  /**
   * The stresses 11, 22, 12, 13 and 23, for the axes ahead, normal and along the front. The last
   * three are times the root of 2.
   */
  static final int COMPONENTS = 5;

  /** The first three terms are those of K_I, K_II and K_III. */
  private static final int[] ORDERS = {1, 3};

  static final int TERMS = 3 * ORDERS.length + 7;
  static final double SHEAR = Math.sqrt(2);

  private WilliamsSeries() {}

  /**
   * Fills in each term's components at a point. Ahead of the tip, the first three are {@code 1 /
   * sqrt(r)}.
   */
  static void evaluate(double ahead, double across, double[][] terms) {
    double r = Math.hypot(ahead, across);
    double angle = Math.atan2(across, ahead);
    for (int i = 0; i < ORDERS.length; i++) {
      double power = ORDERS[i] / 2.0;
      double size = Math.pow(r, power - 1);
      double cos = size * Math.cos((power - 1) * angle);
      double sin = size * Math.sin((power - 1) * angle);
      double farCos = (power - 1) * size * Math.cos((power - 3) * angle);
      double farSin = (power - 1) * size * Math.sin((power - 3) * angle);
      double[] opening = terms[3 * i];
      opening[0] = ((1 + power) * cos - farCos) / 2;
      opening[1] = ((3 - power) * cos + farCos) / 2;
      opening[2] = SHEAR * (farSin - (power - 1) * sin) / 2;
      double[] sliding = terms[3 * i + 1];
      sliding[0] = ((3 + power) * sin - farSin) / 2;
      sliding[1] = ((1 - power) * sin + farSin) / 2;
      sliding[2] = SHEAR * ((1 + power) * cos - farCos) / 2;
      terms[3 * i + 2][3] = SHEAR * sin;
      terms[3 * i + 2][4] = SHEAR * cos;
    }
    int next = 3 * ORDERS.length;
    terms[next][0] = 1;
    terms[next + 1][1] = 1;
    terms[next + 2][3] = 1;
    terms[next + 3][0] = across;
    terms[next + 6][3] = -Math.sin(1.5 * angle) / (r * Math.sqrt(r));
    terms[next + 6][4] = Math.cos(1.5 * angle) / (r * Math.sqrt(r));
    terms[next + 4][1] = ahead;
    terms[next + 5][0] = ahead;
    terms[next + 5][2] = -SHEAR * across;
  }
}
