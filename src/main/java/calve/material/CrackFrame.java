package calve.material;

import static calve.material.Tensors.SIZE;
import static calve.material.Tensors.XX;
import static calve.material.Tensors.XY;
import static calve.material.Tensors.XZ;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.YZ;
import static calve.material.Tensors.ZZ;

import java.util.Arrays;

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
    double along = Tensors.between(tensor, at, strike, strike) + isotropic;
    double down = Tensors.between(tensor, at, dip, dip) + isotropic;
    double mixed = Tensors.between(tensor, at, strike, dip);
    Arrays.fill(out, to, to + SIZE, 0);
    Tensors.addDyad(along, strike, strike, out, to);
    Tensors.addDyad(down, dip, dip, out, to);
    Tensors.addDyad(2 * mixed, strike, dip, out, to);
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
