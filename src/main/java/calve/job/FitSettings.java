package calve.job;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.between;

import calve.material.Ice;
import calve.mechanics.conditions.MappedVelocity;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Range;
import calve.param.Scalars;
import calve.param.TableReader;
import java.util.Optional;

/** How the ice's softness is fitted to a velocity map. */
public record FitSettings(double length, double misfit, int iterations) {
  static final KeyTable FIT =
      KeyTable.named(
          "fit",
          "With this table, the run first fits a smooth factor on the ice's fluidity, so that it"
              + " flows as the velocity map in `[boundary]` says. See"
              + " [rifts.md](rifts.md#a-shelf-that-flows-as-measured).",
          FIXED);
  private static final Parameter<Double> LENGTH =
      FIT.key("length", Scalars.length(Range.POSITIVE))
          .unit("m")
          .whenAbsent("40 H")
          .means("The distance over which that factor is smooth.");
  private static final Parameter<Double> MISFIT =
      FIT.key("misfit", Scalars.number(between(1e-4, 1)))
          .byDefault(0.02)
          .means(
              "The misfit, as a share of the speed, that is as bad as a factor of e in all the ice."
                  + " Less gives a closer and rougher fit.");
  private static final Parameter<Long> ITERATIONS =
      FIT.key("iterations", Scalars.count(1, 1000))
          .byDefault(12L)
          .means("The most Gauss-Newton steps. They end when one gains under 5 %.");

  static Optional<FitSettings> read(TableReader job, Ice ice, Boundaries boundaries) {
    if (!job.has(FIT)) {
      return Optional.empty();
    }
    if (!boundaries.has(MappedVelocity.class) || !ice.creeps()) {
      job.forbid(
          "needs ice that creeps, and a face in [boundary] that a velocity map drives", FIT.name());
    }
    TableReader table = job.table(FIT);
    return Optional.of(
        new FitSettings(
            table.get(LENGTH, 40 * job.thickness()),
            table.get(MISFIT),
            table.get(ITERATIONS).intValue()));
  }
}
