package calve.fem;

import calve.failure.MemoryFailure;

/** Loops over the first entries of arrays. */
public final class Arithmetic {
  /**
   * No place in the arrays of a hot loop is beyond this. Masking by it shows the compiler that
   * constant offsets cannot overflow, so that it puts them into the addresses.
   */
  public static final int PLACES = (1 << 30) - 1;

  private Arithmetic() {}

  /** The length of such an array. */
  public static int places(long length) {
    if (length > PLACES) {
      throw new MemoryFailure("a rank has more cells than its arrays can index. Use more ranks.");
    }
    return (int) length;
  }

  public static double dot(double[] a, double[] b, int from, int to) {
    // Four sums, so that no addition waits for the one before.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }

  /** NaN if any entry is. */
  public static double largest(double[] values, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, Math.abs(values[i]));
    }
    return largest;
  }

  /** Sets y to {@code a x + b y}. */
  public static void axpby(double a, double[] x, double b, double[] y, int count) {
    for (int i = 0; i < count; i++) {
      y[i] = a * x[i] + b * y[i];
    }
  }

  public static double dot(float[] a, float[] b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }

  /** Adds {@code a x} to y. */
  public static void axpy(float a, float[] x, float[] y, int count) {
    for (int i = 0; i < count; i++) {
      y[i] += a * x[i];
    }
  }

  public static void narrow(double[] values, float[] rounded) {
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] = (float) values[i];
    }
  }
}
