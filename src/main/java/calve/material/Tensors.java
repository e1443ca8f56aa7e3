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
    double cosine = cosineOfThird(clamp(determinant / (2 * radius * radius * radius)));
    double spread = Math.sqrt(3 * (1 - cosine * cosine));
    values[0] = 2 * radius * cosine;
    values[1] = radius * (spread - cosine);
    values[2] = -radius * (spread + cosine);
  }

  /** The largest principal value of any tensor. {@code work} has room for another. */
  public static double largestPrincipal(double[] tensor, int at, double[] work) {
    double mean = trace(tensor, at) / 3;
    for (int i = 0; i < SIZE; i++) {
      work[i] = tensor[at + i] - (i < 3 ? mean : 0);
    }
    principalOfDeviator(work, 0, work);
    return mean + work[0];
  }

  /**
   * Sets the first three entries of {@code out}, which has room for a tensor, to the unit axis of
   * the largest principal value. It is x if no axis stands out.
   */
  public static void principalAxis(double[] tensor, int at, double[] out) {
    double value = largestPrincipal(tensor, at, out);
    double a = tensor[at + XX] - value;
    double b = tensor[at + YY] - value;
    double c = tensor[at + ZZ] - value;
    double xy = tensor[at + XY];
    double yz = tensor[at + YZ];
    double xz = tensor[at + XZ];
    // The adjugate of the shifted tensor is a multiple of n n, so its largest column is along n.
    double xx = b * c - yz * yz;
    double yy = a * c - xz * xz;
    double zz = a * b - xy * xy;
    int column = xx >= yy && xx >= zz ? 0 : yy >= zz ? 1 : 2;
    out[0] = column == 0 ? xx : column == 1 ? xz * yz - xy * c : xy * yz - xz * b;
    out[1] = column == 1 ? yy : column == 0 ? xz * yz - xy * c : xy * xz - yz * a;
    out[2] = column == 2 ? zz : column == 0 ? xy * yz - xz * b : xy * xz - yz * a;
    double length = Math.sqrt(out[0] * out[0] + out[1] * out[1] + out[2] * out[2]);
    for (int i = 0; i < 3; i++) {
      out[i] = length > 0 ? out[i] / length : i == 0 ? 1 : 0;
    }
  }

  /** {@code a . T b}, for vectors (x, y, z). */
  public static double between(double[] tensor, int at, double[] a, double[] b) {
    return tensor[at + XX] * a[0] * b[0]
        + tensor[at + YY] * a[1] * b[1]
        + tensor[at + ZZ] * a[2] * b[2]
        + tensor[at + XY] * (a[0] * b[1] + a[1] * b[0])
        + tensor[at + YZ] * (a[1] * b[2] + a[2] * b[1])
        + tensor[at + XZ] * (a[0] * b[2] + a[2] * b[0]);
  }

  /** Adds a multiple of the symmetric part of {@code a b^T}. */
  public static void addDyad(double multiple, double[] a, double[] b, double[] tensor, int at) {
    tensor[at + XX] += multiple * a[0] * b[0];
    tensor[at + YY] += multiple * a[1] * b[1];
    tensor[at + ZZ] += multiple * a[2] * b[2];
    tensor[at + XY] += multiple / 2 * (a[0] * b[1] + a[1] * b[0]);
    tensor[at + YZ] += multiple / 2 * (a[1] * b[2] + a[2] * b[1]);
    tensor[at + XZ] += multiple / 2 * (a[0] * b[2] + a[2] * b[0]);
  }

  /** Turns a vector in a mesh's own axes into (x, y, z), in place. */
  public static void toSpace(int dimension, double[] vector) {
    if (dimension == 2) {
      vector[2] = vector[1];
      vector[1] = 0;
    }
  }

  /**
   * {@code cos(acos(c) / 3)}, several times faster. It is 1/2 + t for {@code t^2 (6 + 4 t) = 1 +
   * c}, and the first guess is within 1 %.
   */
  private static double cosineOfThird(double c) {
    double root = Math.sqrt(1 + c);
    double t = root * (0.408248 + root * (0.01194 * root - 0.055556));
    for (int step = 0; step < 3 && t > 0; step++) {
      t -= (t * t * (6 + 4 * t) - (1 + c)) / (12 * t * (1 + t));
    }
    return Math.min(1, 0.5 + t);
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
