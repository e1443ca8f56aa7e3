package calve.param;

import calve.failure.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Applies {@code --set table.key=value} to a parsed job. Values are read as people type them in a
 * shell, which strips quotes; an empty value removes the key.
 */
public final class Overrides {
  private static final Pattern SEGMENT =
      Pattern.compile("\\G\\s*(?:\\.?\"([^\"]+)\"|\\[(\\d+)\\]|\\.?([^.\\[\\]\"]+))");
  private static final Pattern BARE_ITEM =
      Pattern.compile("(?<=[\\[,=])([^\\[\\]{},=\"']+)(?=[,\\]}])");
  private static final Pattern INDEX = Pattern.compile("\\d{1,9}");
  private static final Pattern NUMBER = Pattern.compile(Durations.NUMBER);
  private static final int DEEPEST_PATH = 8;

  private final KeyTable declaration;
  private final Place place;
  private final Optional<Value> value;

  private Overrides(KeyTable declaration, Place place, String typed) {
    this.declaration = declaration;
    this.place = place;
    this.value = typed.isEmpty() ? Optional.empty() : Optional.of(read(typed, place));
  }

  public static void apply(String assignment, Value.Table job, KeyTable declaration) {
    Place place = new Place("--set " + TomlText.excerpt(assignment), 0);
    int equals = assignment.indexOf('=');
    if (equals < 0) {
      throw malformed(place);
    }
    List<String> path = path(assignment.substring(0, equals).strip(), place);
    new Overrides(declaration, place, assignment.substring(equals + 1).strip())
        .setInTable(job, path);
  }

  private static BadInput malformed(Place place) {
    return place.error("write table.key=value, as in --set mesh.size=50.");
  }

  private static List<String> path(String key, Place place) {
    List<String> path = new ArrayList<>();
    Matcher segments = SEGMENT.matcher(key);
    int end = 0;
    while (segments.find()) {
      int group = segments.group(1) != null ? 1 : segments.group(2) != null ? 2 : 3;
      path.add(segments.group(group).strip());
      end = segments.end();
    }
    if (path.isEmpty() || path.size() > DEEPEST_PATH || end < key.length()) {
      throw malformed(place);
    }
    return path;
  }

  private static Value read(String typed, Place place) {
    if (NUMBER.matcher(typed).matches()) {
      return new Value.Numeric(Double.parseDouble(typed), place);
    }
    return TomlTree.parseValue(typed, place)
        .or(() -> TomlTree.parseValue(quoteBareItems(typed, place), place))
        .orElseGet(() -> new Value.Text(typed, place));
  }

  private static String quoteBareItems(String typed, Place place) {
    return BARE_ITEM
        .matcher(typed)
        .replaceAll(
            item -> Matcher.quoteReplacement(TomlText.of(read(item.group().strip(), place))));
  }

  private void setInTable(Value.Table table, List<String> path) {
    String key = path.get(0);
    Value child = table.entries().get(key);
    if (child == null && value.isEmpty()) {
      throw place.error("the job has no \"" + key + "\" to remove. Give a value after the =.");
    }
    if (path.size() == 1) {
      value.ifPresentOrElse(
          given -> table.entries().put(key, given), () -> table.entries().remove(key));
      return;
    }
    List<String> rest = path.subList(1, path.size());
    if (child instanceof Value.Array array) {
      setInArray(key, array, rest);
    } else if (child instanceof Value.Table inner) {
      setInTable(inner, rest);
    } else {
      boolean indexed =
          INDEX.matcher(rest.get(0)).matches()
              && declaration.inner(key).filter(KeyTable::isOpen).isEmpty();
      table
          .entries()
          .put(key, indexed ? new Value.Array(new ArrayList<>(), place) : Value.Table.empty(place));
      setInTable(table, path);
    }
  }

  private void setInArray(String name, Value.Array array, List<String> path) {
    List<Value> items = array.items();
    boolean indexed = INDEX.matcher(path.get(0)).matches();
    int index = indexed ? Integer.parseInt(path.get(0)) : 0;
    if (index > items.size() || (!indexed && items.size() != 1)) {
      throw place.error(
          "the job has %s of \"%s\". Say which, counting from 0, as in %s[0]; the next number adds one."
              .formatted(items.size(), name, name));
    }
    List<String> rest = indexed ? path.subList(1, path.size()) : path;
    if (index == items.size()) {
      items.add(Value.Table.empty(place));
    }
    if (rest.isEmpty()) {
      items.remove(index);
      value.ifPresent(given -> items.add(index, given));
    } else if (items.get(index) instanceof Value.Table inner) {
      setInTable(inner, rest);
    } else if (items.get(index) instanceof Value.Array inner) {
      setInArray(name, inner, rest);
    } else {
      throw place.error("\"" + name + "\" is a list of plain values. Set the whole list.");
    }
  }
}
