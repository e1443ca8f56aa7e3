package calve.testing;

import static org.assertj.core.api.Assertions.assertThat;

import calve.parallel.Ranks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a class's main method on real ranks, under a time limit. */
public final class Launch {
  static final int SECONDS = 300;

  /** The exit code, and everything printed. */
  public record Outcome(int exitCode, String output) {
    /** Asserts that the exit code is 0. */
    public String successfulOutput() {
      assertThat(exitCode).as(output).isZero();
      return output;
    }
  }

  private interface Attempt {
    Outcome run() throws IOException, InterruptedException;
  }

  /** What each rank does. */
  public interface Body {
    void run(Ranks ranks) throws Exception;
  }

  private Launch() {}

  /** For a launched main method: runs the body, and ends all ranks if it throws on one. */
  @SuppressWarnings("CatchAndPrintStackTrace")
  public static void asRank(Body body) {
    try {
      body.run(Ranks.world());
    } catch (Exception | Error failure) {
      failure.printStackTrace();
      Ranks.abort(1);
    }
    if (!SharedRanks.isServing()) {
      Ranks.stop();
    }
  }

  /** The output of a main method that must succeed, on the ranks that the tests share. */
  public static String succeed(int ranks, Class<?> main, String... arguments) {
    return onSharedRanks(ranks, main, arguments).successfulOutput();
  }

  /** The main method must leave nothing changed, such as PETSc's options, for later tests. */
  static Outcome onSharedRanks(int ranks, Class<?> main, String... arguments) {
    return unchecked(() -> SharedRanks.run(ranks, main, arguments));
  }

  /** On ranks of its own. */
  public static Outcome onRanks(int ranks, Class<?> main, String... arguments) {
    return onRanks(ranks, Map.of(), main, arguments);
  }

  /** The same, with further environment variables. */
  public static Outcome onRanks(
      int ranks, Map<String, String> variables, Class<?> main, String... arguments) {
    return unchecked(
        () -> {
          Path log = Files.createTempFile("calve-ranks", ".log");
          try {
            int exitCode = finish(start(ranks, variables, log, main, arguments), SECONDS);
            return new Outcome(exitCode, Files.readString(log));
          } finally {
            Files.delete(log);
          }
        });
  }

  static Process start(
      int ranks, Map<String, String> variables, Path log, Class<?> main, String... arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    if (ranks > 1) {
      command.addAll(List.of("mpirun", "--oversubscribe", "--bind-to", "none", "-np", "" + ranks));
    }
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@src/main/bin/compiler.options",
            "-ea",
            "-Xmx2g",
            "-XX:+UseSerialGC",
            "--add-modules=jdk.incubator.vector",
            "-Djava.library.path=" + System.getProperty("java.library.path"),
            "-cp",
            System.getProperty("java.class.path"),
            main.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    isolate(builder.environment());
    builder.environment().putAll(variables);
    return builder.redirectOutput(log.toFile()).start();
  }

  /** The exit code. A launch that has not ended within these seconds is killed. */
  static int finish(Process process, int seconds) throws InterruptedException {
    if (!process.waitFor(seconds, TimeUnit.SECONDS)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      if (!process.waitFor(1, TimeUnit.SECONDS)) {
        process.destroyForcibly();
      }
    }
    return process.waitFor();
  }

  private static Outcome unchecked(Attempt attempt) {
    try {
      return attempt.run();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(interruption);
    }
  }

  /** Launches that share Open MPI's temporary folder can remove it from under each other. */
  private static String privateFolder() {
    try {
      Path folder = Files.createTempDirectory("calve");
      folder.toFile().deleteOnExit();
      return folder.toString();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Keeps this JVM's own MPI job from the child, and the child off the network. */
  static void isolate(Map<String, String> environment) {
    environment.keySet().removeIf(name -> name.matches("(OMPI|PMIX|ORTE|OPAL|PRTE)_.*"));
    environment.put("OMPI_MCA_orte_tmpdir_base", privateFolder());
    environment.putAll(
        Map.of(
            "OMPI_ALLOW_RUN_AS_ROOT", "1",
            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1",
            "OMPI_MCA_btl", "self,vader",
            "OMPI_MCA_pml", "ob1",
            "OMPI_MCA_ess_singleton_isolated", "1",
            "OMPI_MCA_mpi_yield_when_idle", "1"));
  }
}
