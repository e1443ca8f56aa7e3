package calve.param;

import static java.util.stream.Collectors.joining;

import calve.failure.BadInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One table of a job, read against its declaration. Whatever is read, given or default, is also
 * entered in the {@link Transcript} that becomes the filled-in job.
 */
public final class TableReader {
  private final KeyTable declaration;
  private final String path;
  private final Value.Table given;
  private final Transcript transcript;
  private final Scales scales;

  private TableReader(
      KeyTable declaration, String path, Value.Table given, Transcript transcript, Scales scales) {
    this.declaration = declaration;
    this.path = path;
    this.given = given;
    this.transcript = transcript;
    this.scales = scales;
  }

  public static TableReader root(Value.Table job, KeyTable declaration, Scales scales) {
    KnownKeys.require(job, declaration);
    return new TableReader(declaration, "", job, new Transcript(declaration, ""), scales);
  }

  /** The same table, in a job that has these capabilities. */
  public TableReader offering(Set<Capability> capabilities) {
    return with(
        new Scales(
            scales.folder(), thickness(), dimension(), capabilities, scales.crs(), warnings()));
  }

  /** The same table, with lengths in "H" and vectors read against the given geometry. */
  public TableReader scaled(double thickness, int dimension) {
    return with(
        new Scales(
            scales.folder(),
            thickness,
            dimension,
            scales.capabilities(),
            scales.crs(),
            warnings()));
  }

  /** The same table, with places read into the coordinate system of this definition. */
  public TableReader located(String crs) {
    return with(
        new Scales(
            scales.folder(), thickness(), dimension(), scales.capabilities(), crs, warnings()));
  }

  /** What the user should know of the values that were read so far, in any table of the job. */
  public Set<String> warnings() {
    return scales.warnings();
  }

  private TableReader with(Scales changed) {
    return new TableReader(declaration, path, given, transcript, changed);
  }

  public int dimension() {
    return scales.dimension();
  }

  /** The length "1 H". */
  public double thickness() {
    return scales.thickness();
  }

  public Transcript transcript() {
    return transcript;
  }

  /** Its name in messages, such as "boundary.front". */
  public String path() {
    return path;
  }

  public Place place() {
    return given.place();
  }

  public Set<String> keys() {
    return given.entries().keySet();
  }

  public Optional<Value> raw(String key) {
    return Optional.ofNullable(given.entries().get(key));
  }

  public boolean has(Parameter<?> parameter) {
    return keys().contains(parameter.key());
  }

  public boolean has(KeyTable table) {
    return keys().contains(table.name());
  }

  /** The given value, or else the declared default; a key that has neither is an error. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseGet(
            () -> enter(parameter, parameter.fallback().orElseThrow(() -> missing(parameter))));
  }

  /** The given value, or else a default that depends on the rest of the job. */
  public <T> T get(Parameter<T> parameter, T otherwise) {
    return find(parameter).orElseGet(() -> enter(parameter, otherwise));
  }

  public <T> Optional<T> find(Parameter<T> parameter) {
    return raw(parameter.key()).map(value -> enter(parameter, read(parameter, value)));
  }

  /** Notes in the filled-in job a value that follows from the others. */
  public double derive(Parameter<Double> parameter, double value) {
    transcript.comment(parameter.key() + " = " + TomlText.rounded(value), parameter.unit());
    return value;
  }

  /** A table within this one, which is empty if the job leaves it out. */
  public TableReader table(KeyTable table) {
    return table(table, table.name());
  }

  public TableReader table(KeyTable table, String key) {
    return open(table, key, raw(key).orElseGet(() -> Value.Table.empty(place())));
  }

  /** Each entry of a repeated table. A single entry may be written as a plain table. */
  public List<TableReader> entries(KeyTable table) {
    List<TableReader> entries = new ArrayList<>();
    raw(table.name())
        .map(value -> value instanceof Value.Array array ? array.items() : List.of(value))
        .orElse(List.of())
        .forEach(entry -> entries.add(open(table, table.name(), entry)));
    return entries;
  }

  /** Refuses more than one of some keys that say the same thing in different ways. */
  public void allowOneOf(Parameter<?>... alternatives) {
    List<Parameter<?>> present = Arrays.stream(alternatives).filter(this::has).toList();
    if (present.size() > 1) {
      String first = nameOf(present.get(0).key());
      throw error(
          present.get(1),
          "cannot be given together with %s. Remove one (on the command line: --set %s=)."
              .formatted(first, first));
    }
  }

  public void requireOneOf(Parameter<?>... alternatives) {
    allowOneOf(alternatives);
    if (Arrays.stream(alternatives).noneMatch(this::has)) {
      String keys = Arrays.stream(alternatives).map(Parameter::key).collect(joining(" or "));
      throw place().error(path + " is incomplete. Add " + keys + ".");
    }
  }

  /** Refuses keys that do not apply here; the reason follows the key's name. */
  public void forbid(String reason, Parameter<?>... parameters) {
    Arrays.stream(parameters).forEach(parameter -> forbid(reason, parameter.key()));
  }

  public void forbid(String reason, String key) {
    if (keys().contains(key)) {
      throw placeOf(key).error(nameOf(key) + " " + reason + ". Remove it.");
    }
  }

  /** Refuses these keys in a 2D job. */
  public void only3d(Parameter<?>... parameters) {
    if (dimension() == 2) {
      forbid("applies only in 3D, and this job is 2D", parameters);
    }
  }

  /** Refuses a key that is given, if the job lacks what it needs. */
  public void require(Capability needed, String key) {
    require(needed, key, "");
  }

  /** The same for some of a key's values, which {@code which} describes, as in "from a map". */
  public void require(Capability needed, String key, String which) {
    if (!scales.capabilities().contains(needed)) {
      forbid((which + " " + needed.refusal).strip(), key);
    }
  }

  /** A failure at a key; the problem follows the key's name. */
  public BadInput error(Parameter<?> parameter, String problem) {
    return placeOf(parameter.key()).error(nameOf(parameter.key()) + " " + problem);
  }

  public Place placeOf(String key) {
    return raw(key).map(Value::place).orElse(place());
  }

  public String nameOf(String key) {
    return KeyTable.join(path, TomlText.key(key));
  }

  private TableReader open(KeyTable table, String key, Value value) {
    String name = nameOf(key);
    if (!(value instanceof Value.Table inner)) {
      String heading = table.isRepeated() ? "[[" + name + "]]" : "[" + name + "]";
      throw value
          .place()
          .error(
              "%s must be a table, not %s. Write %s, and its keys below: %s."
                  .formatted(name, shown(value), heading, String.join(", ", table.keys())));
    }
    KnownKeys.require(inner, table);
    return new TableReader(table, name, inner, transcript.open(table, name), scales);
  }

  private <T> T read(Parameter<T> parameter, Value value) {
    return parameter
        .type()
        .read(value, scales)
        .orElseThrow(
            () -> error(parameter, "is " + shown(value) + ", but must be " + expected(parameter)));
  }

  private <T> T enter(Parameter<T> parameter, T value) {
    transcript.value(parameter.key(), parameter.type().write(value), parameter.unit());
    return value;
  }

  private BadInput missing(Parameter<?> parameter) {
    return error(parameter, "is missing. Add it: " + expected(parameter));
  }

  private String expected(Parameter<?> parameter) {
    String description = parameter.type().description();
    String unit = parameter.unit().isEmpty() ? "" : " The unit is " + parameter.unit() + ".";
    String job = description.contains("2D") ? " This job is " + dimension() + "D." : "";
    return description + "." + unit + job;
  }

  public static String shown(Value value) {
    return TomlText.excerpt(TomlText.of(value));
  }
}
