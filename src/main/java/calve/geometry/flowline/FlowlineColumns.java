package calve.geometry.flowline;

import calve.failure.BadInput;
import calve.text.DelimitedText.Row;
import calve.text.Format;
import calve.text.LengthUnit;
import calve.text.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds what a flowline's columns hold, and in which units, from their headings. */
final class FlowlineColumns {
  /** "x (km)" and "x [km]", with any unit. */
  private static final Pattern BRACKETED = Pattern.compile("(.*?)[(\\[](.*)[)\\]]");

  /** "x_km", "x / km" and "x in km", with a known unit. */
  private static final Pattern SUFFIXED =
      Pattern.compile("(?i)(.*?)(?:[ _]in)?[ _/,.-]+(\\p{L}+)|(.*?)(km|(?-i:M))");

  private static final int LONGEST_HEADING = 100;

  /** A column and its unit, which is empty if none is written. */
  record Column(int index, String heading, String unit) {}

  private FlowlineColumns() {}

  /** With {@code guessing}, less usual names count too. */
  static boolean isHeader(Row row, boolean guessing) {
    List<Quantity> found = new ArrayList<>();
    for (String heading : row.cells()) {
      String name = name(heading);
      Quantity.named(name)
          .or(() -> Quantity.guessed(name).filter(unused -> guessing))
          .ifPresent(found::add);
    }
    return found.size() >= 2
        && (found.contains(Quantity.X)
            || found.contains(Quantity.DISTANCE)
            || found.contains(Quantity.LATITUDE));
  }

  /** The columns whose less usual names suggest a quantity that no other column suggests. */
  static Map<Quantity, Column> guessed(Row header, Optional<Row> units) {
    Map<Quantity, List<Column>> found = new EnumMap<>(Quantity.class);
    for (int index = 0; index < header.width(); index++) {
      String name = name(header.cell(index));
      Column column = column(header, units, index);
      Quantity.guessed(name)
          .filter(unused -> Quantity.named(name).isEmpty())
          .ifPresent(
              quantity -> found.computeIfAbsent(quantity, unused -> new ArrayList<>()).add(column));
    }
    Map<Quantity, Column> columns = new EnumMap<>(Quantity.class);
    found.forEach(
        (quantity, all) -> {
          if (all.size() == 1) {
            columns.put(quantity, all.get(0));
          }
        });
    return columns;
  }

  /** The column that a GIS writes the values of a single raster in, if there is just one. */
  static Optional<Column> sampled(Row header) {
    List<Column> found =
        IntStream.range(0, header.width())
            .filter(
                index ->
                    nameAndUnit(header.cell(index))
                        .name()
                        .matches("(?i)elev(ation)?|z|height|value|sample_?1"))
            .mapToObj(index -> column(header, Optional.empty(), index))
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** A heading may be nothing but its unit, as in "km". */
  private static String name(String heading) {
    NameAndUnit parts = nameAndUnit(heading);
    return parts.name().isEmpty() ? parts.unit() : parts.name();
  }

  private static Column column(Row header, Optional<Row> units, int index) {
    String unit = nameAndUnit(header.cell(index)).unit();
    return new Column(
        index,
        header.cell(index),
        unit.isEmpty() && units.isPresent() ? units.get().cell(index) : unit);
  }

  /** Whether the row holds a unit of length and no number, as a row under a header may. */
  static boolean isUnits(Row row) {
    return !row.isData()
        && row.cells().stream().anyMatch(cell -> LengthUnit.metres(cell).isPresent());
  }

  static Map<Quantity, Column> of(Path file, Row header, Optional<Row> units) {
    Map<Quantity, Column> columns = new EnumMap<>(Quantity.class);
    for (int index = 0; index < header.width(); index++) {
      NameAndUnit parts = nameAndUnit(header.cell(index));
      Optional<Quantity> quantity = Quantity.named(parts.name());
      if (quantity.isEmpty()) {
        continue;
      }
      Column other = columns.put(quantity.get(), column(header, units, index));
      if (other != null) {
        throw new BadInput(
            Format.format(
                "%s, line %d: both %s and %s name the %s. Rename one.",
                file,
                header.line(),
                Format.quote(other.heading()),
                Format.quote(header.cell(index)),
                quantity.get().label()));
      }
    }
    return columns;
  }

  private record NameAndUnit(String name, String unit) {}

  private static NameAndUnit nameAndUnit(String heading) {
    if (heading.length() > LONGEST_HEADING || heading.isEmpty()) {
      return new NameAndUnit("", "");
    }
    Matcher bracketed = BRACKETED.matcher(heading);
    if (bracketed.matches()) {
      NameAndUnit inner = nameAndUnit(bracketed.group(1).strip());
      return new NameAndUnit(inner.name(), bracketed.group(2).strip());
    }
    Matcher suffixed = SUFFIXED.matcher(heading);
    if (suffixed.matches() && Quantity.named(heading).isEmpty()) {
      int name = suffixed.group(1) == null ? 3 : 1;
      if (LengthUnit.metres(suffixed.group(name + 1)).isPresent()) {
        return new NameAndUnit(suffixed.group(name), suffixed.group(name + 1));
      }
    }
    return new NameAndUnit(heading, "");
  }
}
