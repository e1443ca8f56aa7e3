package calve.damage;

import calve.fem.CellMetrics;
import calve.fem.Quadrature;
import calve.material.DrivingEnergy;
import calve.material.ElasticStrains;
import calve.material.Ice;
import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The refinement indicator of the {@link ThresholdLaw}: the damage that fine cells would find where
 * the cells are coarse. Ice is weakest at its surface and base, which a coarse cell's points lie
 * far from. So the cell's strain is extended linearly to each corner, and the energy above the
 * threshold is averaged along the vertical from there with the weight {@code exp(-distance / l)},
 * as the damage's own equation does. A thin skin of tension then counts for little, and a deep zone
 * in full.
 */
final class DamageIndicator {
  /** Gauss and Laguerre's rule of four points. */
  private static final double[] DEPTHS = {0.3225476896, 1.7457611012, 4.5366202969, 9.3950709123};

  private static final double[] WEIGHTS = {0.6031541043, 0.3574186924, 0.0388879085, 0.0005392947};

  private static final int WIDTH = ElasticStrains.WIDTH;

  private final Mesh mesh;
  private final CellMetrics metrics;
  private final Ice ice;
  private final ThresholdLaw law;
  private final DrivingEnergy energy;
  private final ElasticStrains strains = new ElasticStrains();
  private final double[][] fit;
  private final double[] atCorners;
  private final double[] gradients;
  private final double[] sample = new double[WIDTH];

  DamageIndicator(Mesh mesh, CellMetrics metrics, Quadrature rule, Ice ice, ThresholdLaw law) {
    this.mesh = mesh;
    this.metrics = metrics;
    this.ice = ice;
    this.law = law;
    energy = new DrivingEnergy(law.drivingForce());
    fit = rule.cornerFit();
    atCorners = new double[fit.length * WIDTH];
    gradients = new double[fit.length * mesh.dimension()];
  }

  /** At each vertex, the most that any of the chosen cells around it foresees. Collective. */
  double[] damage(ElasticStrains.Source source, IntPredicate cells) {
    double[] damage = new double[mesh.vertices().size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (cells.test(cell)) {
        source.elasticStrains(cell, strains);
        strains.scaleToUniformIce();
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
    Arrays.fill(atCorners, 0);
    for (int corner = 0; corner < fit.length; corner++) {
      for (int point = 0; point < fit[corner].length; point++) {
        for (int i = 0; i < WIDTH; i++) {
          atCorners[corner * WIDTH + i] += fit[corner][point] * strains.values[point * WIDTH + i];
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
      double rise = inward * DEPTHS[k] * law.lengthScale();
      for (int at = 0; at < atCorners.length; at++) {
        sample[at % WIDTH] += rise * gradients[(at / WIDTH + 1) * d - 1] * atCorners[at];
      }
      // Energy that rises inward is capped: the inner vertices get their own estimate.
      mean += WEIGHTS[k] * Math.max(0, Math.min(atCorner, excess(sample, 0)));
    }
    double drive = 2 * law.lengthScale() / law.fractureEnergy() * mean;
    return drive / (1 + drive);
  }

  private double excess(double[] values, int at) {
    return energy.of(ice, values, at) - law.threshold();
  }
}
