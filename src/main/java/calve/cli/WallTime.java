package calve.cli;

import calve.failure.BadInput;
import calve.param.Durations;
import calve.text.Units;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Wall-clock time, as queues write it. */
final class WallTime {
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,6}):([0-5]\\d):([0-5]\\d)");

  private static final long STARTED =
      System.nanoTime() - 1_000_000 * ManagementFactory.getRuntimeMXBean().getUptime();

  private WallTime() {}

  /** Seconds since this process started. */
  static double elapsed() {
    return 1e-9 * (System.nanoTime() - STARTED);
  }

  /** The seconds of "90 minutes" or of [days-]hours:minutes:seconds. "1:30" is ambiguous. */
  static double parse(String text) {
    Matcher clock = CLOCK.matcher(text.strip());
    if (clock.matches()) {
      return (clock.group(1) == null ? 0 : Units.DAY * Integer.parseInt(clock.group(1)))
          + Units.HOUR * Integer.parseInt(clock.group(2))
          + Units.MINUTE * Integer.parseInt(clock.group(3))
          + Integer.parseInt(clock.group(4));
    }
    return Durations.parse(text)
        .orElseThrow(
            () ->
                new BadInput(
                    "--walltime is '%s'. Write it with a unit, as in \"90 minutes\", or as"
                            .formatted(text)
                        + " [days-]hours:minutes:seconds."));
  }

  /** As hours:minutes:seconds. */
  static String format(double seconds) {
    long whole = Math.round(seconds);
    return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
