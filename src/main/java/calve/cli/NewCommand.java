package calve.cli;

import calve.failure.BadInput;
import calve.job.StarterJob;
import calve.parallel.Collectively;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "new",
    description = "Write a commented job to start from.",
    customSynopsis = "calve new JOB.toml [--3d | --geometry FILE]",
    sortOptions = false)
final class NewCommand implements Subcommand {
  @Parameters(paramLabel = "JOB.toml", description = "The file to write; it must not exist.")
  Path file;

  @Option(names = "--3d", description = "A 3D slab, in place of a 2D one.")
  boolean solid;

  @Option(
      names = "--geometry",
      paramLabel = "FILE",
      description = "A thickness grid, a flowline or a Gmsh mesh, in place of the slab.")
  @Nullable Path geometry;

  @Override
  public int run() {
    if (solid && geometry != null) {
      throw new BadInput("--3d is for a slab, and a --geometry has its own dimension. Give one.");
    }
    Path target = String.valueOf(file.getFileName()).contains(".") ? file : Path.of(file + ".toml");
    write(
        target,
        geometry == null
            ? StarterJob.slab(solid)
            : StarterJob.onFile(hereOrInstalled(geometry), target));
    try (Log log = Log.standard()) {
      log.say(
          "Wrote %s. Edit it, look it over with calve check, and start it with calve run."
              .formatted(target));
    }
    return Exit.FINISHED;
  }

  /** The examples in meshes/ come with an installation, and are found from any folder. */
  private static Path hereOrInstalled(Path file) {
    Path installed =
        Path.of(System.getProperty("calve.launcher", ""))
            .toAbsolutePath()
            .resolveSibling("..")
            .resolve(file)
            .normalize();
    return !Files.exists(file)
            && file.normalize().startsWith("meshes")
            && Files.isRegularFile(installed)
        ? installed
        : file;
  }

  private static void write(Path target, String text) {
    try {
      Files.writeString(target, text, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException present) {
      throw new BadInput(target + " exists already. Choose another name.");
    } catch (IOException failure) {
      throw new BadInput(
          "cannot write %s: %s. Check its folder.".formatted(target, Collectively.reason(failure)));
    }
  }
}
