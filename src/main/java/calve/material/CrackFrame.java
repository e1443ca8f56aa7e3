package calve.material;

import static calve.material.Tensors.SIZE;
import static calve.material.Tensors.XX;
import static calve.material.Tensors.XY;
import static calve.material.Tensors.XZ;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.YZ;
import static calve.material.Tensors.ZZ;

/**
 * The unit normal n of a crack at a point, and two tangents. P is {@code I - n n}. One object
 * serves one thread.
 */
public final class CrackFrame {
  public final double[] normal = new double[3];

  /** Horizontal; in 2D it is out of the plane. */
  public final double[] strike = new double[3];

  public final double[] dip = new double[3];

  private final double[] rest = new double[SIZE];

  /** From a normal (x, y, z) of any length. */
  public void set(double[] normals, int at) {
    double x = normals[at];
    double y = normals[at + 1];
    double z = normals[at + 2];
    double level = Math.sqrt(x * x + y * y);
    double inverse = 1 / Math.sqrt(level * level + z * z);
    normal[0] = x * inverse;
    normal[1] = y * inverse;
    normal[2] = z * inverse;
    strike[0] = level > 0 ? -y / level : 0;
    strike[1] = level > 0 ? x / level : 1;
    dip[0] = -normal[2] * strike[1];
    dip[1] = normal[2] * strike[0];
    dip[2] = normal[0] * strike[1] - normal[1] * strike[0];
  }

  /** Sets {@code out} to {@code P (T + isotropic I) P}. It may be the tensor itself. */
  public void project(double[] tensor, int at, double isotropic, double[] out, int to) {
    double x = normal[0];
    double y = normal[1];
    double z = normal[2];
    double xz = tensor[at + XZ];
    double xx = tensor[at + XX] + isotropic;
    double yy = tensor[at + YY] + isotropic;
    double zz = tensor[at + ZZ] + isotropic;
    double xy = tensor[at + XY];
    double yz = tensor[at + YZ];
    // P T P is T - n v - v n, for the traction t and v = t - (t . n) n / 2.
    double u = xx * x + xy * y + xz * z;
    double v = xy * x + yy * y + yz * z;
    double w = xz * x + yz * y + zz * z;
    double half = (u * x + v * y + w * z) / 2;
    u -= half * x;
    v -= half * y;
    w -= half * z;
    out[to + XZ] = xz - x * w - z * u;
    out[to + XX] = xx - 2 * x * u;
    out[to + YY] = yy - 2 * y * v;
    out[to + ZZ] = zz - 2 * z * w;
    out[to + XY] = xy - x * v - y * u;
    out[to + YZ] = yz - y * w - z * v;
  }

  /** The largest principal value of a stress, without the tensile part of {@code P stress P}. */
  public double openingStress(double[] stress) {
    double along = Tensors.between(stress, 0, strike, strike);
    double down = Tensors.between(stress, 0, dip, dip);
    double mixed = Tensors.between(stress, 0, strike, dip);
    double centre = (along + down) / 2;
    double radius = Math.sqrt((along - centre) * (along - centre) + mixed * mixed);
    double upper = Math.min(0, centre + radius);
    double lower = Math.min(0, centre - radius);
    double shrink = radius > 0 ? (upper - lower) / (2 * radius) : 0;
    rest[XX] = Tensors.between(stress, 0, normal, normal);
    rest[YY] = (upper + lower) / 2 + shrink * (along - centre);
    rest[ZZ] = (upper + lower) / 2 + shrink * (down - centre);
    rest[XY] = Tensors.between(stress, 0, normal, strike);
    rest[YZ] = shrink * mixed;
    rest[XZ] = Tensors.between(stress, 0, normal, dip);
    return Tensors.largestPrincipal(rest, 0, rest);
  }
}
