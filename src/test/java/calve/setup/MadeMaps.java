package calve.setup;

import calve.geometry.Meshing;
import calve.job.Job;
import calve.job.JobFile;
import calve.mesh.RootMesh;
import calve.site.Site;
import calve.testing.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** The maps that {@code make_maps.py} writes, and jobs on them. */
abstract class MadeMaps {
  @TempDir static Path folder;

  @BeforeAll
  static void makeMaps() throws Exception {
    Programs.output("/usr/bin/python3", "src/test/python/make_maps.py", folder.toString());
  }

  static Job job(String file, String geometry, String rest) {
    String text =
"""
geometry = { kind = 'grid', file = '%s'%s }
ocean.density = 1027
time.end = '0 days'
[ice]
density = 917
rate_factor = 3e-25
%s\
""";
    try {
      return JobFile.read(
          Files.writeString(
              folder.resolve("shelf.toml"),
              text.formatted(file, geometry.isEmpty() ? "" : ", " + geometry, rest)),
          List.of());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static RootMesh root(Job job) {
    return job.geometry().mesh(Meshing.of(2000, 2));
  }

  static Site site(Job job) {
    return new Site(RootMeshes.of(job, Meshing.MAX_ROOT_CELLS), job.geometry().bed(), job.crs());
  }

  static BoundaryConditions conditions(Job job, Site site) {
    return new BoundaryConditions(job, site, root(job).faceNames());
  }

  static void write(String name, String json) throws IOException {
    Files.writeString(folder.resolve(name), json.replace('\'', '"'));
  }
}
