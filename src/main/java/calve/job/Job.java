package calve.job;

import static calve.param.Range.DELAY;
import static calve.param.Scalars.count;
import static calve.param.Scalars.duration;

import calve.gdal.Crs;
import calve.geometry.Geometry;
import calve.material.Ice;
import calve.material.Sea;
import calve.mechanics.BodyForce;
import calve.mechanics.Model;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TableReader;
import calve.text.Units;
import java.util.List;
import java.util.Optional;

/**
 * A checked job with every default filled in. All values are SI: durations are seconds, velocities
 * metres a second. Positions are map coordinates, as the job file gives them.
 *
 * @param name the job file's name without its extension
 * @param crs the coordinate system of its x and y, if that is known
 * @param fracture absent when the ice stays intact
 * @param warnings what can be told from the job and its geometry, before there is a mesh
 * @param text the job as TOML with every default filled in; it reads back to the same job from any
 *     folder
 */
public record Job(
    String name,
    Geometry geometry,
    Optional<Crs> crs,
    MeshSettings mesh,
    Boundaries boundaries,
    Ice ice,
    Sea ocean,
    Model model,
    List<BodyForce> bodyForces,
    Optional<Fracture> fracture,
    Optional<FitSettings> fit,
    TimeSettings time,
    List<Probe> probes,
    Output output,
    Checkpoint checkpoint,
    SolverSettings solver,
    List<String> warnings,
    String text) {
  /** 2 or 3. */
  public int dimension() {
    return geometry.dimension();
  }

  /** Model time between outputs of the fields; 0 writes every step. */
  public record Output(double every) {
    static final KeyTable OUTPUT =
        KeyTable.named(
            "output", "Fields are also written at the first and last step, and at calving.");
    private static final Parameter<Double> OUTPUT_EVERY =
        OUTPUT
            .key("every", duration(DELAY))
            .byDefault(30 * Units.DAY)
            .means("Model time between outputs of the fields; 0 writes every step.");

    static Output read(TableReader job) {
      return new Output(job.table(OUTPUT).get(OUTPUT_EVERY));
    }
  }

  /** Wall-clock time between checkpoints (0 writes every step), and how many are kept. */
  public record Checkpoint(double every, int keep) {
    static final KeyTable CHECKPOINT =
        KeyTable.named(
            "checkpoint", "A checkpoint is also written when the run ends or is stopped.");
    private static final Parameter<Double> CHECKPOINT_EVERY =
        CHECKPOINT
            .key("every", duration(DELAY))
            .byDefault(15 * Units.MINUTE)
            .means("Wall-clock time between checkpoints; 0 writes every step.");
    private static final Parameter<Long> KEEP =
        CHECKPOINT
            .key("keep", count(1, 1_000_000))
            .byDefault(3L)
            .means("How many of the newest checkpoints are kept.");

    static Checkpoint read(TableReader job) {
      TableReader table = job.table(CHECKPOINT);
      return new Checkpoint(table.get(CHECKPOINT_EVERY), table.get(KEEP).intValue());
    }
  }
}
