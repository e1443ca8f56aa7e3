package calve.setup;

import static calve.testing.Notes.note;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.job.JobFile;
import calve.mesh.Mesh;
import calve.site.VelocityMap;
import calve.testing.Launch;
import calve.testing.Notes;
import calve.testing.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shelf on a map that is read in tiles, as {@code make_large_map.py} writes it. */
class LargeMapTest {
  private static final String JOB =
      """
      geometry = { kind = "grid", file = "large.nc" }
      mesh = { size = 9000, layers = 1 }
      boundary = { west.velocity.file = "large.nc", north = "slip", south = "slip" }
      time.end = "0 days"
      """;

  @Test
  void everyRankSeesTheMapAsIfItWereWhole(@TempDir Path folder) throws Exception {
    Programs.output(
        "/usr/bin/python3",
        "-B",
        "src/test/python/make_large_map.py",
        folder.resolve("large.nc").toString());
    Path job = Files.writeString(folder.resolve("large.toml"), JOB);
    for (int ranks = 1; ranks <= 3; ranks++) {
      Notes notes = Notes.of(ranks, LargeMapTest.class, job.toString());
      assertThat(notes.get("front")).isCloseTo(1e5, within(50.0));
      assertThat(notes.get("thickness error")).isLessThan(0.2);
      assertThat(notes.get("velocity error")).isLessThan(1e-9);
      assertThat(notes.get("velocity in the fill")).isCloseTo(299.9, within(0.01));
    }
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          Problem problem = Problem.build(JobFile.read(Path.of(arguments[0]), List.of()), ranks);
          try (Mesh mesh = problem.mesh()) {
            double front = 0;
            double error = 0;
            for (int vertex = 0; vertex < mesh.vertices().size(); vertex++) {
              double x = mesh.origin()[0] + mesh.initial()[3 * vertex];
              double y = mesh.origin()[1] + mesh.initial()[3 * vertex + 1];
              front = Math.max(front, x);
              error =
                  Math.max(
                      error,
                      Math.abs(
                          mesh.surface()[vertex]
                              - mesh.base()[vertex]
                              - (400 - x / 1000 + y / 2000)));
            }
            note("front", ranks.max(front));
            note("thickness error", ranks.max(error));
            measureVelocity(problem.conditions().velocityMaps().values().iterator().next(), mesh);
          }
        });
  }

  /** Along a diagonal, through tiles that the rank has let go, and their seams. */
  private static void measureVelocity(VelocityMap map, Mesh mesh) {
    double[] origin = mesh.origin();
    double error = 0;
    for (double at = 100; at < 99_900; at += 37) {
      error =
          Math.max(
              error, Math.abs(map.measured(0, at - origin[0], at - origin[1]) - (100 + at / 500)));
      error = Math.max(error, Math.abs(map.driving(1, at - origin[0], at - origin[1]) - at / 1000));
    }
    note("velocity error", mesh.ranks().max(error));
    note("velocity in the fill", map.driving(0, 100_100 - origin[0], 25_600 - origin[1]));
  }
}
