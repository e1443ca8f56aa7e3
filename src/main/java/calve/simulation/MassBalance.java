package calve.simulation;

import calve.fem.DeformedMesh;
import calve.fem.TimeStep;
import calve.motion.Ablation;
import calve.setup.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Melts a body's faces and adds snow to them, and tells the ice budget. All is collective. */
public final class MassBalance implements AutoCloseable {
  private final Optional<Ablation.Exchange> melt;
  private final Optional<Ablation.Exchange> accumulation;
  private final @Nullable Ablation ablation;
  private double melted;
  private double accumulated;

  MassBalance(Problem domain, DeformedMesh shape) {
    melt = domain.supports().surroundings().melt();
    accumulation = domain.supports().surroundings().accumulation();
    boolean acts = melt.isPresent() || accumulation.isPresent();
    ablation = acts ? new Ablation(shape, domain.thickness()) : null;
  }

  /** Whether the job has either. */
  public boolean acts() {
    return ablation != null;
  }

  /** Moves the positions at which a step leaves the vertices. */
  void apply(TimeStep step, double[] positions) {
    melted = 0 - carve(melt, step, positions);
    accumulated = carve(accumulation, step, positions);
  }

  /** In the last step. */
  public double melted() {
    return melted;
  }

  public double accumulated() {
    return accumulated;
  }

  private double carve(Optional<Ablation.Exchange> process, TimeStep step, double[] positions) {
    return ablation == null || process.isEmpty() || step.isLoading()
        ? 0
        : ablation.carve(process.get(), step.length(), positions);
  }

  @Override
  public void close() {
    if (ablation != null) {
      ablation.close();
    }
  }
}
