package calve.mechanics.operator;

import static calve.fem.Batches.LANES;
import static calve.material.Tensors.XX;
import static calve.material.Tensors.XY;
import static calve.material.Tensors.XZ;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.YZ;
import static calve.material.Tensors.ZZ;
import static calve.mechanics.operator.BatchElement.ROW;

import calve.fem.Arithmetic;
import calve.fem.Batches;
import calve.mesh.Mesh;

/**
 * The consistent tangent moduli at each point of the rule of degree 2, in {@link Batches}, times
 * the point's volume and degradation. A strain e and a pressure p give the stress {@code shear
 * dev(e) - (n : e) n - weight p I}, and the volume change {@code weight tr(e) + compliance p}. The
 * rank-one term is the softening of a nonlinear creep law along the present stress.
 */
public final class TangentModuli {
  /** The rows of one point in {@link #deviatoric}. n has no trace, and 2D has the first four. */
  static final int SHEAR = 0;

  static final int N_XX = LANES;
  static final int N_ZZ = 2 * LANES;
  static final int N_XZ = 3 * LANES;
  static final int N_XY = 4 * LANES;
  static final int N_YZ = 5 * LANES;

  public final int points;
  final int rowsPerPoint;
  final float[] deviatoric;

  /** One row a point. */
  public final double[] weights;

  public final double[] compliances;

  /** Rises with each change of the weights, the compliances or the shape. */
  private long edition;

  public TangentModuli(Mesh mesh) {
    points = mesh.dimension() + 1;
    rowsPerPoint = 2 * mesh.dimension();
    deviatoric =
        new float
            [Arithmetic.places(
                (long) Batches.count(mesh.cellCount()) * points * rowsPerPoint * LANES)];
    weights = Batches.allocate(mesh.cellCount(), points);
    compliances = Batches.allocate(mesh.cellCount(), points);
  }

  /** Must follow any change of the weights, the compliances or the shape. */
  public void markChanged() {
    edition++;
  }

  long edition() {
    return edition;
  }

  /** Where a point's rows start in {@link #deviatoric}. */
  int at(int cell, int point) {
    return Batches.first(cell, points * rowsPerPoint) + point * rowsPerPoint * LANES;
  }

  /** Where a point is in {@link #weights} and {@link #compliances}. */
  public int scalarAt(int cell, int point) {
    return Batches.first(cell, points) + point * LANES;
  }

  public double shear(int cell, int point) {
    return deviatoric[at(cell, point)];
  }

  /** Sets a point's shear modulus, and n to a multiple of the deviator at {@code from}. */
  public void set(int cell, int point, double shear, double multiple, double[] deviator, int from) {
    int at = at(cell, point);

    deviatoric[at + SHEAR] = (float) shear;
    deviatoric[at + N_XX] = (float) (multiple * deviator[from + XX]);
    deviatoric[at + N_ZZ] = (float) (multiple * deviator[from + ZZ]);
    deviatoric[at + N_XZ] = (float) (multiple * deviator[from + XZ]);
    if (points == 4) {
      deviatoric[at + N_XY] = (float) (multiple * deviator[from + XY]);
      deviatoric[at + N_YZ] = (float) (multiple * deviator[from + YZ]);
    }
  }

  /**
   * The same for a deviator in the layout of a {@link BatchElement}, at the point with this index
   * in {@link #weights}.
   */
  public void setInRows(int scalar, double shear, double multiple, double[] rows, int from) {
    int at = ofScalar(scalar);
    deviatoric[at + SHEAR] = (float) shear;
    deviatoric[at + N_XX] = (float) (multiple * rows[from + XX * ROW]);
    deviatoric[at + N_ZZ] = (float) (multiple * rows[from + ZZ * ROW]);
    deviatoric[at + N_XZ] = (float) (multiple * rows[from + XZ * ROW]);
    if (points == 4) {
      deviatoric[at + N_XY] = (float) (multiple * rows[from + XY * ROW]);
      deviatoric[at + N_YZ] = (float) (multiple * rows[from + YZ * ROW]);
    }
  }

  /** The product of that point's n with such a deviator. */
  public double along(int scalar, double[] rows, int from) {
    int at = ofScalar(scalar);
    double yy = rows[from + YY * ROW];
    double sum =
        deviatoric[at + N_XX] * (rows[from + XX * ROW] - yy)
            + deviatoric[at + N_ZZ] * (rows[from + ZZ * ROW] - yy)
            + 2 * deviatoric[at + N_XZ] * rows[from + XZ * ROW];
    return points == 3
        ? sum
        : sum
            + 2
                * (deviatoric[at + N_XY] * rows[from + XY * ROW]
                    + deviatoric[at + N_YZ] * rows[from + YZ * ROW]);
  }

  public double shear(int scalar) {
    return deviatoric[ofScalar(scalar)];
  }

  private int ofScalar(int scalar) {
    return (scalar & -LANES) * rowsPerPoint + (scalar & (LANES - 1));
  }

  /** Shares a further shear stiffness among a cell's points. */
  public void stiffen(int cell, double shear) {

    for (int point = 0; point < points; point++) {
      deviatoric[at(cell, point) + SHEAR] += (float) (shear / points);
    }
  }

  /** Returns the sum of a tetrahedron's four shear moduli, and fills n with twice their mean n. */
  public double mean(int cell, double[] n) {
    int at = at(cell, 0);
    n[XX] = sum(at + N_XX) / 2;
    n[ZZ] = sum(at + N_ZZ) / 2;
    n[YY] = -n[XX] - n[ZZ];
    n[XZ] = sum(at + N_XZ) / 2;
    n[XY] = sum(at + N_XY) / 2;
    n[YZ] = sum(at + N_YZ) / 2;
    return sum(at + SHEAR);
  }

  /** Fills a tensor with a point's n. */
  public void softDirection(int cell, int point, double[] n) {
    int at = at(cell, point);
    n[XX] = deviatoric[at + N_XX];
    n[ZZ] = deviatoric[at + N_ZZ];
    n[YY] = -n[XX] - n[ZZ];
    n[XZ] = deviatoric[at + N_XZ];
    n[XY] = points == 4 ? deviatoric[at + N_XY] : 0;
    n[YZ] = points == 4 ? deviatoric[at + N_YZ] : 0;
  }

  private double sum(int at) {
    int step = rowsPerPoint * LANES;
    return (double) deviatoric[at]
        + deviatoric[at + step]
        + deviatoric[at + 2 * step]
        + deviatoric[at + 3 * step];
  }
}
