package calve.testing;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The real {@code bin/calve}, set up in a folder on the classes under test, and run from there. */
public final class Installation {
  private static final int PATIENCE_SECONDS = 300;

  private final Path folder;
  private final Map<String, String> environment;

  /** What a command printed, and how it ended. */
  public record Outcome(int exitCode, String out, String err) {
    /** Asserts the exit code, and shows all that was printed if it is another. */
    public Outcome exits(int code) {
      assertThat(exitCode).as(out + err).isEqualTo(code);
      return this;
    }
  }

  /** A command that is under way. */
  public record Running(Process process, Path out, Path err) {
    /** Waits until it has printed this. */
    public Running await(String text) throws IOException, InterruptedException {
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
      while (process.isAlive()
          && System.nanoTime() < deadline
          && !Files.readString(out).contains(text)) {
        Thread.sleep(50);
      }
      assertThat(Files.readString(out)).as(Files.readString(err)).contains(text);
      return this;
    }

    public Outcome finish() {
      try {
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          process.destroyForcibly().waitFor();
        }
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      } catch (InterruptedException interruption) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(interruption);
      }
    }
  }

  private Installation(Path folder, Map<String, String> environment) {
    this.folder = folder;
    this.environment = environment;
  }

  /** Commands will have this folder as their working folder. */
  public static Installation in(Path folder) throws IOException {
    Path lib = Files.createDirectories(folder.resolve("calve/lib"));
    Path bin = Files.createDirectories(folder.resolve("calve/bin"));
    Files.copy(Path.of("src/main/bin/calve"), bin.resolve("calve"), COPY_ATTRIBUTES);
    for (String script : List.of("machine.sh", "supervise.sh", "compiler.options")) {
      Files.copy(Path.of("src/main/bin", script), lib.resolve(script));
    }
    String libraries = System.getProperty("java.library.path", "");
    Path site =
        Arrays.stream(libraries.split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry, "site.conf"))
            .filter(Files::exists)
            .findFirst()
            .orElseThrow();
    Files.writeString(
        lib.resolve("site.conf"),
        "%sclasspath='%s'\nlibrary_path='%s'\n"
            .formatted(Files.readString(site), System.getProperty("java.class.path"), libraries));
    return new Installation(folder, Map.of());
  }

  /** The same, with these as its further environment variables. */
  public Installation with(Map<String, String> variables) {
    return new Installation(folder, variables);
  }

  public String launcher() {
    return folder.resolve("calve/bin/calve").toString();
  }

  public Outcome run(String... arguments) {
    return start(arguments).finish();
  }

  public Running start(String... arguments) {
    List<String> command = new ArrayList<>(List.of(launcher()));
    command.addAll(List.of(arguments));
    return startProgram(command);
  }

  /** Any program, such as an mpirun that starts the {@link #launcher}. */
  public Running startProgram(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Launch.isolate(builder.environment());
    builder.environment().keySet().removeIf(name -> name.matches("(SLURM|PBS|PMI|CALVE)_.*"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("CALVE_BIND", "none");
    builder.environment().putAll(environment);
    try {
      Path out = Files.createTempFile(folder.resolve("calve"), "out", ".txt");
      Path err = Files.createTempFile(folder.resolve("calve"), "err", ".txt");
      return new Running(
          builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
