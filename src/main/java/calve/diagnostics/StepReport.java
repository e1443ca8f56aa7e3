package calve.diagnostics;

import calve.fracture.calving.CalvingEvent;
import calve.fracture.cracks.Rift;
import calve.timing.SolverStatistics;
import calve.timing.Timings;
import java.util.List;

/**
 * The outcome of one accepted step; the same on every rank, but for its timings. In 2D, volumes,
 * energies and forces are for a metre of width.
 *
 * @param step 0 for the loading
 * @param last whether the run ends with this step
 * @param calvings the bergs that broke off in this step
 * @param severedVolume ice that is cut off but still touches a window's edge
 * @param crumbVolume ice that is cut off in pieces too small to be bergs
 * @param heldFaces the faces that are not ocean, in the same order at every step
 * @param extras further results: each is in the summary, and each single number is a column of the
 *     series
 */
public record StepReport(
    int step,
    double day,
    double stepDays,
    boolean last,
    Cracks cracks,
    Peak peakSurfaceStress,
    Energies energies,
    List<NamedVector> heldFaces,
    List<NamedVector> probes,
    List<Calving> calvings,
    double severedVolume,
    double crumbVolume,
    SolverStatistics.Effort effort,
    Timings timings,
    Extras extras,
    Chart chart) {

  /**
   * The bergs of this step with their outlines, in the order of its calvings; all rifts; and the
   * loads on tips.
   */
  public record Chart(
      List<CalvingEvent.Outlined> bergs, List<NumberedRift> rifts, List<CrackFront> fronts) {
    public static final Chart NONE = new Chart(List.of(), List.of(), List.of());
  }

  /** A rift keeps its number as it grows. */
  public record NumberedRift(int number, Rift rift) {}

  /**
   * The deepest surface crevasse and the highest basal one, in metres.
   *
   * @param tipZ of the surface crevasse, in the current shape; NaN if there is none
   */
  public record Cracks(double depth, double tipZ, double basalHeight) {}

  /** A stress in pascals, and its place in the initial shape, in map coordinates. */
  public record Peak(double value, double[] at) {}

  /**
   * In joules: stored elastically, spent on cracks so far, and dissipated by creep in this step.
   */
  public record Energies(double elastic, double fracture, double creep) {}

  /** A probe's displacement so far, or the force that a face's support puts on the ice. */
  public record NamedVector(String name, double[] value) {}
}
