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

  static boolean isHeader(Row row) {
    List<Quantity> found = new ArrayList<>();
    row.cells()
        .forEach(heading -> Quantity.named(nameAndUnit(heading).name()).ifPresent(found::add));
    return found.size() >= 2 && (found.contains(Quantity.X) || found.contains(Quantity.DISTANCE));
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
      String unit =
          parts.unit().isEmpty() && units.isPresent() ? units.get().cell(index) : parts.unit();
      Column other = columns.put(quantity.get(), new Column(index, header.cell(index), unit));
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
