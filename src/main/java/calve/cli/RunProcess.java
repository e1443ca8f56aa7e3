package calve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import calve.failure.StorageFailure;
import calve.parallel.Collectively;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A {@code calve run} that a sweep has started through the launcher. Its words are in its log. */
final class RunProcess {
  private static final String PREFIX = "calve: ";
  private static final String WARNING = "Warning: ";

  /** If this process is killed, the pipe closes with nothing said. */
  private static final String LIFELINE = "trap '' HUP INT TERM USR1; read -r || kill -s KILL $0";

  private final Process launcher;
  private final Process lifeline;
  private final Path output;
  private final Path errors;
  private boolean askedToStop;

  /** One of {@link Exit}'s codes, and the message of a failure or else an empty text. */
  record Ending(int code, String error, List<String> warnings) {}

  private RunProcess(Process launcher, Path output, Path errors) throws IOException {
    this.output = output;
    this.launcher = launcher;
    this.errors = errors;
    lifeline =
        new ProcessBuilder("bash", "-c", LIFELINE, Long.toString(launcher.pid()))
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
  }

  static RunProcess start(List<String> arguments, List<String> petscOptions, CoreShare share) {
    String program = Objects.requireNonNull(System.getProperty("calve.launcher"), "no launcher");
    List<String> words = new ArrayList<>(List.of(program, "run", "--ranks=" + share.ranks()));
    words.addAll(arguments);
    words.add("--");
    words.addAll(petscOptions);
    ProcessBuilder builder = new ProcessBuilder(words);
    try {
      shareNode(builder.environment(), share);
      Path output = Files.createTempFile("calve", ".out");
      Path errors = Files.createTempFile("calve", ".err");
      builder.redirectOutput(output.toFile()).redirectError(errors.toFile());
      return new RunProcess(builder.start(), output, errors);
    } catch (IOException failure) {
      throw new StorageFailure("cannot start a run: " + Collectively.reason(failure));
    }
  }

  boolean isAlive() {
    return launcher.isAlive();
  }

  /** The launcher turns SIGTERM into a stop at a checkpoint. */
  void askToStop() {
    if (!askedToStop) {
      askedToStop = true;
      launcher.destroy();
    }
  }

  /** Waits for its end, and removes what it leaves. */
  Ending finish() {
    int code = launcher.onExit().join().exitValue();
    lifeline.destroyForcibly();
    List<String> warnings =
        take(output)
            .lines()
            .filter(line -> line.startsWith(WARNING))
            .map(line -> line.substring(WARNING.length()))
            .toList();
    String said = take(errors).strip();
    // A launcher that is asked in its first instant has no handler yet.
    if (code == Exit.FINISHED || code == Exit.RESUME_ME || (askedToStop && code > 128)) {
      return new Ending(code == Exit.FINISHED ? code : Exit.RESUME_ME, "", warnings);
    }
    String error = said.isEmpty() ? "it ended with exit code " + code + "." : said;
    int ours = error.indexOf(PREFIX);
    return new Ending(
        code == Exit.BAD_INPUT || code == Exit.SOLVER_FAILED ? code : Exit.OTHER,
        ours < 0 ? error : error.substring(ours + PREFIX.length()),
        warnings);
  }

  private static String take(Path file) {
    try {
      String text = new String(Files.readAllBytes(file), UTF_8);
      Files.delete(file);
      return text;
    } catch (IOException tidiedMeanwhile) {
      return "";
    }
  }

  /** Keeps runs from each other's cores and memory. */
  private static void shareNode(Map<String, String> environment, CoreShare share) {
    environment.remove("CALVE_COLUMNS");
    if (share.atOnce() > 1) {
      environment.put("CALVE_BIND", "none");
      // The launcher gave this process the heap of the whole node.
      long megabytes = (Runtime.getRuntime().maxMemory() >> 20) / share.atOnce() / share.ranks();
      environment.putIfAbsent("CALVE_HEAP", Math.max(64, megabytes) + "m");
    }
  }
}
