package calve.study;

import calve.report.Axis;
import calve.report.Plot;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Plots one measure for all families of a sweep. Against thickness, the first family that has a fit
 * is set beside the paper of Stocek, Arthern and Marsh, and the calving laws that it discusses.
 */
final class LawPlots {
  private static final int SAMPLES = 41;

  private final List<Law> laws;
  private final Measure measure;
  private final Abscissa abscissa;

  /** The laws are of one measure and one kind of calving. */
  LawPlots(List<Law> laws) {
    this.laws = laws;
    measure = laws.get(0).measure();
    abscissa = laws.get(0).family().abscissa();
  }

  /** Empty while there is nothing to show. */
  Optional<Plot> powerLaws() {
    if (laws.stream().allMatch(law -> law.points().isEmpty() && waits(law).isEmpty())) {
      return Optional.empty();
    }
    String repeated = laws.get(0).kind() == Calvings.Kind.FIRST ? "" : ", after the first berg";
    Plot plot = new Plot(measure.title() + repeated, Axis.log(xLabel()), Axis.log(yLabel()));
    laws.forEach(law -> addResults(law, plot, true));
    compared().ifPresent(law -> addPaper(law, plot));
    laws.forEach(law -> addWaits(law, plot));
    return Optional.of(plot);
  }

  /**
   * Calving rates on a linear axis, since three of the laws give none. A law with a free constant
   * is drawn through the middle of the results.
   */
  Optional<Plot> otherLaws() {
    return compared()
        .map(
            law -> {
              Plot plot =
                  new Plot(
                      "Beside other calving laws", Axis.linear(xLabel()), Axis.fromZero(yLabel()));
              addResults(law, plot, false);
              addOtherLaws(law, plot);
              return plot;
            });
  }

  private Optional<Law> compared() {
    return laws.stream().filter(law -> abscissa.isThickness() && law.fit().isPresent()).findFirst();
  }

  private void addResults(Law law, Plot plot, boolean withBand) {
    String name = law.family().label().isEmpty() ? "Calve" : law.family().label();
    String label = name + law.fit().map(LawPlots::power).orElse("") + flags(law);
    plot.points(label, xs(law.points()), ys(law.points()));
    if (law.fit().isPresent()) {
      PowerLaw fit = law.fit().get();
      double[] x = span(law);
      plot.line(label, x, map(x, fit::at));
      if (withBand && fit.points() > 2) {
        // Beyond its points the band of a poor fit would dwarf all else.
        double[] inner = span(Arrays.stream(xs(law.points())).summaryStatistics());
        plot.band(
            label,
            inner,
            map(inner, at -> fit.at(at) / fit.factorAt(at)),
            map(inner, at -> fit.at(at) * fit.factorAt(at)));
      }
    }
  }

  private void addWaits(Law law, Plot plot) {
    String family = law.family().label();
    String label = (family.isEmpty() ? "" : family + ": ") + "did not calve";
    plot.lowerBounds(label, xs(waits(law)), ys(waits(law)));
  }

  private void addPaper(Law law, Plot plot) {
    double[] x = span(law);
    addPower(
        law, "the paper's exponent, " + measure.paperExponent(), measure.paperExponent(), plot);
    ThinningModel model = law.family().runs().get(0).setup().thinning();
    if (law.family().runs().stream().allMatch(run -> run.setup().thinning().equals(model))) {
      plot.dashed("the paper's thinning model", x, map(x, h -> model.predict(measure, h)));
    }
  }

  private void addOtherLaws(Law law, Plot plot) {
    double[] x = span(law);
    PowerLaw fit = law.fit().orElseThrow();
    addPower(law, "the paper, exponent 4", Measure.RATE.paperExponent(), plot);
    addPower(law, "von Mises, exponent 1", 1, plot);
    plot.band(
        "Crawford and others, 6.0 to 7.3",
        x,
        map(x, h -> fit.withExponent(6.0, h)),
        map(x, h -> fit.withExponent(7.3, h)));
    if (laws.stream()
        .flatMap(any -> any.family().runs().stream())
        .allMatch(run -> run.setup().isPlaneShelf())) {
      plot.line("height above buoyancy, eigencalving, crevasse depth: none", x, map(x, h -> 0));
    }
  }

  private static void addPower(Law law, String label, double exponent, Plot plot) {
    double[] x = span(law);
    plot.dashed(label, x, map(x, at -> law.fit().orElseThrow().withExponent(exponent, at)));
  }

  /** Only a time has a bound. */
  private List<PowerLaw.Point> waits(Law law) {
    return measure == Measure.TIME ? law.waits() : List.of();
  }

  private static String flags(Law law) {
    return (law.imposedBy().isEmpty() ? "" : ", imposed")
        + (law.contradictions().isEmpty() ? "" : ", contradicted");
  }

  private static String power(PowerLaw fit) {
    String error = fit.points() > 2 ? " \u00b1 " + Figures.error(fit.exponentError()) : "";
    return ", exponent " + Figures.exponent(fit.exponent()) + error;
  }

  private String xLabel() {
    String name = abscissa.isThickness() ? "Thickness" : abscissa.name();
    return abscissa.unit().isEmpty() ? name : name + " (" + abscissa.unit() + ")";
  }

  private String yLabel() {
    return measure.title() + " (" + measure.unit() + ")";
  }

  /** Over all the family's runs, also those that did not calve. */
  private static double[] span(Law law) {
    return span(law.family().runs().stream().mapToDouble(law.family()::x).summaryStatistics());
  }

  private static double[] span(DoubleSummaryStatistics x) {
    return IntStream.range(0, SAMPLES)
        .mapToDouble(i -> x.getMin() * Math.pow(x.getMax() / x.getMin(), i / (SAMPLES - 1.0)))
        .toArray();
  }

  private static double[] map(double[] x, DoubleUnaryOperator function) {
    return Arrays.stream(x).map(function).toArray();
  }

  private static double[] xs(List<PowerLaw.Point> points) {
    return points.stream().mapToDouble(PowerLaw.Point::x).toArray();
  }

  private static double[] ys(List<PowerLaw.Point> points) {
    return points.stream().mapToDouble(PowerLaw.Point::y).toArray();
  }
}
