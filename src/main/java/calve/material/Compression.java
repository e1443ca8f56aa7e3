package calve.material;

import static calve.material.Tensors.XX;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.ZZ;

import java.util.Arrays;

/**
 * The compressive part of the stored energy in the split of Stocek, Arthern and Marsh, which damage
 * does not weaken: {@code K <tr e>-^2 / 2 + mu sum <e_i - tr e / 3>-^2}, over all three principal
 * values. The stress is its derivative, {@code K <tr e>- I + 2 mu dev((dev e)-)}; the paper prints
 * it without the outer deviator. One object serves one thread.
 */
public final class Compression {
  /** The values that describe a tangent: principal axes, slopes in them, and the bulk modulus. */
  public static final int TANGENT = 19;

  private static final int SLOPES = 9;
  private static final int BULK = 18;
  private static final int MOST_TURNS = 60;
  private static final int[] SLOTS = {0, 3, 5, 3, 1, 4, 5, 4, 2};

  private final Ice ice;
  private final double[] matrix = new double[9];
  private final double[] product = new double[9];

  public Compression(Ice ice) {
    this.ice = ice;
  }

  /** Replaces a strain by its stress, stores the tangent there, and returns the energy. */
  public double toStress(double[] tensor, int at, double[] tangent, int first) {
    double trace = readDeviator(tensor, at);
    diagonalise(tangent, first);
    tangent[first + BULK] = ice.bulkModulus() * slope(trace, trace);
    double energy = tangent[first + BULK] * trace * trace / 2;
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        tangent[first + SLOPES + 3 * i + j] =
            2 * ice.shearModulus() * slope(matrix[4 * i], matrix[4 * j]);
      }
      energy += tangent[first + SLOPES + 4 * i] * matrix[4 * i] * matrix[4 * i] / 2;
    }
    writeStress(trace, tangent, first, tensor, at);
    return energy;
  }

  /** Replaces a change of strain by the change of stress, under a stored tangent. */
  public void applyTangent(double[] tensor, int at, double[] tangent, int first) {
    double trace = readDeviator(tensor, at);
    rotate(tangent, first, 3, 1);
    writeStress(trace, tangent, first, tensor, at);
  }

  /** The slope of {@code min(x, 0)} between two values; at the kink, the mean of both sides. */
  private static double slope(double a, double b) {
    return a == b ? (1 - Math.signum(a)) / 2 : (Math.min(a, 0) - Math.min(b, 0)) / (a - b);
  }

  private double readDeviator(double[] tensor, int at) {
    double trace = Tensors.trace(tensor, at);
    for (int i = 0; i < 9; i++) {
      matrix[i] = tensor[at + SLOTS[i]] - (i % 4 == 0 ? trace / 3 : 0);
    }
    return trace;
  }

  /** From the deviator in the principal axes. */
  private void writeStress(double trace, double[] tangent, int first, double[] tensor, int at) {
    for (int i = 0; i < 9; i++) {
      matrix[i] *= tangent[first + SLOPES + i];
    }
    rotate(tangent, first, 1, 3);
    for (int i = 0; i < 9; i++) {
      tensor[at + SLOTS[i]] = matrix[i];
    }
    double mean = tangent[first + BULK] * trace - Tensors.trace(tensor, at) / 3;
    tensor[at + XX] += mean;
    tensor[at + YY] += mean;
    tensor[at + ZZ] += mean;
  }

  /** Turns the matrix into {@code Q' matrix Q}, where Q's entry (k, j) has these strides. */
  private void rotate(double[] axes, int first, int down, int across) {
    for (int pass = 0; pass < 2; pass++) {
      double[] from = pass == 0 ? matrix : product;
      double[] to = pass == 0 ? product : matrix;
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          int column = first + j * across;
          to[3 * j + i] =
              from[3 * i] * axes[column]
                  + from[3 * i + 1] * axes[column + down]
                  + from[3 * i + 2] * axes[column + 2 * down];
        }
      }
    }
  }

  /** Jacobi's method, which stays accurate at equal principal values. The axes are columns. */
  private void diagonalise(double[] axes, int first) {
    Arrays.fill(axes, first, first + 9, 0);
    for (int i = 0; i < 3; i++) {
      axes[first + 4 * i] = 1;
    }
    for (int turn = 0, idle = 0; idle < 3 && turn < MOST_TURNS; turn++) {
      int p = turn % 3;
      int q = (p + 1) % 3;
      double off = matrix[3 * p + q];
      if (Math.abs(off) <= 1e-15 * (Math.abs(matrix[4 * p]) + Math.abs(matrix[4 * q]))) {
        idle++;
        continue;
      }
      idle = 0;
      double ratio = (matrix[4 * q] - matrix[4 * p]) / (2 * off);
      double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
      double cosine = 1 / Math.sqrt(tangent * tangent + 1);
      turn(matrix, p, q, 3, cosine, tangent * cosine);
      turn(matrix, 3 * p, 3 * q, 1, cosine, tangent * cosine);
      turn(axes, first + p, first + q, 3, cosine, tangent * cosine);
      matrix[3 * p + q] = 0;
      matrix[3 * q + p] = 0;
    }
  }

  private static void turn(double[] values, int p, int q, int stride, double cosine, double sine) {
    for (int k = 0; k < 3 * stride; k += stride) {
      double a = values[p + k];
      values[p + k] = cosine * a - sine * values[q + k];
      values[q + k] = sine * a + cosine * values[q + k];
    }
  }
}
