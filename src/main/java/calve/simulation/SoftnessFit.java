package calve.simulation;

import calve.diagnostics.VelocityMisfit;
import calve.fem.Arithmetic;
import calve.fem.ScreenedPoisson;
import calve.fem.TimeStep;
import calve.job.FitSettings;
import calve.mechanics.pointwise.Pointwise;
import calve.mechanics.pointwise.SoftnessSensitivity;
import calve.text.Format;
import calve.text.Units;
import java.util.Arrays;

/**
 * Fits m, the logarithm of a factor on the fluidity, to a velocity map. It minimises {@code (misfit
 * / fit.misfit)^2 + mean(m^2 + length^2 |grad m|^2)} by the Gauss-Newton method, with conjugate
 * gradients that the second term's operator H preconditions. All is collective.
 */
final class SoftnessFit implements AutoCloseable {
  /**
   * The velocity is that of one step from the loading. It is so long that little of its strain is
   * elastic.
   */
  private static final TimeStep TRIAL = new TimeStep(0, Units.YEAR / 2);

  /** The fit ends when a step gains less than this share of the objective. */
  private static final double LEAST_GAIN = 0.05;

  private static final int MOST_CONJUGATE_GRADIENTS = 12;
  private static final double FORCING = 0.1;
  private static final double LARGEST_STEP = 1.5;
  private static final int MOST_HALVINGS = 4;

  private final Discretisation ice;
  private final Pointwise mechanics;
  private final FitSettings settings;
  private final VelocityMisfit map;
  private final ScreenedPoisson prior;
  private final double[] m;

  /** This rank's share of H m. */
  private final double[] roughness;

  /** The weight of the squared misfit, in an objective that is multiplied by the ice's volume. */
  private final double weight;

  private final double volume;

  SoftnessFit(Discretisation ice, Pointwise mechanics, double[] logSoftness, FitSettings settings) {
    this.ice = ice;
    this.mechanics = mechanics;
    this.settings = settings;
    m = logSoftness;
    roughness = new double[m.length];
    map = new VelocityMisfit(ice.solution());
    prior = new ScreenedPoisson("fit", ice.shape);
    prior.setDiffusion(ice.shape.metrics(), cell -> settings.length() * settings.length());
    volume = ice.mesh.ranks().sum(Arrays.stream(ice.shape.vertexVolumes()).sum());
    weight = volume / (settings.misfit() * settings.misfit() * map.square(map.measured()));
  }

  /** Starts from the job's own ice. Returns false if it was asked to stop. */
  boolean run(Observers observers) {
    Arrays.fill(m, 0);
    ice.begin(TRIAL);
    ice.degrade();
    double objective = evaluate();
    for (int count = 0; ; count++) {
      String news =
          "fit %s: the velocity's misfit is %s %%".formatted(count, Format.rough(100 * misfit()));
      observers.tell(observer -> observer.progress(news));
      if (observers.wantStop()) {
        return false;
      }
      if (count == settings.iterations()) {
        observers.notice(
            "The fit of the softness was still gaining after %s. Raise fit.iterations."
                .formatted(Format.count(count, "step")));
        return true;
      }
      double before = objective;
      objective = improve(before);
      if (objective > (1 - LEAST_GAIN) * before) {
        return true;
      }
    }
  }

  /** One Gauss-Newton step, halved until the objective falls. Returns the objective. */
  private double improve(double before) {
    double[] step = new double[m.length];
    double[] stepRoughness = new double[m.length];
    findStep(step, stepRoughness);
    double length =
        Math.min(1, LARGEST_STEP / ice.mesh.ranks().max(Arithmetic.largest(step, step.length)));
    double taken = 0;
    for (int halving = 0; ; halving++) {
      double next = halving > MOST_HALVINGS ? 0 : Math.scalb(length, -halving);
      Arithmetic.axpby(next - taken, step, 1, m, m.length);
      Arithmetic.axpby(next - taken, stepRoughness, 1, roughness, m.length);
      taken = next;
      double objective = evaluate();
      if (objective < before || next == 0) {
        return objective;
      }
    }
  }

  /**
   * H times each vector is carried beside it, since the preconditioner's input is H times its
   * output.
   */
  private void findStep(double[] step, double[] stepRoughness) {
    SoftnessSensitivity jacobian = mechanics.sensitivity();
    double[] residual = pullBack(jacobian, map.error(velocity(mechanics.displacement())));
    Arithmetic.axpby(-1, roughness, -1, residual, m.length);
    double[] direction = new double[m.length];
    double[] directionRoughness = new double[m.length];
    double first = 0;
    double last = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_CONJUGATE_GRADIENTS; count++) {
      double[] smooth = new double[m.length];
      prior.solve(ice.shape.vertexVolumes(), residual, smooth);
      double energy = dot(residual, smooth);
      first = count == 0 ? energy : first;
      if (energy <= FORCING * FORCING * first) {
        return;
      }
      Arithmetic.axpby(1, smooth, energy / last, direction, m.length);
      Arithmetic.axpby(1, residual, energy / last, directionRoughness, m.length);
      last = energy;
      double[] product = pullBack(jacobian, velocity(jacobian.times(direction)));
      Arithmetic.axpby(1, directionRoughness, 1, product, m.length);
      double length = energy / dot(product, direction);
      Arithmetic.axpby(length, direction, 1, step, m.length);
      Arithmetic.axpby(length, directionRoughness, 1, stepRoughness, m.length);
      Arithmetic.axpby(-length, product, 1, residual, m.length);
    }
  }

  /** This rank's share of the slope by m of half the first term, for an error of the velocity. */
  private double[] pullBack(SoftnessSensitivity jacobian, double[] error) {
    double[] slope = jacobian.transposedTimes(map.weighted(error));
    Arithmetic.axpby(0, slope, weight / TRIAL.length(), slope, slope.length);
    return slope;
  }

  private double evaluate() {
    mechanics.soften(m);
    mechanics.creep(ice.problem.tolerances());
    return Math.pow(misfit() / settings.misfit(), 2) + dot(roughness, m) / volume;
  }

  private double misfit() {
    return Math.sqrt(
        map.square(map.error(velocity(mechanics.displacement()))) / map.square(map.measured()));
  }

  private static double[] velocity(double[] displacement) {
    return Arrays.stream(displacement).map(metres -> metres / TRIAL.length()).toArray();
  }

  private double dot(double[] shares, double[] field) {
    return ice.mesh.ranks().sum(Arithmetic.dot(shares, field, 0, m.length));
  }

  @Override
  public void close() {
    prior.close();
  }
}
