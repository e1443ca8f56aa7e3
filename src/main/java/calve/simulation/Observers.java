package calve.simulation;

import calve.parallel.Ranks;
import calve.timing.Timings;
import java.util.List;
import java.util.function.Consumer;

/** A run's observers, as one. The time that they take counts as output. */
final class Observers {

  private final List<Observer> observers;
  private final Ranks ranks;
  private final Timings timings;

  Observers(List<Observer> observers, Ranks ranks, Timings timings) {
    this.observers = observers;
    this.ranks = ranks;
    this.timings = timings;
  }

  void tell(Consumer<Observer> news) {
    timings.run(Timings.Phase.OUTPUT, () -> observers.forEach(news));
  }

  void notice(String message) {
    tell(observer -> observer.notice(message));
  }

  /** Collective. */
  boolean wantStop() {
    return ranks.any(observers.stream().anyMatch(Observer::wantsStop));
  }
}
