package calve.verification;

/** The cohesive law, against fracture mechanics and a separate 2D program of the same law. */
final class CohesiveCracks {
  private CohesiveCracks() {}

  /** The depths are those of Tada's weight function on the stress of the intact section. */
  static void notched(Verdicts sheet) {
    History run = notched(sheet, 0.3, 20, 115);
    sheet.withinPercent("loading: u_x (m)", 0.092, 5, run.ux(0));
    sheet.withinPercent("loading: u_z (m)", -0.136, 5, run.uz(0));
    if (sheet.isFull()) {
      notched(sheet, 0.3, 10, 115);
      notched(sheet, 0.3, 5, 115);
      notched(sheet, 0.15, 20, 132);
      notched(sheet, 0.15, 10, 132);
    }
  }

  private static History notched(Verdicts sheet, double toughness, int l, double depth) {
    History run =
        sheet.run(
            "cohesive", "fracture.toughness=" + toughness * 1e6, "fracture.length_scale=" + l);
    String name = "K = %s, l = %s m: ".formatted(toughness, l);
    sheet.withinPercent(name + "depth at loading (m)", depth, 12, run.crevasseDepth(0));
    sheet.withinPercent(name + "calving day", 210, 5, run.calvingDay());
    sheet.withinPercent(name + "berg length (m)", 750, 5, run.bergLength());
    return run;
  }

  static void betweenWalls(Verdicts sheet) {
    History run = sheet.run("cohesive", "geometry.width=50", "probe=[]", "time.step=10 days");
    sheet.withinPercent("depth at loading (m)", 111, 15, run.crevasseDepth(0));
    sheet.withinPercent("calving day", 210, 15, run.calvingDay());
    sheet.withinPercent("berg length (m)", 745, 15, run.bergLength());
    // A crack that widened under the tension along it would take more energy than its area.
    double perArea = run.last().energies().fracture() / (500 * 50);
    sheet.between(
        "fracture energy over Gc times the section",
        1,
        1.6,
        perArea / sheet.job("cohesive").fracture().orElseThrow().law().fractureEnergy());
  }

  static void dry(Verdicts sheet) {
    for (double l : sheet.isFull() ? new double[] {5, 1.25} : new double[] {5}) {
      sheet.withinPercent(
          "l = %s m: depth over thickness".formatted(l),
          0.378,
          10,
          sheet.run("cohesive-dry", "fracture.length_scale=" + l).crevasseDepth(0) / 125);
    }
  }

  static void unnotched(Verdicts sheet) {
    for (int l : sheet.isFull() ? new int[] {20, 10} : new int[] {20}) {
      History run = sheet.run("cohesive-unnotched", "fracture.length_scale=" + l);
      String name = "240 kPa, l = " + l + " m: ";
      sheet.withinPercent(
          name + "deepest crevasse (m)", l == 20 ? 71 : 67, 15, run.crevasseDepth(40));
      sheet.withinPercent(name + "calving day", 45, 15, run.calvingDay());
      sheet.withinPercent(name + "berg length (m)", 2190, 15, run.bergLength());
    }
    if (sheet.isFull()) {
      sheet.within(
          "245 kPa: bergs in 600 days",
          0,
          0,
          sheet.run("cohesive-unnotched", "fracture.strength=245e3").bergs().size(),
          new KnownMiss(1, 0));
    }
  }

  static void contact(Verdicts sheet) {
    sheet.below(
        "with contact: overlap in ten years, over l", 0.01, overlap(sheet.run("contact")) / 8);
    sheet.show(
        "without contact: overlap (m)",
        "about 7",
        overlap(sheet.run("contact", "fracture.contact=false")));
  }

  private static double overlap(History run) {
    return run.steps().stream()
        .mapToDouble(step -> step.extras().number("crack_overlap").orElse(Double.NaN))
        .max()
        .orElseThrow();
  }

  /** The heights are those of Tada's weight function, by the stress over that of a free shelf. */
  static void basal(Verdicts sheet) {
    double[][] rows = {
      {0.25, 47.0}, {0.5, 127.0}, {0.6, 177.7}, {0.7, 263.8}, {0.8, 300}, {0.9, 300}, {1, 300}
    };
    double free = 917 * 9.81 * 300 * (1 - 917 / 1028.0) / 2;
    double through = Double.NaN;
    for (int i = 0; i < rows.length && Double.isNaN(through); i++) {
      History run =
          sheet.run("basal-crevasse", "boundary.front.back_stress=" + (1 - rows[i][0]) * free);
      sheet.show(
          rows[i][0] + " of a free shelf's stress: height (m)",
          Verdicts.number(rows[i][1]),
          run.last().cracks().basalHeight());
      through = run.bergs().isEmpty() ? through : rows[i][0];
    }
    sheet.between("the first of these stresses that goes through", 0.74, 1, through);
  }
}
