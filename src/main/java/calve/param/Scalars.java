package calve.param;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The types of single values: numbers, lengths, durations, words and files. */
public final class Scalars {
  private static final Pattern IN_THICKNESSES =
      Pattern.compile("\\h*(" + Durations.NUMBER + ")?\\h*\\*?\\h*[Hh]\\h*");

  public static final ValueType<Boolean> FLAG =
      new ValueType<>("true or false", (value, scales) -> flag(value), String::valueOf);

  public static final ValueType<String> NAME =
      new ValueType<>(
          "a name in quotes, of 1 to 64 characters on one line",
          (value, scales) -> text(value).filter(name -> name.matches("\\P{Cc}{1,64}")),
          TomlText::string);

  public static final ValueType<String> CRS =
      new ValueType<>(
          "a code such as \"EPSG:3031\", a PROJ string or well-known text",
          (value, scales) ->
              numeric(value)
                  .map(code -> "EPSG:" + TomlText.number(code))
                  .or(() -> text(value))
                  .filter(crs -> !crs.isEmpty()),
          TomlText::string);

  public static final ValueType<Path> FILE =
      new ValueType<>(
          "a path in quotes, relative to the job file",
          (value, scales) -> text(value).flatMap(name -> path(name, value.place(), scales)),
          path -> TomlText.string(path.toString()));

  private Scalars() {}

  public static ValueType<Double> number(Range range) {
    return new ValueType<>(
        "a number" + range.words(),
        (value, scales) -> numeric(value).filter(range::contains),
        TomlText::number);
  }

  public static ValueType<Long> count(long min, long max) {
    Range range = Range.between((double) min, (double) max);
    return new ValueType<>(
        "a whole number" + range.words(),
        (value, scales) ->
            numeric(value)
                .filter(n -> range.contains(n) && n == Math.rint(n))
                .map(Double::longValue),
        String::valueOf);
  }

  public static ValueType<Double> length(Range range) {
    return new ValueType<>(
        "a length" + range.words() + ", as a number or in thicknesses (\"1.5 H\")",
        (value, scales) -> metres(value, scales).filter(range::contains),
        TomlText::number);
  }

  public static ValueType<Double> duration(Range range) {
    return new ValueType<>(
        "a duration"
            + range.words()
            + " such as \"10 days\", in seconds, minutes, hours, days,"
            + " weeks or years",
        (value, scales) ->
            text(value)
                .flatMap(words -> Durations.parse(words).stream().boxed().findFirst())
                .filter(range::contains),
        seconds -> TomlText.string(Durations.format(seconds)));
  }

  /** The same positive number, or the word "auto", which reads as 0. */
  public static ValueType<Double> orAuto(ValueType<Double> type) {
    return new ValueType<>(
        type.description() + ", or \"auto\"",
        (value, scales) -> value.isWord("auto") ? Optional.of(0.0) : type.read(value, scales),
        number -> number == 0 ? TomlText.string("auto") : type.write(number));
  }

  public static <E extends Enum<E>> ValueType<E> choice(Class<E> options) {
    return choice(List.of(options.getEnumConstants()), Scalars::word);
  }

  static <T> ValueType<T> choice(List<T> options, Function<T, String> word) {
    Function<T, String> quoted = word.andThen(TomlText::string);
    return new ValueType<>(
        options.stream().map(quoted).collect(joining(" or ")),
        (value, scales) ->
            options.stream().filter(option -> value.isWord(word.apply(option))).findFirst(),
        quoted);
  }

  public static String word(Enum<?> option) {
    return option.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Optional<Double> numeric(Value value) {
    return value instanceof Value.Numeric given
        ? Optional.of(given.number())
        : text(value).filter(quoted -> quoted.matches(Durations.NUMBER)).map(Double::valueOf);
  }

  public static Optional<Double> metres(Value value, Scales scales) {
    return numeric(value)
        .or(
            () ->
                text(value).flatMap(Scalars::thicknesses).map(count -> count * scales.thickness()));
  }

  private static Optional<Double> thicknesses(String text) {
    Matcher parts = IN_THICKNESSES.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1)));
  }

  private static Optional<String> text(Value value) {
    return value instanceof Value.Text given ? Optional.of(given.text().strip()) : Optional.empty();
  }

  private static Optional<Boolean> flag(Value value) {
    if (value instanceof Value.Flag given) {
      return Optional.of(given.flag());
    }
    return value.isWord("true") || value.isWord("false")
        ? Optional.of(value.isWord("true"))
        : Optional.empty();
  }

  /** An absolute path. One typed on the command line may also start at the working folder. */
  private static Optional<Path> path(String name, Place place, Scales scales) {
    try {
      String expanded =
          name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name;
      Path path = scales.folder().resolve(expanded);
      if (!Files.exists(path)) {
        Path typed = Path.of(expanded);
        boolean fromHere = place.line() == 0 && Files.exists(typed);
        path = fromHere ? typed : scales.folder().resolve(expanded.replace('\\', '/'));
      }
      return Optional.of(tidy(path.toAbsolutePath()));
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  /** Drops "..", unless a symbolic link makes that a different file. */
  private static Path tidy(Path path) {
    try {
      return Files.isSameFile(path, path.normalize()) ? path.normalize() : path;
    } catch (IOException missing) {
      return Files.exists(path) ? path : path.normalize();
    }
  }
}
