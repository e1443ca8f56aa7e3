package calve.diagnostics;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Further numbers by name, which results and checkpoints carry without knowing what they mean. An
 * entry is one number or a list. Names are in snake case, and are promises once users see them.
 * Immutable; a checkpoint of an earlier version may lack any entry.
 */
public final class Extras {
  public static final Extras NONE = new Extras(Map.of());

  private final Map<String, double[]> entries;

  private Extras(Map<String, double[]> entries) {
    this.entries = entries;
  }

  /** These and one more, which replaces any entry of that name. */
  public Extras with(String name, double... values) {
    Map<String, double[]> more = new LinkedHashMap<>(entries);
    more.put(name, values.clone());
    return new Extras(more);
  }

  /** In the order of their adding. */
  public Set<String> names() {
    return Collections.unmodifiableSet(entries.keySet());
  }

  /** Empty unless the entry is there and is one number. */
  public OptionalDouble number(String name) {
    double[] values = entries.get(name);
    return values == null || values.length != 1
        ? OptionalDouble.empty()
        : OptionalDouble.of(values[0]);
  }

  public Optional<double[]> list(String name) {
    return Optional.ofNullable(entries.get(name)).map(double[]::clone);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Extras that
        && names().equals(that.names())
        && names().stream().allMatch(n -> Arrays.equals(entries.get(n), that.entries.get(n)));
  }

  @Override
  public int hashCode() {
    return names().hashCode();
  }

  @Override
  public String toString() {
    return names().stream().map(n -> n + "=" + Arrays.toString(entries.get(n))).toList().toString();
  }
}
