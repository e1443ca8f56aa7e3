package calve.material;

/** Symmetric 3 x 3 tensors, six values each. In 2D, y is the direction out of the plane. */
public final class Tensors {
  public static final int XX = 0;
  public static final int YY = 1;
  public static final int ZZ = 2;
  public static final int XY = 3;
  public static final int YZ = 4;
  public static final int XZ = 5;
  public static final int SIZE = 6;

  private Tensors() {}

  public static double trace(double[] tensor, int at) {
    return tensor[at + XX] + tensor[at + YY] + tensor[at + ZZ];
  }

  /** The tensor's double contraction with itself. */
  public static double square(double[] tensor, int at) {
    double xx = tensor[at + XX];
    double yy = tensor[at + YY];
    double zz = tensor[at + ZZ];
    double xy = tensor[at + XY];
    double yz = tensor[at + YZ];
    double xz = tensor[at + XZ];
    return xx * xx + yy * yy + zz * zz + 2 * (xy * xy + yz * yz + xz * xz);
  }

  /**
   * The three principal values of a tensor without trace, largest first, by the trigonometric
   * solution of its characteristic cubic. Where two are equal, they are good to about eight digits.
   */
  public static void principalOfDeviator(double[] deviator, int at, double[] values) {
    double radius = Math.sqrt(square(deviator, at) / 6);
    if (radius < 1e-100) {
      values[0] = 0;
      values[1] = 0;
      values[2] = 0;
      return;
    }
    double xx = deviator[at + XX];
    double yy = deviator[at + YY];
    double zz = deviator[at + ZZ];
    double xy = deviator[at + XY];
    double yz = deviator[at + YZ];
    double xz = deviator[at + XZ];
    double determinant =
        xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
    double cosine = Math.cos(Math.acos(clamp(determinant / (2 * radius * radius * radius))) / 3);
    double spread = Math.sqrt(3 * (1 - cosine * cosine));
    values[0] = 2 * radius * cosine;
    values[1] = radius * (spread - cosine);
    values[2] = -radius * (spread + cosine);
  }

  private static double clamp(double cosine) {
    return Math.max(-1, Math.min(1, cosine));
  }

  /** {@code a : b}, for the b that starts at {@code at}. */
  public static double product(double[] a, double[] b, int at) {
    return a[XX] * b[at + XX]
        + a[YY] * b[at + YY]
        + a[ZZ] * b[at + ZZ]
        + 2 * (a[XY] * b[at + XY] + a[YZ] * b[at + YZ] + a[XZ] * b[at + XZ]);
  }
}
