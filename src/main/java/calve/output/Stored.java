package calve.output;

import calve.diagnostics.Calving;
import calve.diagnostics.Extras;
import calve.storage.Numbers;
import calve.storage.Summary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns the time loop's records into the stored ones, and back. */
final class Stored {
  private Stored() {}

  static Map<String, Numbers> numbers(Extras extras) {
    Map<String, Numbers> numbers = new LinkedHashMap<>();
    extras.names().forEach(name -> numbers.put(name, new Numbers(extras.list(name).orElseThrow())));
    return numbers;
  }

  static Extras extras(Map<String, Numbers> numbers) {
    Extras extras = Extras.NONE;
    for (Map.Entry<String, Numbers> entry : numbers.entrySet()) {
      if (entry.getValue() != null) {
        extras = extras.with(entry.getKey(), entry.getValue().values());
      }
    }
    return extras;
  }

  static List<Summary.Berg> bergs(List<Calving> calvings) {
    return calvings.stream()
        .map(c -> new Summary.Berg(c.day(), c.volume(), c.length(), numbers(c.extras())))
        .toList();
  }

  static List<Calving> calvings(List<Summary.Berg> bergs) {
    return bergs.stream()
        .map(berg -> new Calving(berg.day(), berg.volume(), berg.length(), extras(berg.extras())))
        .toList();
  }
}
