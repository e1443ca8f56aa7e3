package calve.testing;

import calve.diagnostics.Calving;
import calve.job.Job;
import calve.output.Opening;
import calve.output.Results;
import calve.parallel.Ranks;
import calve.setup.Problem;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Simulation;
import calve.simulation.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Predicate;

/** How one leg of a run ended. {@code passes} are those of the step that it stopped in. */
public record Leg(Status status, List<Calving> calvings, int passes) {
  /** Goes on from the folder's checkpoint, if it has one, and keeps this many. Collective. */
  public static Leg run(
      Job job, Path folder, int keep, Observer observer, Predicate<RunView> stop) {
    Ranks ranks = Ranks.world();
    try (Results results = Results.open(folder, Opening.of(Opening.Mode.RESUME_OR_START), ranks);
        Simulation run =
            results
                .startingPoint()
                .map(point -> Simulation.resume(job, point.snapshot()))
                .orElseGet(() -> Simulation.start(Problem.build(job, ranks)))) {
      List<Observer> observers =
          new ArrayList<>(
              results.begin(new Results.Settings(job.text(), OptionalDouble.empty(), 1e6, keep)));
      observers.add(observer);
      observers.add(
          new Observer() {
            @Override
            public boolean wantsStop() {
              return stop.test(run);
            }
          });
      Status status = run.run(observers, OptionalInt.empty());
      return new Leg(status, run.calvings(), run.clock().passes());
    }
  }
}
