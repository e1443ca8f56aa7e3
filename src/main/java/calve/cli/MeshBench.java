package calve.cli;

import calve.job.Job;
import calve.mesh.Mesh;
import calve.output.MeshTrial;
import calve.parallel.Collectively;
import calve.parallel.Memory;
import calve.parallel.Ranks;
import calve.setup.Problem;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds a job's first mesh and checkpoints it in the working folder, without solving anything. */
final class MeshBench {
  private MeshBench() {}

  /** Collective. Returns a line of JSON. */
  static String run(Job job, Ranks ranks) {
    double start = WallTime.elapsed();
    Problem problem = Problem.build(job, ranks);
    try (Mesh mesh = problem.mesh()) {
      double built = WallTime.elapsed();
      Path file = Path.of(ranks.broadcast("calve-bench-" + ProcessHandle.current().pid() + ".h5"));
      MeshTrial.write(file, job.text(), mesh);
      double written = WallTime.elapsed();
      String bytes =
          Collectively.askRoot(
              ranks,
              "cannot remove " + file,
              () -> {
                long size = Files.size(file);
                Files.delete(file);
                return Long.toString(size);
              });
      return JsonNodeFactory.instance
          .objectNode()
          .put("cells", mesh.globalCellCount())
          .put("unknowns", problem.unknowns())
          .put("ranks", ranks.size())
          .put("build_seconds", Math.rint(100 * (built - start)) / 100)
          .put("checkpoint_seconds", Math.rint(100 * (written - built)) / 100)
          .put("checkpoint_mb", Long.parseLong(bytes) >> 20)
          .put("fullest_rank_mb", ranks.max(Memory.peakResidentBytes()) >> 20)
          .toString();
    }
  }
}
