package calve.param;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The declaration of one table of the job file: its parameters and the tables within it. */
public final class KeyTable {
  /** The name of a table whose name the user chooses. */
  public static final String ANY_NAME = "FACE";

  /** How a table may appear, and whether a resumed run may change it. */
  public enum Trait {
    REPEATED,
    FIXED
  }

  private final String name;

  private final String meaning;
  private final List<Trait> traits;
  private final List<Parameter<?>> parameters = new ArrayList<>();
  private final List<KeyTable> tables = new ArrayList<>();
  private @Nullable KeyTable parent;

  private KeyTable(String name, String meaning, List<Trait> traits) {
    this.name = name;
    this.meaning = meaning;
    this.traits = traits;
  }

  /** A table that has yet to be put into another by {@link #with}. */
  public static KeyTable named(String name, String meaning, Trait... traits) {
    return new KeyTable(name, meaning, List.of(traits));
  }

  /** Keys without a heading of their own: the whole job's, or one feature's share of a table. */
  public static KeyTable group(Trait... traits) {
    return named("", "", traits);
  }

  /** Declares a table within this one. */
  public KeyTable table(String key, String tableMeaning, Trait... tableTraits) {
    KeyTable table = named(key, tableMeaning, tableTraits);
    with(table);
    return table;
  }

  /** Adds tables, and the contents of groups, to this table. */
  public KeyTable with(KeyTable... parts) {
    for (KeyTable part : parts) {
      if (part.name.isEmpty()) {
        parameters.addAll(part.parameters);
        part.tables.forEach(this::with);
      } else {
        part.parent = this;
        tables.add(part);
      }
    }
    return this;
  }

  public <T> Parameter.Builder<T> key(String key, ValueType<T> type) {
    return new Parameter.Builder<>(this, key, type);
  }

  <T> Parameter<T> add(Parameter<T> parameter) {
    parameters.add(parameter);
    return parameter;
  }

  public static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  public String name() {
    return name;
  }

  public String path() {
    return parent == null ? name : join(parent.path(), name);
  }

  KeyTable root() {
    return parent == null ? this : parent.root();
  }

  public String meaning() {
    return meaning;
  }

  public boolean isRepeated() {
    return traits.contains(Trait.REPEATED);
  }

  boolean isFixed() {
    return traits.contains(Trait.FIXED);
  }

  /** Whether the user chooses this table's keys. */
  public boolean isOpen() {
    return tables.stream().anyMatch(table -> table.name.equals(ANY_NAME));
  }

  public List<Parameter<?>> parameters() {
    return Collections.unmodifiableList(parameters);
  }

  List<KeyTable> tables() {
    return Collections.unmodifiableList(tables);
  }

  public Optional<Parameter<?>> parameter(String key) {
    return parameters.stream().filter(parameter -> parameter.key().equals(key)).findFirst();
  }

  public Optional<KeyTable> inner(String key) {
    return tables.stream().filter(table -> isOpen() || table.name.equals(key)).findFirst();
  }

  List<String> keys() {
    return Stream.concat(
            parameters.stream().map(Parameter::key), tables.stream().map(KeyTable::name))
        .toList();
  }

  /** This table and all within it, in the order of their declaration. */
  public Stream<KeyTable> all() {
    return Stream.concat(Stream.of(this), tables.stream().flatMap(KeyTable::all));
  }
}
