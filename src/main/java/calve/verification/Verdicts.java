package calve.verification;

import calve.job.Job;
import calve.job.JobFile;
import calve.parallel.Ranks;
import calve.simulation.Observer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Runs the cases' jobs, and prints each measurement beside its expected value. NaN meets nothing.
 */
final class Verdicts {
  private static final String ROW = "  %-58s %-22s %-12s %s";

  private final Path jobs;
  private final boolean full;
  private final Ranks ranks;
  private final Consumer<String> out;
  private int met;
  private int missed;
  private int knownMisses;

  Verdicts(Path jobs, boolean full, Ranks ranks, Consumer<String> out) {
    this.jobs = jobs;
    this.full = full;
    this.ranks = ranks;
    this.out = out;
  }

  static String heading() {
    return ROW.formatted("", "expected", "measured", "verdict");
  }

  Ranks ranks() {
    return ranks;
  }

  /** False in the quick form, which leaves out the finer meshes and the variations. */
  boolean isFull() {
    return full;
  }

  /** The job file of this name, changed as by {@code --set}. */
  Job job(String name, String... changes) {
    return JobFile.read(jobs.resolve(name + ".toml"), List.of(changes));
  }

  History run(String name, String... changes) {
    return run(job(name, changes), new Observer() {});
  }

  History run(Job job, Observer watcher) {
    return History.of(job, ranks, watcher);
  }

  void withinPercent(String what, double expected, double percent, double measured) {
    withinPercent(what, expected, percent, measured, KnownMiss.NONE);
  }

  void withinPercent(
      String what, double expected, double percent, double measured, KnownMiss known) {
    enter(
        what,
        number(expected) + " +- " + number(percent) + " %",
        measured,
        Math.abs(measured - expected) <= Math.abs(expected) * percent / 100,
        known);
  }

  void within(String what, double expected, double margin, double measured) {
    within(what, expected, margin, measured, KnownMiss.NONE);
  }

  void within(String what, double expected, double margin, double measured, KnownMiss known) {
    enter(
        what,
        number(expected) + (margin == 0 ? "" : " +- " + number(margin)),
        measured,
        Math.abs(measured - expected) <= margin,
        known);
  }

  void between(String what, double least, double most, double measured) {
    between(what, least, most, measured, KnownMiss.NONE);
  }

  void between(String what, double least, double most, double measured, KnownMiss known) {
    enter(
        what,
        number(least) + " to " + number(most),
        measured,
        least <= measured && measured <= most,
        known);
  }

  void below(String what, double bound, double measured) {
    enter(what, "under " + number(bound), measured, measured < bound, KnownMiss.NONE);
  }

  /** A measurement with no verdict, such as one point of a convergence study. */
  void show(String what, double measured) {
    show(what, "", measured);
  }

  /** The same, beside a value that has no tolerance. */
  void show(String what, String expected, double measured) {
    out.accept(ROW.formatted(what, expected, number(measured), "").stripTrailing());
  }

  /** A run that gave no result. */
  void fail(String why) {
    missed++;
    out.accept("  MISSED: " + why);
  }

  /** Whether every value met its reference, or is a known miss that has not changed. */
  boolean isHealthy() {
    return missed == 0;
  }

  String total() {
    String known = knownMisses == 1 ? ", 1 known miss" : ", " + knownMisses + " known misses";
    return met + " met, " + missed + " missed" + (knownMisses == 0 ? "" : known) + ".";
  }

  /** The order of convergence between two errors, of which the second is for half the size. */
  static double order(double coarse, double fine) {
    return Math.log(coarse / fine) / Math.log(2);
  }

  /** To four digits. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return "none";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
    return value == 0 || Math.abs(Math.log10(Math.abs(value)) - 1) < 5
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%.3e", value).replaceFirst("\\.?0*e", "e");
  }

  private void enter(
      String what, String expected, double measured, boolean isMet, KnownMiss known) {
    String verdict;
    if (known.isNone() && isMet) {
      met++;
      verdict = "met";
    } else if (known.matches(measured)) {
      knownMisses++;
      verdict = "known miss";
    } else {
      missed++;
      verdict =
          known.isNone() ? "MISSED" : "CHANGED from the known miss of " + number(known.value());
    }
    out.accept(ROW.formatted(what, expected, number(measured), verdict));
  }
}
