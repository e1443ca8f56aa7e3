package calve.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calve.failure.BadInput;
import calve.fracture.SizeField;
import calve.geometry.Flotation;
import calve.geometry.Meshing;
import calve.geometry.grid.ThicknessGrid;
import calve.geometry.slab.FrontStep;
import calve.geometry.slab.Slab;
import calve.job.Job;
import calve.job.JobFile;
import calve.mesh.query.CellShape;
import calve.mesh.query.Faces;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.raster.Window;
import calve.setup.Problem;
import calve.setup.Sizing;
import calve.site.Site;
import calve.testing.Installation;
import calve.testing.RankChecks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Root meshes that are made in blocks, and meshes that are too large to trust their keys. */
class RootBlocksTest {
  private static final RankChecks CHECKS =
      new RankChecks(RootBlocksTest.class)
          .add("a slab in blocks is the whole slab", RootBlocksTest::slabs)
          .add("a grid's blocks fit together", RootBlocksTest::grid)
          .add("a split Gmsh file is the same mesh", RootBlocksTest::gmsh)
          .addSerial("the bed lies under each cell of a block", RootBlocksTest::bed)
          .add("a collision of keys is caught", RootBlocksTest::collision)
          .add("refine_to refines all cells, and is foreseen", RootBlocksTest::refinedEverywhere)
          .add("the curve keeps columns together", List.of(3), RootBlocksTest::columns);

  @TestFactory
  Stream<DynamicTest> checks() {
    return CHECKS.tests();
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }

  private static void slabs(Ranks ranks) {
    Meshing meshing = Meshing.of(100, 3);
    for (OptionalDouble width : List.of(OptionalDouble.empty(), OptionalDouble.of(300))) {
      Slab plain = new Slab(700, 200, width, -180);
      for (Slab slab :
          List.of(
              plain,
              plain.with(new FrontStep(false, 200, 50)),
              plain.with(new FrontStep(true, 200, 50)))) {
        RootMeshSource source = RootMeshSource.of(slab.blocks(meshing, 0).orElseThrow());
        try (Mesh whole = Mesh.distribute(slab.mesh(meshing), ranks, RefinementRule.NONE);
            Mesh joined = Mesh.distribute(source, ranks, RefinementRule.NONE, Long.MAX_VALUE)) {
          assertThat(joined.globalCellCount()).isEqualTo(whole.globalCellCount());
          assertThat(joined.nodes().globalSize()).isEqualTo(whole.nodes().globalSize());
          assertThat(joined.faceNames()).isEqualTo(whole.faceNames());
          assertThat(areas(joined)).containsExactly(areas(whole), within(1e-6));
        }
      }
    }
  }

  private static void grid(Ranks ranks) throws IOException {
    ThicknessGrid shelf = shelf();
    Meshing graded = Meshing.of(120, 2).graded((x, y) -> 40 + 0.7 * Math.hypot(x - 500, y - 500));
    RootMeshSource source = RootMeshSource.of(shelf.blocks(graded, 0).orElseThrow());
    Leaves leaves = source.slice(ranks.rank(), ranks.size());
    long[] neighbours = FaceNeighbours.of(ranks, leaves);
    for (int face = 0; face < neighbours.length; face++) {
      assertThat(neighbours[face] == FaceNeighbours.NONE)
          .isEqualTo(leaves.faceTags[face] != Leaves.INSIDE);
    }
    try (Mesh joined = Mesh.distribute(source, ranks, RefinementRule.NONE, Long.MAX_VALUE);
        Mesh whole = Mesh.distribute(shelf.mesh(graded), ranks, RefinementRule.NONE)) {
      assertThat(joined.faceNames()).isEqualTo(whole.faceNames());
      double[] expected = areas(whole);
      double[] found = areas(joined);
      for (int tag = 0; tag < expected.length; tag++) {
        assertThat(found[tag]).isCloseTo(expected[tag], within(0.02 * expected[tag]));
      }
      assertThat(source.cellCount() / (double) joined.globalCellCount()).isBetween(0.8, 1.25);
      RankChecks.agree("nodes", "" + joined.nodes().globalSize());
    }
  }

  private static void gmsh(Ranks ranks) throws IOException {
    Path whole = Path.of("src/test/resources/calve/geometry/block-hexahedra.msh").toAbsolutePath();
    Path folder =
        Path.of(
            Collectively.askRoot(
                ranks, "test", () -> Files.createTempDirectory("calve").toString()));
    Path copy = folder.resolve("block.msh");
    Path split = folder.resolve("block.blocks.h5");
    Collectively.onRoot(
        ranks,
        "test",
        () -> Installation.in(folder).run("split", Files.copy(whole, copy).toString()).exits(0));
    Function<Path, Job> job =
        file ->
            JobFile.parse(
                "geometry = { kind = 'mesh', file = '%s' }\nmesh = { refine_to = 60 }\ntime = { end = '0 days' }\nmodel = { gravity = 0 }\nboundary = { 13 = 'fixed' }"
                    .formatted(file));
    try (Mesh expected = Problem.build(job.apply(whole), ranks).mesh();
        Mesh found = Problem.build(job.apply(split), ranks).mesh()) {
      assertThat(found.globalCellCount()).isEqualTo(expected.globalCellCount());
      assertThat(found.nodes().globalSize()).isEqualTo(expected.nodes().globalSize());
      assertThat(areas(found)).containsExactly(areas(expected), within(1e-6));
      Problem.Preview preview = Problem.preview(job.apply(split), ranks);
      preview.problem().mesh().close();
      assertThat(preview.sizing().cells() / (double) found.globalCellCount()).isBetween(0.6, 1.4);
    }
    Collectively.onRoot(
        ranks, "test", () -> Files.write(split, Arrays.copyOf(Files.readAllBytes(split), 3000)));
    assertThatThrownBy(() -> job.apply(split))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("Split the Gmsh file again");
  }

  private static void bed(Ranks ranks) throws IOException {
    RootBlocks blocks = shelf().blocks(Meshing.of(120, 2), 0).orElseThrow();
    int base = blocks.survey().faceNames().indexOf(List.of("base"));
    DoubleBinaryOperator bed =
        new Site(RootMeshSource.of(blocks), Optional.empty(), Optional.empty())
            .bed(base, Optional.empty());
    for (int index = 0; index < blocks.count(); index += 5) {
      RootMesh block = blocks.block(index).cells();
      for (int vertex = 0; vertex < block.vertexCount(); vertex++) {
        assertThat(
                bed.applyAsDouble(
                    block.coordinates()[3 * vertex], block.coordinates()[3 * vertex + 1]))
            .isCloseTo(block.base()[vertex], within(1e-6));
      }
    }
  }

  /** A vertex at one end of a slab gets the key of an edge at the other end. */
  private static void collision(Ranks ranks) {
    RootMesh root = new Slab(900, 100, OptionalDouble.of(100), -90).mesh(Meshing.of(100, 2));
    long clash = EntityKeys.edge(root.cells()[0], root.cells()[1]);
    var leaves = new Leaves(3, new VertexTable(VertexTable.geometryWidth(3), 0), 0, 0);
    int share = root.cellCount() / ranks.size();
    leaves.addRoots(
        root,
        share * ranks.rank(),
        share * (ranks.rank() + 1),
        0,
        vertex -> vertex == root.vertexCount() - 1 ? clash : vertex);
    assertThatThrownBy(() -> new Topology(ranks, leaves))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("the same 64-bit key");
  }

  private static void refinedEverywhere(Ranks ranks) {
    String job =
        """
        geometry = { kind = "slab", length = 1000, thickness = 200, width = 200 }
        mesh = { size = 100, layers = 2, refine_to = 50, max_cells = 1e9 }
        time = { end = "0 days" }
        """;
    Problem small = Problem.build(JobFile.parse(job), ranks);
    try (Mesh mesh = small.mesh()) {
      CellShape shape = new CellShape(mesh);
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        assertThat(CellShape.size(shape.corners(cell), 3))
            .isLessThanOrEqualTo(50 * SizeField.SLACK);
      }
      RankChecks.agree("cells", "" + mesh.globalCellCount());
    }
    // The same cells 400 times over, which are too many to be built.
    Problem.Preview large =
        Problem.preview(
            JobFile.parse(job, List.of("geometry.length=20000", "geometry.width=4000")), ranks);
    large.problem().mesh().close();
    assertThat(large.sizing().exact()).isFalse();
    assertThat(large.sizing().cells() / 400 / Sizing.of(small).cells()).isBetween(0.7, 1.3);
    assertThat(large.sizing().unknowns() / 400 / (double) small.unknowns()).isBetween(0.7, 1.3);
  }

  private static void columns(Ranks ranks) {
    RootMesh root = new Slab(1200, 300, OptionalDouble.of(1200), -270).mesh(Meshing.of(100, 4));
    Leaves leaves = RootMeshSource.of(root).slice(ranks.rank(), ranks.size());
    Partition.alongCurve(ranks, leaves);
    // Kuhn's cells are numbered a column at a time, and 48 whole columns are a rank's share.
    int each = root.cellCount() / 144;
    assertThat(leaves.count).isEqualTo(48 * each);
    assertThat(Arrays.stream(leaves.roots, 0, leaves.count).map(cell -> cell / each).distinct())
        .hasSize(48);
  }

  private static double[] areas(Mesh mesh) {
    double[] areas = new double[mesh.faceNames().size()];
    double[] normal = new double[3];
    for (int face = 0; face < mesh.faceTags().length; face++) {
      if (mesh.faceTags()[face] != RootMesh.INTERIOR) {
        Faces.areaVector(mesh.dimension(), mesh.initial(), mesh.cellVertices(), face, normal);
        areas[mesh.faceTags()[face]] += Math.hypot(normal[0], Math.hypot(normal[1], normal[2]));
      }
    }
    return mesh.ranks().sum(areas);
  }

  /** Ice of uneven thickness behind a slanting front. */
  private static ThicknessGrid shelf() throws IOException {
    var text = new StringBuilder("ncols 30\nnrows 24\nxllcorner 0\nyllcorner 0\ncellsize 50\n");
    for (int cell = 0; cell < 30 * 24; cell++) {
      int i = cell % 30;
      int j = cell / 30;
      text.append(i < 18 + j / 3 ? 200 + 20 * Math.sin(i / 3.0) + 2 * j : 0)
          .append(i == 29 ? '\n' : ' ');
    }
    Path file = Files.writeString(Files.createTempFile("shelf", ".asc"), text);
    try {
      return ThicknessGrid.read(file, Window.ALL, new Flotation(900, 1000));
    } finally {
      Files.delete(file);
    }
  }
}
