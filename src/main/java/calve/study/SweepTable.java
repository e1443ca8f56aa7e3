package calve.study;

import calve.job.Fracture;
import calve.storage.Summary;
import calve.text.Csv;
import calve.text.Numerals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A row for each run. Users' scripts depend on the names of the columns. */
final class SweepTable {
  private record Column(String name, Function<SweepOutcome, String> cell) {}

  private final List<SweepOutcome> outcomes;
  private final List<Column> columns = new ArrayList<>();

  SweepTable(List<SweepOutcome> outcomes, List<String> keys) {
    this.outcomes = outcomes;
    add("index", run -> Integer.toString(run.run().index()));
    keys.forEach(key -> add(key, run -> run.run().changes().value(key)));
    add("status", SweepOutcome::status);
    add("day", run -> number(run.summary(), Summary::day));
    add("calvings", run -> run.summary().isEmpty() ? "" : Integer.toString(run.events()));
    addCalvings(Calvings.Kind.FIRST, "");
    add("imposed_by", SweepOutcome::imposedBy);
    addCalvings(Calvings.Kind.REPEATED, "repeated_");
    add("thickness", run -> Figures.full(run.setup().thickness()));
    add("length_scale", run -> number(run.setup().fracture(), Fracture::lengthScale));
    add("fracture_energy", run -> number(run.setup().fracture(), f -> f.law().fractureEnergy()));
    add("strength", run -> number(run.setup().fracture(), f -> f.law().strength()));
    add("toughness", run -> number(run.setup().fracture(), f -> f.law().toughness()));
    add("crevasse_depth", run -> number(run.summary(), s -> s.measurements().crevasseDepth()));
    add("unknowns", run -> run.summary().map(s -> Long.toString(s.unknowns())).orElse(""));
    add("wall_seconds", run -> number(run.summary(), Summary::wallSeconds));
    add("folder", run -> "runs/" + run.run().changes().name());
    add("failure", run -> run.failure().replaceAll("\\s+", " "));
  }

  String csv() {
    StringBuilder csv = new StringBuilder(line(columns.stream().map(Column::name).toList()));
    for (SweepOutcome run : outcomes) {
      csv.append(line(columns.stream().map(column -> column.cell.apply(run)).toList()));
    }
    return csv.toString();
  }

  private void addCalvings(Calvings.Kind kind, String prefix) {
    add(prefix + "days_to_calving", run -> number(run.calvings(kind), Measure.TIME::of));
    add(prefix + "berg_length", run -> number(run.calvings(kind), Measure.SIZE::of));
    add(prefix + "calving_rate", run -> number(run.calvings(kind), Measure.RATE::of));
  }

  private void add(String name, Function<SweepOutcome, String> cell) {
    columns.add(new Column(name, cell));
  }

  private static <T> String number(Optional<T> source, ToDoubleFunction<T> value) {
    return source.map(present -> Figures.full(value.applyAsDouble(present))).orElse("");
  }

  private static String line(List<String> cells) {
    return cells.stream().map(SweepTable::cell).collect(Collectors.joining(",", "", "\n"));
  }

  /** A leading apostrophe keeps a spreadsheet from running a text as a formula. */
  private static String cell(String text) {
    boolean looksLikeFormula = text.matches("(?s)[=+@\\-\\t\\r].*") && !Numerals.isNumber(text);
    return Csv.quote(looksLikeFormula ? "'" + text : text);
  }
}
