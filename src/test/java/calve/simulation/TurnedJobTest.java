package calve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.geometry.Meshing;
import calve.geometry.slab.Slab;
import calve.job.JobFile;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One Gmsh block with a notch from one wall, at several bearings far from the map's origin. */
class TurnedJobTest {
  @TempDir Path folder;

  @Test
  void aTurnedOrMirroredBlockHasTheSameMeshAndAnswer() throws IOException {
    Trial straight = block(0, 1);
    for (Trial other : List.of(block(Math.toRadians(127), 1), block(0.4, -1))) {
      assertThat(other.cells).isEqualTo(straight.cells);
      assertThat(other.last().energies().elastic())
          .isCloseTo(straight.last().energies().elastic(), withinPercentage(0.01));
      assertThat(other.last().cracks().basalHeight())
          .isCloseTo(straight.last().cracks().basalHeight(), withinPercentage(0.1));
    }
  }

  private Trial block(double angle, int mirror) throws IOException {
    BiFunction<Double, Double, String> place =
        (x, y) ->
            (2.2e6 + x * Math.cos(angle) - mirror * y * Math.sin(angle))
                + ", "
                + (x * Math.sin(angle) + mirror * y * Math.cos(angle) - 7e5);
    Path file =
        Files.writeString(
            folder.resolve("block.msh"),
            gmsh(
                new Slab(1600, 300, OptionalDouble.of(600), -270).mesh(Meshing.of(200, 2)), place));
    return Trial.of(
        JobFile.parse(
            """
            geometry = { kind = "mesh", file = '%s' }
            mesh.crack_size = 80
            boundary = { upstream = "slip", left = "slip", right = "slip" }
            time.end = "0 days"
            [fracture]
            length_scale = 80
            region.from_front = [650, 850]
            notch = { trace = [[%s], [%s]], depth = 100, from = "base" }
            """
                .formatted(file, place.apply(800.0, 0.0), place.apply(800.0, 190.0))));
  }

  private static String gmsh(RootMesh root, BiFunction<Double, Double, String> place) {
    double[] at = root.coordinates();
    List<String> nodes =
        IntStream.range(0, at.length / 3)
            .mapToObj(
                v ->
                    "%s %s %s"
                        .formatted(
                            v + 1,
                            place.apply(at[3 * v], at[3 * v + 1]).replace(",", ""),
                            at[3 * v + 2]))
            .toList();
    List<String> elements = new ArrayList<>();
    for (int face = 0; face < root.cells().length; face++) {
      int which = face;
      String corners =
          IntStream.rangeClosed(1, 3)
              .mapToObj(i -> " " + (1 + Faces.vertex(root.cells(), 4, which, i)))
              .collect(Collectors.joining());
      if (root.faceTags()[face] >= 0) {
        elements.add(
            "%s 2 2 %s 1%s".formatted(elements.size() + 1, root.faceTags()[face] + 1, corners));
      }
      if (face % 4 == 0) {
        elements.add(
            "%s 4 2 99 1 %s%s".formatted(elements.size() + 1, 1 + root.cells()[face], corners));
      }
    }
    List<String> names =
        IntStream.range(0, root.faceNames().size())
            .mapToObj(tag -> "2 %s \"%s\"".formatted(tag + 1, root.faceNames().get(tag).get(0)))
            .toList();
    return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
        + section("PhysicalNames", names)
        + section("Nodes", nodes)
        + section("Elements", elements);
  }

  private static String section(String name, List<String> lines) {
    return "$%s\n%s\n%s\n$End%1$s\n".formatted(name, lines.size(), String.join("\n", lines));
  }
}
