package calve.param;

import java.util.Optional;

/**
 * The one declaration of a key of the job file.
 *
 * @param fallback the default, where that is a constant
 * @param former what a job that was stored before the key existed had in its place
 * @param whenAbsent what the reference says of the default
 * @param unit empty for a pure number or a word
 * @param fixed whether a change makes a stored state meaningless
 */
public record Parameter<T>(
    String key,
    ValueType<T> type,
    Optional<T> fallback,
    Optional<T> former,
    String whenAbsent,
    String unit,
    boolean fixed,
    String meaning) {

  /** {@link #former} as TOML. */
  public Optional<String> writtenFormer() {
    return former.map(type::write);
  }

  /** Collects a declaration, which {@link #means} completes and adds to its table. */
  public static final class Builder<T> {
    private final KeyTable table;
    private final String key;
    private final ValueType<T> type;
    private Optional<T> fallback = Optional.empty();
    private Optional<T> former = Optional.empty();
    private String whenAbsent = "required";
    private String unit = "";
    private boolean fixed;

    Builder(KeyTable table, String key, ValueType<T> type) {
      this.table = table;
      this.key = key;
      this.type = type;
      this.fixed = table.isFixed();
    }

    public Builder<T> unit(String symbol) {
      unit = symbol;
      return this;
    }

    public Builder<T> byDefault(T value) {
      fallback = Optional.of(value);
      return whenAbsent("`" + type.write(value) + "`");
    }

    /** For a default that the table's reader works out, or a key that may be left out. */
    public Builder<T> whenAbsent(String words) {
      whenAbsent = words;
      return this;
    }

    /** For a new key whose default is no constant: the value that keeps the earlier behaviour. */
    public Builder<T> formerly(T value) {
      former = Optional.of(value);
      return this;
    }

    public Builder<T> mayChangeOnResume() {
      fixed = false;
      return this;
    }

    public Parameter<T> means(String meaning) {
      return table.add(
          new Parameter<>(
              key, type, fallback, former.or(() -> fallback), whenAbsent, unit, fixed, meaning));
    }
  }
}
