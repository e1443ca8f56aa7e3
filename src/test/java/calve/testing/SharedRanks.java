package calve.testing;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * One launch for each number of ranks, which runs the main methods of many tests in turn. They then
 * share the start of Java and MPI, and the compiled code.
 *
 * <p>Requests and answers are files. The ranks sleep while they wait for one, since a wait in MPI
 * would spin. A failure ends the launch, and the next request starts another.
 */
final class SharedRanks {
  private static final long PAUSE_MILLISECONDS = 20;
  private static final Map<Integer, SharedRanks> LAUNCHED = new HashMap<>();

  /** True in a launched rank. */
  private static boolean serving;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(SharedRanks::stopAll));
  }

  private final Path folder;
  private final Process process;
  private int requests;

  private SharedRanks(int ranks) throws IOException {
    folder = Files.createTempDirectory("calve-ranks");
    String parent = String.valueOf(ProcessHandle.current().pid());
    process =
        Launch.start(
            ranks, Map.of(), folder.resolve("log"), SharedRanks.class, folder.toString(), parent);
  }

  static boolean isServing() {
    return serving;
  }

  static synchronized Launch.Outcome run(int ranks, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    SharedRanks shared = LAUNCHED.get(ranks);
    if (shared == null) {
      shared = new SharedRanks(ranks);
      LAUNCHED.put(ranks, shared);
    }
    Launch.Outcome outcome = shared.ask(main, arguments);
    if (outcome.exitCode() != 0) {
      LAUNCHED.remove(ranks);
      shared.deleteFiles();
    }
    return outcome;
  }

  private Launch.Outcome ask(Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    int number = requests++;
    Path output = Files.createFile(folder.resolve("output-" + number));
    send(number, Stream.concat(Stream.of(main.getName()), Stream.of(arguments)).toList());
    Path done = folder.resolve("done-" + number);
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Launch.SECONDS);
    while (!Files.exists(done)) {
      if (process.waitFor(PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS)
          || System.nanoTime() > deadline) {
        int exitCode = Launch.finish(process, 0);
        return new Launch.Outcome(
            Math.max(1, exitCode),
            Files.readString(output) + Files.readString(folder.resolve("log")));
      }
    }
    return new Launch.Outcome(0, Files.readString(output));
  }

  /** A class's name and its arguments. No words at all end the launch. */
  private void send(int number, List<String> words) throws IOException {
    Path partial = Files.write(folder.resolve("partial"), words);
    Files.move(partial, folder.resolve("request-" + number), StandardCopyOption.ATOMIC_MOVE);
  }

  private static void stopAll() {
    try {
      for (SharedRanks shared : LAUNCHED.values()) {
        shared.send(shared.requests, List.of());
      }
      for (SharedRanks shared : LAUNCHED.values()) {
        Launch.finish(shared.process, 10);
        shared.deleteFiles();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
    }
  }

  private void deleteFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  /** A rank. Its arguments are the folder of requests, and the process that makes them. */
  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    ProcessHandle parent = ProcessHandle.of(Long.parseLong(arguments[1])).orElseThrow();
    Launch.asRank(
        ranks -> {
          serving = true;
          for (int number = 0; ; number++) {
            List<String> words = await(folder.resolve("request-" + number), parent);
            if (words.isEmpty()) {
              break;
            }
            serve(words, folder.resolve("output-" + number));
            ranks.barrier();
            if (ranks.isRoot()) {
              Files.createFile(folder.resolve("done-" + number));
            }
          }
          serving = false;
        });
  }

  private static List<String> await(Path request, ProcessHandle parent)
      throws IOException, InterruptedException {
    while (!Files.exists(request)) {
      if (!parent.isAlive()) {
        throw new IllegalStateException("the tests have ended");
      }
      Thread.sleep(PAUSE_MILLISECONDS);
    }
    return Files.readAllLines(request);
  }

  private static void serve(List<String> words, Path output)
      throws IOException, ReflectiveOperationException {
    PrintStream usual = System.out;
    try (var out =
        new PrintStream(
            new FileOutputStream(output.toFile(), true), true, StandardCharsets.UTF_8)) {
      System.setOut(out);
      var main = Class.forName(words.get(0)).getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) words.subList(1, words.size()).toArray(String[]::new));
    } finally {
      System.setOut(usual);
    }
  }
}
