package calve.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;

/** The contents of {@code fits.json}. Users' scripts depend on these names. */
final class FitsJson {
  private static final int FORMAT = 1;

  private FitsJson() {}

  static String of(SweepFindings findings) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("format_version", FORMAT).put("runs", findings.runs()).put("ended", findings.ended());
    ArrayNode fits = root.putArray("fits");
    for (Law law : findings.laws()) {
      law.fit().ifPresent(fit -> write(law, fit, findings.notes(law.family()), fits.addObject()));
    }
    ArrayNode ensembles = root.putArray("ensembles");
    findings.ensembles().forEach(ensemble -> write(ensemble, ensembles.addObject()));
    return root.toPrettyString() + "\n";
  }

  private static void write(Law law, PowerLaw fit, List<String> notes, ObjectNode json) {
    json.put("measure", law.measure().word())
        .put("calving", law.kind().name().toLowerCase(Locale.ROOT))
        .put("against", law.family().abscissa().key())
        .put("with", law.family().label())
        .put("values", fit.points());
    put(json, "reference", fit.reference());
    put(json, "at_reference", fit.value());
    put(json, "at_reference_factor", Math.exp(fit.logValueError()));
    put(json, "exponent", fit.exponent());
    put(json, "exponent_error", fit.exponentError());
    law.imposedBy().forEach(json.putArray("imposed_by")::add);
    law.contradictions().forEach(json.putArray("contradicted_by")::add);
    ArrayNode remarks = json.putArray("notes");
    law.cautions().forEach(remarks::add);
    notes.forEach(remarks::add);
  }

  private static void write(Ensemble ensemble, ObjectNode json) {
    json.put("with", ensemble.label())
        .put("runs", ensemble.runs().size())
        .put("calved", ensemble.calved());
    for (Measure measure : Measure.values()) {
      ensemble.spread(measure).ifPresent(spread -> write(spread, json.putObject(measure.word())));
    }
  }

  private static void write(Ensemble.Spread spread, ObjectNode json) {
    put(json, "mean", spread.mean());
    put(json, "deviation", spread.deviation());
    put(json, "min", spread.min());
    put(json, "median", spread.median());
    put(json, "max", spread.max());
  }

  /** JSON has no NaN. */
  private static void put(ObjectNode json, String name, double value) {
    if (Double.isFinite(value)) {
      json.put(name, value);
    } else {
      json.putNull(name);
    }
  }
}
