package calve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import calve.failure.BadInput;
import calve.parallel.Ranks;
import calve.petsc.Petsc;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;

/** The processes that the launcher started, of which the first speaks for all. */
final class World {
  private static final int LAUNCHED = Integer.getInteger("calve.ranks", 1);

  private static boolean speaks = true;

  private World() {}

  /** A lone process starts MPI only if its command needs it. */
  static void joinIfLaunched() {
    if (LAUNCHED == 1) {
      return;
    }
    Ranks ranks = Ranks.world();
    speaks = ranks.isRoot();
    if (ranks.size() != LAUNCHED) {
      throw new BadInput(
          ("%s ranks were started, but MPI has joined %s: what started them does not belong to the"
                  + " MPI that Calve was built with, %s. Let calve start its own ranks, start it"
                  + " with %s, or give srun the matching --mpi option.")
              .formatted(
                  LAUNCHED,
                  ranks.size(),
                  Petsc.mpiVersion(),
                  System.getProperty("calve.mpiexec", "its mpiexec")));
    }
  }

  /** A file of the installation that this process was started from. */
  static Path installed(String file) {
    return Path.of(System.getProperty("calve.launcher", "bin/calve"))
        .resolveSibling("../" + file)
        .normalize();
  }

  static boolean speaks() {
    return speaks;
  }

  /** Standard output on the first rank, and nothing on the others. */
  static Writer output() {
    OutputStream stream =
        speaks ? new FileOutputStream(FileDescriptor.out) : OutputStream.nullOutputStream();
    return new OutputStreamWriter(stream, UTF_8);
  }
}
