package calve.mechanics.operator;

import static calve.material.Tensors.XX;
import static calve.material.Tensors.XY;
import static calve.material.Tensors.XZ;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.YZ;
import static calve.material.Tensors.ZZ;

import calve.fem.DeformedMesh;
import calve.fem.QuadraticCell;
import calve.material.Tensors;
import calve.mesh.Mesh;
import java.util.Arrays;

/** The kernel in plain Java, a cell at a time, in 2D and 3D. */
public final class PlainKernel implements Kernel {
  private final TangentModuli moduli;
  private final QuadraticCell element;

  private final int cells;
  private final int points;

  private final double[] tensors = new double[4 * Tensors.SIZE];
  private final double[] pressures = new double[4];
  private final double[] changes = new double[4];
  private final Mesh mesh;
  private double[] wide = new double[0];
  private double[] wideForces = wide;

  public PlainKernel(DeformedMesh shape, TangentModuli moduli) {
    this.moduli = moduli;
    mesh = shape.mesh();
    element = QuadraticCell.of(shape.mesh(), shape.metrics());

    cells = shape.mesh().cellCount();
    points = moduli.points;
  }

  @Override
  public BatchElement element() {
    return new PlainElement(element, cells, points);
  }

  @Override
  public void addShear(float[] displacement, float[] forces) {
    makeRoom(forces.length);
    for (int i = 0; i < wide.length; i++) {
      wide[i] = displacement[i];
    }
    addShearOfWide(forces);
  }

  @Override
  public void addLinearShear(double[] atVertices, float[] forces) {
    makeRoom(forces.length);
    int d = points - 1;
    for (int i = 0; i < wide.length; i++) {
      wide[i] = mesh.atNode(atVertices, i / d, d, i % d);
    }
    addShearOfWide(forces);
  }

  /** A direct solver never needs it. */
  private void makeRoom(int length) {
    if (wide.length == 0) {
      wide = new double[length];
      wideForces = new double[length];
    }
  }

  private void addShearOfWide(float[] forces) {
    Arrays.fill(wideForces, 0);
    for (int cell = 0; cell < cells; cell++) {
      element.strains(cell, wide, tensors);
      for (int point = 0; point < points; point++) {
        toStress(cell, point, 0, 0);
      }
      element.addForces(cell, tensors, wideForces);
    }
    for (int i = 0; i < wide.length; i++) {
      forces[i] += (float) wideForces[i];
    }
  }

  @Override
  public void pressureGradient(double[] pressure, double[] forces) {
    Arrays.fill(forces, 0);
    Arrays.fill(tensors, 0);
    for (int cell = 0; cell < cells; cell++) {
      element.interpolate(cell, pressure, pressures);
      for (int point = 0; point < points; point++) {
        double pressureStress = -moduli.weights[moduli.scalarAt(cell, point)] * pressures[point];
        tensors[Tensors.SIZE * point + XX] = pressureStress;
        tensors[Tensors.SIZE * point + YY] = pressureStress;
        tensors[Tensors.SIZE * point + ZZ] = pressureStress;
      }
      element.addForces(cell, tensors, forces);
    }
  }

  @Override
  public void apply(
      double[] displacement, double[] pressure, double[] forces, double[] continuity) {
    Arrays.fill(forces, 0);
    Arrays.fill(continuity, 0);
    for (int cell = 0; cell < cells; cell++) {
      element.strains(cell, displacement, tensors);
      element.interpolate(cell, pressure, pressures);

      for (int point = 0; point < points; point++) {
        int at = moduli.scalarAt(cell, point);
        changes[point] =
            moduli.weights[at] * Tensors.trace(tensors, Tensors.SIZE * point)
                + moduli.compliances[at] * pressures[point];

        toStress(cell, point, DEVIATOR, -moduli.weights[at] * pressures[point]);
      }
      element.addForces(cell, tensors, forces);
      element.subtractAtVertices(cell, changes, continuity);
    }
  }

  private void toStress(int cell, int point, double traceShare, double pressureStress) {
    float[] m = moduli.deviatoric;
    double[] e = tensors;
    int at = moduli.at(cell, point);
    int t = Tensors.SIZE * point;
    double shear = m[at + TangentModuli.SHEAR];
    double xx = m[at + TangentModuli.N_XX];
    double zz = m[at + TangentModuli.N_ZZ];
    double xz = m[at + TangentModuli.N_XZ];
    double xy = points == 4 ? m[at + TangentModuli.N_XY] : 0;
    double yz = points == 4 ? m[at + TangentModuli.N_YZ] : 0;
    double along =
        xx * (e[t + XX] - e[t + YY])
            + zz * (e[t + ZZ] - e[t + YY])
            + 2 * (xy * e[t + XY] + yz * e[t + YZ] + xz * e[t + XZ]);
    double mean = pressureStress - shear * traceShare * Tensors.trace(e, t);
    e[t + XX] = shear * e[t + XX] + mean - along * xx;
    e[t + YY] = shear * e[t + YY] + mean + along * (xx + zz);
    e[t + ZZ] = shear * e[t + ZZ] + mean - along * zz;
    e[t + XY] = shear * e[t + XY] - along * xy;
    e[t + YZ] = shear * e[t + YZ] - along * yz;
    e[t + XZ] = shear * e[t + XZ] - along * xz;
  }
}
