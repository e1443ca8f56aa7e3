package calve.diagnostics;

import calve.fracture.calving.CalvingEvent;
import calve.fracture.calving.Fragments;
import calve.mechanics.Formulation;
import java.util.Optional;

/**
 * What happened in a step, beside the {@link Solution} that it left.
 *
 * @param departure the ice that leaves with it
 * @param fractureEnergy spent on cracks since the start
 * @param massBalance absent if the job has no melt and no accumulation
 */
public record AcceptedStep(
    Clock clock,
    Formulation.Balance balance,
    double fractureEnergy,
    Fragments fragments,
    Optional<CalvingEvent> departure,
    Optional<Volumes> massBalance) {
  /** Of ice, in this step. */
  public record Volumes(double melted, double accumulated) {}
}
