package calve.param;

import calve.failure.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parses TOML into {@link Value}s, and explains the syntax errors that people make most. */
public final class TomlTree {
  private record Hint(Pattern symptom, String cure) {
    Hint(String symptom, String cure) {
      this(Pattern.compile(symptom), cure);
    }
  }

  private static final List<Hint> HINTS =
      List.of(
          new Hint("[\u2018\u2019\u201c\u201d]", "Use straight quotes (\"), not curly ones."),
          new Hint("[\u2212\u2013]", "Use a plain hyphen (-) as the minus sign."),
          new Hint(
              "[\u00a0\u2000-\u200d\u202f\u3000]",
              "It has a non-breaking or other special space. Type a plain one."),
          new Hint("^```", "This line came with the text when it was copied. Remove it."),
          new Hint("^(;|//|%|!)", "A comment starts with #."),
          new Hint("\"[^\"]*\\\\", "Write a path with forward slashes, or in single quotes."),
          new Hint("=\\s*(True|TRUE|False|FALSE)\\b", "Write true and false in lower case."),
          new Hint("=\\s*-?\\d+,\\d+$", "Write a number with a decimal point and no commas."),
          new Hint(
              "[\\s=,\\[-](\\.\\d|\\d+\\.(\\D|$))",
              "A decimal point needs a digit on both sides, as in 0.5 or 1.0."),
          new Hint(
              "^[\\w-]+\\s*=\\s*[\\d.]*\\s*[A-Za-z][^\"']*$",
              "Put words, and numbers with a unit, in quotes: \"slab\", \"10 days\"."),
          new Hint("^[\\w-]+\\s*:", "Write key = value, with an equals sign."));

  private static final int DEEPEST = 100;

  private final IntFunction<Place> placeOfLine;

  private TomlTree(IntFunction<Place> placeOfLine) {
    this.placeOfLine = placeOfLine;
  }

  public static Value.Table parse(String text, String source) {
    TomlParseResult result = run(text, new Place(source, 0));
    if (result.hasErrors()) {
      throw explain(result.errors().get(0), text, source);
    }
    return new TomlTree(line -> new Place(source, line)).table(result, 0, 0);
  }

  /** One value, if the text is one. */
  static Optional<Value> parseValue(String text, Place place) {
    TomlParseResult result = run("value = " + text, place);
    if (result.hasErrors() || result.size() != 1) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        new TomlTree(line -> place).table(result, 0, 0).entries().get("value"));
  }

  private static TomlParseResult run(String text, Place place) {
    try {
      return Toml.parse(text);
    } catch (StackOverflowError tooDeep) {
      throw place.error("brackets are nested too deeply. Is this a job file?");
    } catch (RuntimeException | AssertionError unreadable) {
      // The parser trips over some malformed input instead of reporting it.
      throw place.error("this is not valid TOML. Check its quotes and brackets.");
    }
  }

  private static BadInput explain(TomlParseError error, String text, String source) {
    int number = error.position().line();
    String line = TomlText.excerpt(text.lines().skip(number - 1L).findFirst().orElse("").strip());
    String problem =
        TomlText.excerpt(String.valueOf(error.getMessage()).replaceAll(", expected.*", ""));
    return new Place(source, number)
        .error(
            "this is not valid TOML: %s.\n    %s\n%s"
                .formatted(problem, line, cure(problem, line)));
  }

  private static String cure(String problem, String line) {
    if (problem.contains("previously defined")) {
      return "Give each key and table once; a repeated table has double brackets, as in [[probe]].";
    }
    String code = line.replaceAll("\\s*#.*", "");
    return HINTS.stream()
        .filter(hint -> hint.symptom().matcher(code).find())
        .map(Hint::cure)
        .findFirst()
        .orElse("A line is [table] or key = value; close every quote and bracket.");
  }

  private Value.Table table(TomlTable table, int line, int depth) {
    Value.Table converted = Value.Table.empty(placeOfLine.apply(line));
    for (String key : table.keySet()) {
      List<String> path = List.of(key);
      converted
          .entries()
          .put(key, value(table.get(path), lineOf(table.inputPositionOf(path), line), depth + 1));
    }
    return converted;
  }

  private Value value(@Nullable Object parsed, int line, int depth) {
    Place place = placeOfLine.apply(line);
    if (depth > DEEPEST) {
      throw place.error("keys or brackets are nested too deeply. Is this a job file?");
    }
    if (parsed instanceof TomlTable table) {
      return table(table, line, depth);
    } else if (parsed instanceof TomlArray array) {
      List<Value> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(value(array.get(i), lineOf(array.inputPositionOf(i), line), depth + 1));
      }
      return new Value.Array(items, place);
    } else if (parsed instanceof Number number) {
      return new Value.Numeric(number.doubleValue(), place);
    } else if (parsed instanceof Boolean flag) {
      return new Value.Flag(flag, place);
    }
    return new Value.Text(String.valueOf(parsed), place);
  }

  private static int lineOf(@Nullable TomlPosition position, int otherwise) {
    return position == null ? otherwise : position.line();
  }
}
