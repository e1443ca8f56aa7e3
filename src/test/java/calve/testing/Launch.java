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

/** Runs a class's main method on real ranks, under a time limit. */
public final class Launch {
  private static final String SECONDS = "300";

  /** The exit code, and everything printed. */
  public record Outcome(int exitCode, String output) {}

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
    Ranks.stop();
  }

  /** The output of a launch that must succeed. */
  public static String succeed(int ranks, Class<?> main, String... arguments) {
    Outcome outcome = onRanks(ranks, main, arguments);
    assertThat(outcome.exitCode()).as(outcome.output()).isZero();
    return outcome.output();
  }

  public static Outcome onRanks(int ranks, Class<?> main, String... arguments) {
    return onRanks(ranks, Map.of(), main, arguments);
  }

  /** The same, with further environment variables. */
  public static Outcome onRanks(
      int ranks, Map<String, String> variables, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>(List.of("timeout", "--kill-after=5", SECONDS));
    if (ranks > 1) {
      command.addAll(List.of("mpirun", "--oversubscribe", "--bind-to", "none", "-np", "" + ranks));
    }
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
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
    try {
      Path log = Files.createTempFile("calve-ranks", ".log");
      try {
        int exitCode = builder.redirectOutput(log.toFile()).start().waitFor();
        return new Outcome(exitCode, Files.readString(log));
      } finally {
        Files.delete(log);
      }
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
