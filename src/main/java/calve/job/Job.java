package calve.job;

import calve.geometry.Geometry;
import java.util.List;
import java.util.Optional;

/**
 * A checked job with every default filled in. All values are SI: durations are seconds, velocities
 * metres a second. Positions are map coordinates, as the job file gives them.
 *
 * @param name the job file's name without its extension
 * @param fracture absent when the ice stays intact
 * @param warnings what can be told from the job and its geometry, before there is a mesh
 * @param text the job as TOML with every default filled in; it reads back to the same job from any
 *     folder
 */
public record Job(
    String name,
    Geometry geometry,
    MeshSettings mesh,
    Boundaries boundaries,
    Ice ice,
    Ocean ocean,
    Conditions conditions,
    Model model,
    Optional<Fracture> fracture,
    Time time,
    List<Probe> probes,
    Output output,
    Checkpoint checkpoint,
    Solver solver,
    List<String> warnings,
    String text) {

  /** 2 or 3. */
  public int dimension() {
    return geometry.dimension();
  }

  /**
   * Cell sizes.
   *
   * @param size the largest cell, horizontally
   * @param layers cells through the thickness, at least
   * @param crackSize the cell size in and ahead of damage; equals {@code size} without fracture
   * @param maxCells a mesh with more cells than this is refused
   * @param adapts whether the mesh follows the cracks, or is refined in advance
   */
  public record MeshSettings(
      double size, int layers, double crackSize, long maxCells, boolean adapts) {}

  /** The ice. Without {@code creep} it is purely elastic, whatever the rate factor. */
  public record Ice(
      double density,
      double youngsModulus,
      double poissonRatio,
      double glenExponent,
      double rateFactor,
      boolean creep) {

    /** M = K + 4 mu / 3. */
    public double pWaveModulus() {
      return youngsModulus * (1 - poissonRatio) / ((1 + poissonRatio) * (1 - 2 * poissonRatio));
    }

    /** E / (1 - nu^2), which relates toughness to fracture energy. */
    public double planeStrainModulus() {
      return youngsModulus / (1 - poissonRatio * poissonRatio);
    }
  }

  /** The sea, which fills cracks below sea level if {@code inCracks}. */
  public record Ocean(double density, boolean inCracks) {}

  /** The equations, the initial stress, and the acceleration of gravity, which may be 0. */
  public record Model(Formulation formulation, Start start, double gravity, StressSplit split) {
    public boolean isFourField() {
      return formulation == Formulation.FOUR_FIELD;
    }
  }

  /** How the mechanics is written. */
  public enum Formulation {
    POINTWISE,
    FOUR_FIELD
  }

  /** Whether damage spares the compressive part of the stored energy. */
  public enum StressSplit {
    NONE,
    ENERGY
  }

  /** The stress in the ice before the first step. */
  public enum Start {
    LITHOSTATIC,
    UNLOADED
  }

  /**
   * The run's length, which may be 0, and its steps.
   *
   * @param step 0 if the steps choose themselves
   * @param tolerance the error that such a step may make, as a share of the displacement so far
   */
  public record Time(double end, double step, double tolerance, boolean stopAtCalving) {
    public boolean isAutomatic() {
      return step == 0;
    }
  }

  /** Model time between outputs of the fields; 0 writes every step. */
  public record Output(double every) {}

  /** Wall-clock time between checkpoints (0 writes every step), and how many are kept. */
  public record Checkpoint(double every, int keep) {}

  /** The linear solver, and the tolerances and limits of a step. */
  public record Solver(
      Method method,
      double residualTolerance,
      double correctionTolerance,
      double damageTolerance,
      int maxNewtonSteps,
      int maxPasses,
      int maxRetries) {}

  /** How the linear systems of the mechanics are solved. */
  public enum Method {
    AUTO,
    FIELDSPLIT,
    DIRECT
  }
}
