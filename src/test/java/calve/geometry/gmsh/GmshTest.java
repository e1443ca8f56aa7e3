package calve.geometry.gmsh;

import static calve.geometry.RootMeshChecks.area;
import static calve.geometry.RootMeshChecks.assertRefused;
import static calve.geometry.RootMeshChecks.assertSound;
import static calve.geometry.RootMeshChecks.distinct;
import static calve.geometry.RootMeshChecks.point;
import static calve.geometry.RootMeshChecks.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import calve.geometry.Meshing;
import calve.geometry.RootMeshChecks;
import calve.geometry.Samples;
import calve.mesh.RootMesh;
import calve.testing.SharedData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshTest {
  /** A wedge in (x, z): one triangle and a dart, with gaps in the node numbers. */
  private static final String SECTION =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $Nodes
      6
      7 0 0 -90
      30 100 0 -90
      12 100 0 10
      900 70 0 -60
      41 0 0 10
      5 1 2 3
      $EndNodes
      $Elements
      3
      1 1 2 4 1 30 12
      2 3 2 9 1 7 30 12 900
      3 2 0 7 900 41
      $EndElements
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "22-text",
        "22-binary-quadratic",
        "22-parametric",
        "41-text-quadratic",
        "41-binary-parametric",
        "41-untagged",
        "41-partitioned",
        "prisms",
        "hexahedra",
        "pyramids"
      })
  void everyFormOfABlockIsThatBlock(String form) {
    GmshGeometry block = GmshGeometry.read(Samples.file("block-" + form + ".msh"));
    RootMesh mesh = block.mesh(Meshing.of(1, 1));
    assertSound(mesh);
    assertEquals(400 * 200 * 100, volume(mesh), 1e-3);
    assertEquals(100, block.thickness(), 1e-9);
    assertEquals(200 * 100, area(mesh, "calving front"), 1e-5);
    assertEquals(200 * 100, area(mesh, "11"), 1e-5);
    assertEquals(200 * 100 + 400 * 200, area(mesh, "wet"), 1e-5);
    assertEquals(200 * 100, area(mesh, "13"), 1e-5);
    assertEquals(Samples.X, distinct(mesh, 0)[0], 1e-9);
    assertThat(Arrays.stream(mesh.coordinates()).map(Math::abs).max().orElseThrow())
        .isLessThan(10_001);
    assertThat(Arrays.stream(mesh.surface())).allMatch(z -> Math.abs(z - 10) < 1e-9);
    assertThat(Arrays.stream(mesh.base())).allMatch(z -> Math.abs(z + 90) < 1e-9);
    assertEveryOuterFaceIsOnTheBlock(mesh);
    assertThat(block.warnings()).noneMatch(w -> w.contains("pieces") || w.contains("ignored"));
  }

  /** Neighbours that cut a shared quadrilateral differently would leave faces inside. */
  private static void assertEveryOuterFaceIsOnTheBlock(RootMesh mesh) {
    double all = 0;
    for (int tag = 0; tag < mesh.faceNames().size(); tag++) {
      all += RootMeshChecks.area(mesh, tag);
    }
    assertEquals(2 * (400 * 200 + 400 * 100 + 200 * 100), all, 1e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "elmer_block_helheim, 2, 3096",
    "lehrfem_circle_second_order, 2, 16",
    "lehrfem_piece_of_cake, 2, 2",
    "lehrfem_piece_of_cake_binary, 2, 2",
    "petsc_gmsh-3d-binary-32, 3, 364",
    "petsc_hybrid_triquad, 2, 71",
    "petsc_mesh-3d-box-innersphere_bin, 3, 577",
    "petsc_square_bin_physnames, 2, 242",
    "petsc_square_periodic, 2, 180",
    "skfem_annulus, 2, 98",
    "skfem_box, 3, 1105",
    "skfem_cuubat, 3, 1391",
    "skfem_cylinder_stokes, 2, 293",
    "skfem_internal, 2, 274",
    "skfem_quadratic_sphere_tet, 3, 722",
    "skfem_quadratic_tri, 2, 119"
  })
  void otherPeoplesMeshesLoad(String name, int dimension, int cells) {
    RootMesh mesh = mesh(SharedData.file("gmsh/" + name + ".msh"));
    assertSound(mesh);
    assertEquals(dimension, mesh.dimension());
    assertEquals(cells, mesh.cellCount());
  }

  @Test
  void theOddOnesAreExplained() {
    Path old = SharedData.file("gmsh/petsc_gmsh-3d-ascii.msh4");
    assertRefused(() -> mesh(old), "4.0", "-format msh41");
    assertThat(GmshGeometry.read(SharedData.file("gmsh/skfem_internal.msh")).warnings())
        .anyMatch(warning -> warning.contains("\"internal\" is not on the boundary"));
    assertEquals(
        1, area(mesh(SharedData.file("gmsh/petsc_square_bin_physnames.msh")), "top"), 1e-9);
  }

  @Test
  void aSectionInXAndZKeepsItsConcaveQuadrilateral() {
    RootMesh mesh = mesh(Samples.write(folder, SECTION));
    assertSound(mesh);
    assertEquals(1500 + 1500 + 3500, volume(mesh), 1e-9);
    assertEquals(100, area(mesh, "4"), 1e-9);
    int notch = IntStream.range(0, 5).filter(v -> point(mesh, v)[0] == 70).findAny().orElseThrow();
    assertEquals(-60, mesh.surface()[notch], 1e-9);
    assertEquals(-90, mesh.base()[notch], 1e-9);
  }

  @Test
  void textSavedOnWindowsIsTheSameMesh() {
    String text = Samples.text("block-41-untagged.msh");
    assertArrayEquals(
        mesh(Samples.file("block-41-untagged.msh")).coordinates(),
        mesh(Samples.write(folder, "\ufeff" + text.replace("\n", " \r\n"))).coordinates());
  }

  @Test
  void faultsAreNamedWithTheirPlace() {
    assertFault("7 900 41", "7 900 42", "line 17", "node 42");
    assertFault("41 0 0 10", "41 140 0 -30", "element 3 is flat");
    assertFault("41 0 0 10", "41 90 0 -80", "overlap");
    assertFault("41 0 0 10", "41 0 55 10", "Physical Volume");
    assertFault("41 0 0 10", "7 0 0 10", "node 7 is given twice");
    assertFault("3 2 0", "3 21 0", "type 21", "Mesh.ElementOrder");
    assertFault("$EndElements\n", "", "cut short");
    assertFault("\n6\n", "\n600000000\n", "600000000 entries");
    assertRefused(() -> mesh(Samples.file("block.geo")), "not a Gmsh mesh", "gmsh -3");
    String facesOnly = SECTION.replaceAll("\n3\n(.*)\n.*\n.*\n", "\n1\n$1\n");
    assertRefused(() -> mesh(Samples.write(folder, facesOnly)), "Physical Surface");
  }

  private void assertFault(String sound, String faulty, String... words) {
    assertRefused(() -> mesh(Samples.write(folder, SECTION.replace(sound, faulty))), words);
  }

  private static RootMesh mesh(Path file) {
    return GmshGeometry.read(file).mesh(Meshing.of(1, 1));
  }
}
