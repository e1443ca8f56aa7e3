package calve.job;

import calve.failure.BadInput;
import java.util.List;
import java.util.function.Predicate;

/**
 * A feature that the job file has words for, but that this version lacks. To add one, delete it
 * from {@link #ALL} and declare its keys in {@link Keys}.
 *
 * @param keys the dotted paths that ask for it; * is any name
 * @param asks whether a value at one of those paths asks for it
 */
record NotBuilt(String feature, String cure, Predicate<Value> asks, List<String> keys) {

  static final List<NotBuilt> ALL =
      List.of(
          of("ice temperature", "Set ice.rate_factor.", value -> true, "ice.temperature"),
          of(
              "meltwater",
              "Remove it.",
              value -> true,
              "meltwater",
              "*.meltwater",
              "fracture.notch.meltwater"),
          of("friction", "Use \"slip\" or \"fixed\".", value -> true, "boundary.*.friction"),
          of("back stress", "Use \"ocean\".", value -> true, "boundary.*.back_stress"),
          of(
              "velocity maps (NetCDF)",
              "Give the face one vector.",
              NotBuilt::namesAFile,
              "boundary.*.velocity"),
          of(
              "the edge buffer of velocity maps",
              "Use fracture.region.",
              value -> true,
              "fracture.edge_buffer"));

  private static NotBuilt of(String feature, String cure, Predicate<Value> asks, String... keys) {
    return new NotBuilt(feature, cure, asks, List.of(keys));
  }

  private static boolean namesAFile(Value value) {
    return value instanceof Value.Text || value instanceof Value.Table;
  }

  /** Refuses a job that asks for any of them. */
  static void refuseIn(Value.Table job) {
    for (NotBuilt missing : ALL) {
      missing.keys.forEach(key -> missing.search(job, List.of(key.split("\\.")), ""));
    }
  }

  BadInput refusal(Place place, String request) {
    return place.error(request + ": not supported in this version: " + feature + ". " + cure);
  }

  private void search(Value value, List<String> path, String name) {
    if (path.isEmpty()) {
      if (asks.test(value)) {
        throw refusal(value.place(), name + " = " + Section.shown(value));
      }
    } else if (value instanceof Value.Array array) {
      array.items().forEach(item -> search(item, path, name));
    } else if (value instanceof Value.Table table) {
      table
          .entries()
          .forEach(
              (key, inner) -> {
                if (path.get(0).equals("*") || path.get(0).equals(key)) {
                  search(inner, path.subList(1, path.size()), KeyTable.join(name, key));
                }
              });
    }
  }
}
