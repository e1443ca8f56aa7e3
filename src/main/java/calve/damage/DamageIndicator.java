package calve.damage;

import static calve.material.Tensors.SIZE;

import calve.fem.CellMetrics;
import calve.fem.Quadrature;
import calve.material.DrivingEnergy;
import calve.material.DrivingForce;
import calve.material.Ice;
import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The damage that fine cells would find where the cells are coarse. Ice is weakest at its surface
 * and base, which a coarse cell's points lie far from. So the cell's strain is extended linearly to
 * each corner, and the energy above the threshold is averaged along the vertical from there with
 * the weight {@code exp(-distance / l)}, as the damage's own equation does. A thin skin of tension
 * then counts for little, and a deep zone in full.
 */
public final class DamageIndicator {
  /** Gauss and Laguerre's rule of four points. */
  private static final double[] DEPTHS = {0.3225476896, 1.7457611012, 4.5366202969, 9.3950709123};

  private static final double[] WEIGHTS = {0.6031541043, 0.3574186924, 0.0388879085, 0.0005392947};

  /** After a point's deviatoric strain come its dilation and its water pressure. */
  private static final int WIDTH = SIZE + 2;

  /** The source of the strains. */
  @FunctionalInterface
  public interface Driver {
    /**
     * Asks {@code energy} about each of a cell's points in turn, and gives each answer, which it
     * may multiply by a factor for the local ice.
     */
    void drivingEnergy(int cell, DrivingEnergy energy, double[] psi);
  }

  private final Mesh mesh;
  private final CellMetrics metrics;
  private final Ice ice;
  private final Toughness toughness;
  private final DrivingEnergy energy;
  private final Tap tap;
  private final double[][] fit;
  private final double[] atCorners;
  private final double[] gradients;
  private final double[] sample = new double[WIDTH];

  /** The factor on the energy at each of one cell's points, and their mean. */
  private final double[] factors;

  private double factor;

  public DamageIndicator(
      Mesh mesh,
      CellMetrics metrics,
      Quadrature rule,
      Ice ice,
      Toughness toughness,
      DrivingForce force) {
    this.mesh = mesh;
    this.metrics = metrics;
    this.ice = ice;
    this.toughness = toughness;
    energy = new DrivingEnergy(force);
    tap = new Tap(force, rule.count());
    fit = rule.cornerFit();
    atCorners = new double[fit.length * WIDTH];
    gradients = new double[fit.length * mesh.dimension()];
    factors = new double[rule.count()];
  }

  /** At each vertex, the most that any of the chosen cells around it foresees. Collective. */
  public double[] damage(Driver driver, IntPredicate cells) {
    double[] damage = new double[mesh.vertices().size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (cells.test(cell)) {
        tap.count = 0;
        driver.drivingEnergy(cell, tap, factors);
        fitCorners();
        for (int corner = 0; corner < fit.length; corner++) {
          if (excess(atCorners, corner * WIDTH) > 0) {
            int vertex = mesh.cellVertices()[cell * fit.length + corner];
            damage[vertex] = Math.max(damage[vertex], foresee(cell, corner, vertex));
          }
        }
      }
    }
    mesh.vertices().halo().max(damage, 1);
    return damage;
  }

  private void fitCorners() {
    factor = 0;
    for (double atPoint : factors) {
      factor += atPoint / factors.length;
    }
    Arrays.fill(atCorners, 0);
    for (int corner = 0; corner < fit.length; corner++) {
      for (int point = 0; point < fit[corner].length; point++) {
        for (int i = 0; i < WIDTH; i++) {
          atCorners[corner * WIDTH + i] += fit[corner][point] * tap.values[point * WIDTH + i];
        }
      }
    }
  }

  private double foresee(int cell, int corner, int vertex) {
    int d = mesh.dimension();
    double z = mesh.initial()[(vertex + 1) * d - 1];
    double inward = 2 * z > mesh.surface()[vertex] + mesh.base()[vertex] ? -1 : 1;
    double atCorner = excess(atCorners, corner * WIDTH);
    metrics.gradients(cell, gradients);
    double mean = 0;
    for (int k = 0; k < DEPTHS.length; k++) {
      System.arraycopy(atCorners, corner * WIDTH, sample, 0, WIDTH);
      double rise = inward * DEPTHS[k] * toughness.lengthScale();
      for (int at = 0; at < atCorners.length; at++) {
        sample[at % WIDTH] += rise * gradients[(at / WIDTH + 1) * d - 1] * atCorners[at];
      }
      // Where the energy rises inward, the vertices there speak for it.
      mean += WEIGHTS[k] * Math.max(0, Math.min(atCorner, excess(sample, 0)));
    }
    double drive = 2 * toughness.lengthScale() / toughness.fractureEnergy() * mean;
    return drive / (1 + drive);
  }

  private double excess(double[] values, int at) {
    double psi = energy.of(ice, values, at, values[at + SIZE], values[at + SIZE + 1]);
    return factor * psi - toughness.threshold();
  }

  /** Notes the strains that it is asked about, and answers 1. */
  private static final class Tap extends DrivingEnergy {
    final double[] values;
    int count;

    Tap(DrivingForce force, int points) {
      super(force);
      values = new double[points * WIDTH];
    }

    @Override
    public double of(Ice ice, double[] deviator, int at, double dilation, double water) {
      int to = WIDTH * count++;
      System.arraycopy(deviator, at, values, to, SIZE);
      values[to + SIZE] = dilation;
      values[to + SIZE + 1] = water;
      return 1;
    }
  }
}
