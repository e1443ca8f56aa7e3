package calve.mechanics.forces;

import calve.fem.DeformedMesh;
import calve.fem.TimeStep;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Meltwater;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The pressure W in cracks, as one linear field over all the ice. All is collective. */
public final class CrackWater implements AutoCloseable {
  /** At each vertex. */
  public final double[] pressure;

  /** The same without that of melange, which cannot follow a crack as it grows. */
  public final double[] entering;

  private final DeformedMesh shape;
  private final MechanicsProblem problem;
  private final @Nullable CrackFilling filling;
  private final double @Nullable [] melangeInNotches;
  private double @Nullable [] melange;
  private TimeStep step = TimeStep.LOADING;

  CrackWater(DeformedMesh shape, MechanicsProblem problem) {
    this.shape = shape;
    this.problem = problem;
    MechanicsProblem.Cracks cracks = problem.cracks();
    boolean fills = cracks.meltwater().isPresent() || cracks.melange().isPresent();
    filling = fills ? new CrackFilling(shape, cracks.lengthScale()) : null;
    melangeInNotches = cracks.melange().map(inRifts -> inRifts.apply(shape.mesh())).orElse(null);
    melange =
        filling == null || melangeInNotches == null ? null : filling.melange(melangeInNotches);
    pressure = new double[shape.mesh().vertices().size()];
    entering = melange == null ? pressure : new double[pressure.length];
    beginStep(step);
  }

  void beginStep(TimeStep next) {
    step = next;
    fillWithSea();
    addMelange();
  }

  /**
   * Meltwater stands in the crevasses that a damage has opened, and melange may follow its rifts.
   */
  void setDamage(double[] damage) {
    if (filling != null && melangeInNotches != null && problem.cracks().melangeFollows()) {
      melange = filling.melange(filling.alongRifts(melangeInNotches, damage));
      addMelange();
    }
    Meltwater melt = problem.cracks().meltwater().orElse(null);
    if (filling != null && melt != null && step.end() >= melt.start()) {
      fillWithSea();
      filling.addMeltwater(
          melt, problem.model().gravity(), problem.cracks().open(), damage, entering);
      addMelange();
    }
  }

  private void fillWithSea() {
    double level = problem.seaLevel(step);
    Arrays.setAll(
        entering, v -> problem.sea().inCracks() ? problem.seaPressure(shape.z(v) - level) : 0);
  }

  private void addMelange() {
    for (int vertex = 0; melange != null && vertex < pressure.length; vertex++) {
      pressure[vertex] = entering[vertex] + melange[vertex];
    }
  }

  @Override
  public void close() {
    if (filling != null) {
      filling.close();
    }
  }
}
