package calve.cli;

import calve.export.MapExport;
import calve.failure.BadInput;
import calve.spatial.Interval;
import calve.storage.ResultFiles;
import calve.text.Format;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "maps",
    description = "Write a run's thickness, velocity, strain rate and cracks as maps in NetCDF.",
    customSynopsis = "calve maps DIR [OPTIONS]",
    sortOptions = false)
final class MapsCommand implements Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder of a run's results.")
  Path folder;

  @Option(names = "--out", paramLabel = "FILE.nc", description = "Default: DIR/fields.nc.")
  @Nullable Path out;

  @Option(
      names = "--cell",
      paramLabel = "METRES",
      description = "The size of a cell. Default: 200 to 500 of them span the ice.")
  @Nullable Double cell;

  @Option(
      names = "--window",
      paramLabel = "X0,X1,Y0,Y1",
      description = "A part of the map, in its metres; for a section, X0,X1. Default: all the ice.")
  String window = "";

  @Option(
      names = "--start",
      paramLabel = "YYYY-MM-DD",
      description = "The date of day 0. Default: 2000-01-01.")
  String start = "2000-01-01";

  @Override
  public int run() {
    if (cell != null && !(cell > 0 && cell < 1e7)) {
      throw new BadInput("--cell is " + cell + ". Give a positive length in metres.");
    } else if (out != null && !out.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.nc4?")) {
      throw new BadInput("--out is " + out + ". Give a name that ends in .nc.");
    }
    var request =
        new MapExport.Request(
            out == null ? new ResultFiles(folder).maps() : out,
            cell == null ? OptionalDouble.empty() : OptionalDouble.of(cell),
            range(0),
            range(2),
            date());
    if (World.speaks()) {
      try (Log log = Log.standard()) {
        log.say(MapExport.write(folder, request, log::warn));
      }
    }
    return Exit.FINISHED;
  }

  private Interval range(int first) {
    String[] ends = window.isEmpty() ? new String[0] : window.split(",", -1);
    try {
      if (ends.length <= 4 && ends.length % 2 == 0) {
        return ends.length <= first
            ? Interval.ALL
            : new Interval(Double.parseDouble(ends[first]), Double.parseDouble(ends[first + 1]));
      }
    } catch (IllegalArgumentException notARange) {
      // Refused below.
    }
    throw new BadInput(
        "--window is " + Format.quote(window) + ". Give X0,X1,Y0,Y1 in metres, each pair rising.");
  }

  private LocalDate date() {
    try {
      return LocalDate.parse(start);
    } catch (DateTimeParseException notADate) {
      throw new BadInput("--start is " + Format.quote(start) + ". Give a date such as 2015-03-14.");
    }
  }
}
