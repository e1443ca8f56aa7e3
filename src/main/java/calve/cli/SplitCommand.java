package calve.cli;

import calve.failure.BadInput;
import calve.geometry.gmsh.BlockFile;
import calve.geometry.gmsh.GmshGeometry;
import calve.parallel.Ranks;
import calve.text.Format;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "split",
    description = "Cut a large Gmsh mesh into blocks, so that each rank reads only its own.",
    footer = {"", "It writes FILE.blocks.h5, for geometry.file."})
final class SplitCommand implements Subcommand {
  @Parameters(paramLabel = "FILE.msh", description = "The mesh.")
  Path file;

  @Override
  public int run() {
    Ranks ranks = Ranks.world();
    if (ranks.size() > 1) {
      throw new BadInput("calve split is one process. Start it without srun or mpirun.");
    }
    Path target = Path.of(file.toString().replaceFirst("\\.msh\\d*$", "") + BlockFile.ENDING);
    if (Files.exists(target)) {
      throw new BadInput(target + " exists already. Remove it to split the mesh again.");
    }
    long cells = GmshGeometry.split(file, target, ranks);
    try (Log log = Log.standard()) {
      log.say(
          "Wrote %s, with %s. Name it in geometry.file."
              .formatted(target, Format.count(cells, "cell")));
    }
    return Exit.FINISHED;
  }
}
