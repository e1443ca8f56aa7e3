package calve.study;

import calve.text.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One measure of one kind of calving, fitted over one family of runs, and what speaks against it.
 */
final class Law {
  /** A time is coarse if one step is more than this share of it. */
  private static final double COARSE = 0.2;

  /** Exponents of the two halves of the points that differ by more than this show a curve. */
  private static final double BEND = 0.25;

  private final Family family;
  private final Calvings.Kind kind;
  private final Measure measure;
  private final Optional<PowerLaw> fit;

  Law(Family family, Calvings.Kind kind, Measure measure) {
    this.family = family;
    this.kind = kind;
    this.measure = measure;
    fit = PowerLaw.fit(points(measure));
  }

  Family family() {
    return family;
  }

  Calvings.Kind kind() {
    return kind;
  }

  Measure measure() {
    return measure;
  }

  Optional<PowerLaw> fit() {
    return fit;
  }

  List<PowerLaw.Point> points() {
    return points(measure);
  }

  /** For each run that has not calved in this way, the days that it has waited. */
  List<PowerLaw.Point> waits() {
    List<PowerLaw.Point> waits = new ArrayList<>();
    for (SweepOutcome run : family.runs()) {
      run.daysWithout(kind).ifPresent(days -> waits.add(new PowerLaw.Point(family.x(run), days)));
    }
    return waits;
  }

  /** What fixed the sizes, and with them the rates; empty if nothing did. */
  List<String> imposedBy() {
    return family.runs().stream()
        .filter(run -> measure != Measure.TIME && run.calvings(kind).isPresent())
        .map(SweepOutcome::imposedBy)
        .filter(cause -> !cause.isEmpty())
        .distinct()
        .toList();
  }

  /** The runs that the fit leaves out and that show it wrong. A wrong time makes a wrong rate. */
  List<String> contradictions() {
    Optional<PowerLaw> time = PowerLaw.fit(points(Measure.TIME));
    List<String> found = new ArrayList<>();
    if (measure == Measure.SIZE || time.isEmpty()) {
      return found;
    }
    for (SweepOutcome run : family.runs()) {
      double expected = time.get().at(family.x(run));
      String law =
          "run %s (%s), for which the fit gives %s days, "
              .formatted(
                  run.run().index(),
                  family.abscissa().show(family.x(run)),
                  Figures.rough(expected));
      double waited = run.daysWithout(kind).orElse(0);
      if (waited > expected) {
        String again = kind == Calvings.Kind.FIRST ? "" : " again";
        found.add(law + "did not calve" + again + " in " + Figures.rough(waited));
      } else if (run.calvings(kind).filter(calvings -> calvings.days() == 0).isPresent()) {
        found.add(law + "calved at once");
      }
    }
    return found;
  }

  /** Why the fit's uncertainty may be too small. */
  List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    if (fit.isEmpty() || measure != Measure.TIME) {
      return cautions;
    }
    long coarse = family.runs().stream().filter(this::isCoarse).count();
    if (coarse > 0) {
      cautions.add(
          "In %s of the runs, time.step is over %s %% of the time to calving, which is known only to a step."
              .formatted(coarse, Math.round(100 * COARSE)));
    }
    bend(fit.get()).ifPresent(cautions::add);
    return cautions;
  }

  /** The law in a line. */
  String describe() {
    String title = measure.title() + (kind == Calvings.Kind.FIRST ? "" : ", after the first berg");
    if (fit.isEmpty()) {
      return title + ": no fit, since that needs calvings at two values or more.";
    }
    PowerLaw law = fit.get();
    Abscissa x = family.abscissa();
    String error =
        law.points() > 2 ? " +- " + Figures.error(law.exponentError()) : ", uncertainty unknown";
    return "%s%s: %s %s x (%s / %s)^(%s%s), from %s values%s."
        .formatted(
            title,
            labels(),
            Figures.rough(law.value()),
            measure.unit(),
            x.name(),
            x.show(law.reference()),
            Figures.exponent(law.exponent()),
            error,
            law.points(),
            x.isThickness() ? "; the paper has " + measure.paperExponent() : "");
  }

  /** As in " [imposed by the region] [CONTRADICTED]". */
  private String labels() {
    String causes = String.join(" and the ", imposedBy());
    return (causes.isEmpty() ? "" : " [imposed by the " + causes + "]")
        + (contradictions().isEmpty() ? "" : " [CONTRADICTED]");
  }

  private List<PowerLaw.Point> points(Measure of) {
    List<PowerLaw.Point> points = new ArrayList<>();
    for (SweepOutcome run : family.runs()) {
      run.calvings(kind)
          .map(of::of)
          .filter(y -> y > 0 && Double.isFinite(y))
          .ifPresent(y -> points.add(new PowerLaw.Point(family.x(run), y)));
    }
    return points;
  }

  private boolean isCoarse(SweepOutcome run) {
    // Automatic steps, whose length here is 0, place a calving by themselves.
    double step = run.setup().time().step() / Units.DAY;
    return run.calvings(kind).filter(c -> c.days() > 0 && step > COARSE * c.days()).isPresent();
  }

  /** Fits the lower and the upper half apart; with an odd number they share the middle value. */
  private Optional<String> bend(PowerLaw whole) {
    double[] xs = points().stream().mapToDouble(PowerLaw.Point::x).distinct().sorted().toArray();
    if (xs.length < 4) {
      return Optional.empty();
    }
    double lower = exponentOver(xs[0], xs[(xs.length - 1) / 2]);
    double upper = exponentOver(xs[xs.length / 2], xs[xs.length - 1]);
    return Optional.of(
            "The times are no single power law: the exponent is %s over the lower values and %s over the upper."
                .formatted(Figures.exponent(lower), Figures.exponent(upper)))
        .filter(words -> Math.abs(upper - lower) > BEND * Math.max(1, Math.abs(whole.exponent())));
  }

  private double exponentOver(double from, double to) {
    List<PowerLaw.Point> some =
        points().stream().filter(p -> from <= p.x() && p.x() <= to).toList();
    return PowerLaw.fit(some).orElseThrow().exponent();
  }
}
