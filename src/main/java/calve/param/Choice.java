package calve.param;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Plugins that exclude one another. Their order is that of the reference page. */
public record Choice<C, T>(List<Plugin<C, T>> plugins) {
  /** The keys of them all. */
  public KeyTable keys() {
    return KeyTable.group().with(plugins.stream().map(Plugin::keys).toArray(KeyTable[]::new));
  }

  /** The type of a key that names one of them. */
  public ValueType<Plugin<C, T>> type() {
    return Scalars.choice(plugins, Plugin::word);
  }

  /** Reads the plugin that a key names, and refuses the keys of the others. */
  public T read(TableReader table, Parameter<Plugin<C, T>> key, C context) {
    Plugin<C, T> chosen = table.get(key);
    forbidOthers(
        table,
        Optional.of(chosen),
        word -> "applies only to %s = \"%s\"".formatted(table.nameOf(key.key()), word));
    return chosen.reader().apply(table, context);
  }

  /** For plugins whose word is one of their keys: those keys. */
  public List<Parameter<?>> leadingKeys() {
    return plugins.stream()
        .<Parameter<?>>map(p -> p.keys().parameter(p.word()).orElseThrow())
        .toList();
  }

  /**
   * Reads the plugin whose leading key the table has, if any, and refuses the keys of the others.
   */
  public Optional<T> readPresent(TableReader table, C context) {
    table.allowOneOf(leadingKeys().toArray(Parameter<?>[]::new));
    Optional<Plugin<C, T>> chosen =
        plugins.stream().filter(p -> table.keys().contains(p.word())).findFirst();
    forbidOthers(table, chosen, word -> "applies only to " + word);
    return chosen.map(plugin -> plugin.reader().apply(table, context));
  }

  private void forbidOthers(
      TableReader table, Optional<Plugin<C, T>> chosen, UnaryOperator<String> reason) {
    for (Plugin<C, T> other : plugins) {
      if (chosen.filter(other::equals).isEmpty()) {
        other.keys().keys().forEach(key -> table.forbid(reason.apply(other.word()), key));
      }
    }
  }
}
