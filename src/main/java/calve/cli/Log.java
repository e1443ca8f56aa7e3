package calve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import calve.storage.Summary;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a command says, on the screen and in its log file. Only the first rank's words appear. On a
 * terminal the last line is a status that is drawn over and over.
 */
final class Log implements AutoCloseable {
  private static final String ERASE_LINE = "\r\u001b[K";

  private final PrintWriter screen;
  private final int columns;
  private final List<String> beforeFile = new ArrayList<>();
  private final Set<Summary.Warning> warnings = new LinkedHashSet<>();
  private @Nullable PrintWriter file;
  private String status = "";

  /** A screen of no columns is not a terminal. */
  Log(Writer screen, int columns) {
    this.screen = new PrintWriter(screen);
    this.columns = columns;
  }

  /** Only the launcher can tell a terminal, since mpiexec stands between it and the ranks. */
  static Log standard() {
    String columns = String.valueOf(System.getenv("CALVE_COLUMNS"));
    return new Log(World.output(), columns.matches("\\d{1,4}") ? Integer.parseInt(columns) : 0);
  }

  /** Appends to a file all that was said, and will be. A run does not fail for want of its log. */
  void copyTo(Path path) {
    if (!World.speaks()) {
      return;
    }
    try {
      file = new PrintWriter(new FileOutputStream(path.toFile(), true), true, UTF_8);
      beforeFile.forEach(file::println);
      beforeFile.clear();
    } catch (IOException failure) {
      warn("the log cannot be written: " + failure.getMessage());
    }
  }

  void say(String line) {
    screen.print((status.isEmpty() ? "" : ERASE_LINE) + line + "\n" + status);
    screen.flush();
    record(line);
  }

  /** A warning that qualifies the run's result. */
  void caution(String warning) {
    warnings.add(new Summary.Warning(warning, true));
    say("Warning: " + warning);
  }

  List<Summary.Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** A warning about the input files or the machine. */
  void warn(String warning) {
    warnings.add(new Summary.Warning(warning, false));
    say("Warning: " + warning);
  }

  /** A line that a terminal does without, since its status says as much. */
  void detail(String line) {
    if (columns > 0) {
      record(line);
    } else {
      say(line);
    }
  }

  /** A line for the file alone. */
  void record(String line) {
    if (file != null) {
      file.println(line);
    } else if (World.speaks()) {
      beforeFile.add(line);
    }
  }

  /** Replaces the status on a terminal; an empty text removes it. */
  void status(String text) {
    if (columns > 0 && !text.equals(status)) {
      status = text.substring(0, Math.min(text.length(), columns - 1));
      screen.print(ERASE_LINE + status);
      screen.flush();
    }
  }

  @Override
  public void close() {
    status("");
    if (file != null) {
      file.close();
    }
  }
}
