package calve.verification;

import java.util.List;

/**
 * A front that creeps into an overhang and topples, against a separate 2D program. That program's
 * published days come from a wrong pressure on the front above the waterline; docs/paper.md gives
 * the evidence. They stay as known misses, beside its days with the pressure corrected.
 */
final class Toppling {
  /** Days: the published one, the corrected one (NaN where that run blew up), and Calve's. */
  private record Row(
      int thickness, double step, double published, double corrected, double pinned) {}

  private static final List<Row> THRESHOLD =
      List.of(
          new Row(200, 1121.2, 20180, 11212, 10091),
          new Row(300, 332.2, 5315, 2658, 2325),
          new Row(400, 140.1, 2102, 1121, 981),
          new Row(500, 71.76, 1148, Double.NaN, 431),
          new Row(600, 41.53, 664, 332, 291));
  private static final List<Row> COHESIVE =
      List.of(
          new Row(300, 46.3, 2593, 1065, 1482),
          new Row(400, 19.53, 840, 293, 449),
          new Row(500, 10, 360, 120, 195),
          new Row(600, 5.787, 203, 64, 81));

  private Toppling() {}

  static void threshold(Verdicts sheet) {
    for (Row row : THRESHOLD) {
      double day = run(sheet, "../toppling", row, 25);
      if (!Double.isNaN(row.corrected())) {
        sheet.withinPercent("  against the corrected day", row.corrected(), 25, day);
      }
    }
  }

  static void cohesive(Verdicts sheet) {
    for (Row row : COHESIVE) {
      double day = run(sheet, "../toppling-cohesive", row, 20);
      sheet.withinPercent("  against the corrected day", row.corrected(), 20, day, pin(row));
    }
  }

  static void variants(Verdicts sheet) {
    double flat = THRESHOLD.get(2).pinned();
    sheet.withinPercent(
        "between slip walls in 3D: day, against 2D",
        flat,
        25,
        sheet.run("../toppling-3d").calvingDay());
    sheet.show(
        "four-field: day",
        "pointwise " + Verdicts.number(flat),
        sheet.run("../toppling-four-field").calvingDay());
  }

  private static double run(Verdicts sheet, String job, Row row, double percent) {
    double day =
        sheet
            .run(job, "geometry.thickness=" + row.thickness(), "time.step=" + row.step() + " days")
            .calvingDay();
    sheet.withinPercent(
        row.thickness() + " m: calving day", row.published(), percent, day, pin(row));
    return day;
  }

  private static KnownMiss pin(Row row) {
    return new KnownMiss(row.pinned(), 1.05 * row.step());
  }
}
