package calve.simulation;

import calve.diagnostics.AcceptedStep;
import calve.fem.DeformedMesh;
import calve.fem.TimeStep;
import calve.motion.Ablation;
import calve.setup.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Melts the ice's faces, and adds snow to them. All is collective. */
final class MassBalance implements AutoCloseable {
  private final Optional<Ablation.Exchange> melt;
  private final Optional<Ablation.Exchange> accumulation;
  private final @Nullable Ablation ablation;

  MassBalance(Problem problem, DeformedMesh shape) {
    melt = problem.conditions().melt();
    accumulation = problem.conditions().accumulation();
    boolean acts = melt.isPresent() || accumulation.isPresent();
    ablation = acts ? new Ablation(shape, problem.thickness()) : null;
  }

  /** Moves the positions at which a step leaves the vertices. Empty if the job has neither. */
  Optional<AcceptedStep.Volumes> apply(TimeStep step, double[] positions) {
    return ablation == null
        ? Optional.empty()
        : Optional.of(
            new AcceptedStep.Volumes(
                0 - gain(melt, step, positions), gain(accumulation, step, positions)));
  }

  private double gain(Optional<Ablation.Exchange> process, TimeStep step, double[] positions) {
    return ablation == null || process.isEmpty() || step.length() == 0
        ? 0
        : ablation.applyMassBalance(process.get(), step.length(), positions);
  }

  @Override
  public void close() {
    if (ablation != null) {
      ablation.close();
    }
  }
}
