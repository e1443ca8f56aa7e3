package calve.job;

import static calve.param.Range.TOLERANCE;
import static calve.param.Scalars.choice;
import static calve.param.Scalars.count;
import static calve.param.Scalars.number;

import calve.mechanics.Model;
import calve.mechanics.SolverMethod;
import calve.mechanics.conditions.Friction;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TableReader;
import java.util.Optional;

/**
 * The linear solver, and the tolerances and limits of a step.
 *
 * @param inexactPasses whether a pass that cannot end its step may stop short of equilibrium
 */
public record SolverSettings(
    SolverMethod method,
    double residualTolerance,
    double correctionTolerance,
    double damageTolerance,
    boolean inexactPasses,
    int maxNewtonSteps,
    int maxPasses,
    int maxRetries) {
  private enum Switch {
    AUTO,
    ON,
    OFF
  }

  /** Inexact passes shift the damage by about this much. */
  private static final double INEXACTNESS = 1e-3;

  static final KeyTable SOLVER =
      KeyTable.named("solver", "PETSc's own options go after `--` on the command line.");

  private static final Parameter<SolverMethod> METHOD =
      SOLVER
          .key("method", choice(SolverMethod.class))
          .byDefault(SolverMethod.AUTO)
          .means(
              "A Krylov method with a Schur field split, a sparse factorisation, or whichever suits"
                  + " the job.");
  private static final Parameter<Double> RESIDUAL_TOLERANCE =
      SOLVER
          .key("residual_tolerance", number(TOLERANCE))
          .whenAbsent("`1e-6`; four-field: `1e-7`")
          .means("Newton's residual must fall below this share of the ice's weight scale.");
  private static final Parameter<Double> CORRECTION_TOLERANCE =
      SOLVER
          .key("correction_tolerance", number(TOLERANCE))
          .byDefault(1e-3)
          .means("Newton's last correction must be below this share of the step's displacement.");

  private static final Parameter<Double> DAMAGE_TOLERANCE =
      SOLVER
          .key("damage_tolerance", number(TOLERANCE))
          .whenAbsent("cohesive: `0.002`; else `0.005`")
          .means("A step ends when a pass changes the damage nowhere by this much.");
  private static final Parameter<Switch> INEXACT_PASSES =
      SOLVER
          .key("inexact_passes", choice(Switch.class))
          .byDefault(Switch.AUTO)
          .means(
              "Whether only the pass that ends a step solves the mechanics in full. `\"auto\"` is"
                  + " on, unless `damage_tolerance` or `correction_tolerance` is below 0.001.");
  private static final Parameter<Long> MAX_NEWTON_STEPS =
      SOLVER
          .key("max_newton_steps", count(1, 100_000))
          .whenAbsent("`50`; with friction or contact `200`")
          .means("The most Newton steps in one solve of the mechanics.");
  private static final Parameter<Long> MAX_PASSES =
      SOLVER
          .key("max_passes", count(1, 10_000_000))
          .byDefault(2000L)
          .means("The most passes between mechanics and damage in one step.");
  private static final Parameter<Long> MAX_RETRIES =
      SOLVER
          .key("max_retries", count(0, 30))
          .byDefault(4L)
          .means("How often a failed step is tried again, shorter, before the run fails.");

  static SolverSettings read(
      TableReader job, Model model, Boundaries boundaries, Optional<Fracture> fracture) {
    TableReader table = job.table(SOLVER);
    SolverMethod method = table.get(METHOD);
    double residual = table.get(RESIDUAL_TOLERANCE, model.isFourField() ? 1e-7 : 1e-6);
    double correction = table.get(CORRECTION_TOLERANCE);
    double damage =
        table.get(
            DAMAGE_TOLERANCE,
            fracture.map(given -> given.law().profile().tolerance()).orElse(5e-3));
    boolean inexact =
        switch (table.get(INEXACT_PASSES)) {
          case AUTO -> Math.min(damage, correction) >= INEXACTNESS;
          case ON -> true;
          case OFF -> false;
        };
    return new SolverSettings(
        method,
        residual,
        correction,
        damage,
        inexact,
        table
            .get(
                MAX_NEWTON_STEPS,
                boundaries.has(Friction.class) || fracture.filter(Fracture::contact).isPresent()
                    ? 200L
                    : 50L)
            .intValue(),
        table.get(MAX_PASSES).intValue(),
        table.get(MAX_RETRIES).intValue());
  }
}
