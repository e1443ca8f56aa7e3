package calve.geometry.gmsh;

import calve.failure.BadInput;
import calve.geometry.Geometry;
import calve.geometry.Meshing;
import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.parallel.Ranks;
import calve.spatial.BoundingBox;
import calve.spatial.Interval;
import calve.text.Format;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ice that was meshed in Gmsh. Its faces answer to their physical groups' names and numbers. */
public final class GmshGeometry implements Geometry {
  /** In metres: no ice lies wholly this far from sea level, and hardly any is this thick. */
  private static final double HIGHEST = 9000;

  private static final double THICKEST = 4500;

  /** Reading more cells than this takes most of the memory that a cluster gives a rank. */
  private static final int MANY_CELLS = 1_000_000;

  /** The whole mesh, or else the blocks' survey. */
  private final RootMesh mesh;

  private final Optional<BlockFile> blocks;
  private final double thickness;
  private final List<String> warnings;
  private final Optional<String> whyNoFaces;

  private GmshGeometry(BlockFile file) {
    blocks = Optional.of(file);
    mesh = file.survey();
    thickness = file.header.thickness();
    warnings = file.header.warnings();
    whyNoFaces = Optional.empty();
  }

  private GmshGeometry(MshFile file) {
    blocks = Optional.empty();
    MshCells cells = new MshCells(file);
    Simplices simplices = cells.simplices();
    MshFaces faces = new MshFaces(file, cells, simplices);
    Verticals verticals = new Verticals(simplices, faces.boundary());
    mesh =
        new RootMesh(
            simplices.dimension(),
            simplices.origin(),
            simplices.coordinates(),
            verticals.surface(),
            verticals.base(),
            simplices.cells(),
            faces.tags(),
            faces.names());
    double volume =
        IntStream.range(0, mesh.cellCount()).mapToDouble(simplices::volume).map(Math::abs).sum();
    thickness = volume / verticals.planArea();
    whyNoFaces =
        file.hasLostGroups()
            ? Optional.of(
                file.path()
                    + " names physical groups, but no element is in them: format 2.2 loses them"
                    + " under -save_all. Mesh it again without -save_all (Mesh.SaveAll), or in"
                    + " format 4.1.")
            : Optional.empty();
    warnings =
        Stream.of(
                cells.notes().stream(),
                faces.notes().stream(),
                whyNoFaces.stream(),
                mapView(file.path()).stream())
            .flatMap(notes -> notes)
            .toList();
  }

  /** Why the faces have lost the names that the file gives them, if they have. */
  public Optional<String> whyNoFaces() {
    return whyNoFaces;
  }

  /**
   * Refuses a flat mesh whose second axis cannot be a height, and warns of one that is doubtful.
   */
  private Optional<String> mapView(Path file) {
    Interval z = BoundingBox.around(mesh.coordinates(), dimension()).z();
    String advice =
        Format.format(
            "%s is flat, and so is taken for a vertical section, in which its second axis is the"
                + " height above the sea: %s m. If it is a map view, extrude it in Gmsh, or give a"
                + " thickness map with kind = \"grid\".",
            file, z.describe("z"));
    if (dimension() == 2 && z.gap(new Interval(-HIGHEST, HIGHEST)) > 0) {
      throw new BadInput(advice);
    }
    return dimension() == 2 && thickness > THICKEST ? Optional.of(advice) : Optional.empty();
  }

  /**
   * Reads a file of version 2.2 or 4.1, in text or binary, of first or second order; or its blocks.
   */
  public static GmshGeometry read(Path file) {
    return file.toString().endsWith(BlockFile.ENDING)
        ? new GmshGeometry(new BlockFile(file))
        : new GmshGeometry(new MshFile(file, false));
  }

  /** Writes a Gmsh file's blocks, on one rank, and returns the number of its cells. */
  public static long split(Path file, Path target, Ranks ranks) {
    GmshGeometry whole = new GmshGeometry(new MshFile(file, true));
    BlockWriter.write(whole.mesh, whole.thickness, whole.warnings, target, ranks);
    return whole.mesh.cellCount();
  }

  public Optional<BlockFile> blockFile() {
    return blocks;
  }

  @Override
  public Optional<RootBlocks> blocks(Meshing meshing, double mostWhole) {
    return blocks.map(RootBlocks.class::cast);
  }

  @Override
  public int dimension() {
    return mesh.dimension();
  }

  @Override
  public double thickness() {
    return thickness;
  }

  /** The file's own cells, whatever the sizes asked for. */
  @Override
  public RootMesh mesh(Meshing meshing) {
    if (blocks.isPresent()) {
      throw new IllegalStateException("a mesh in blocks is never whole");
    }
    return mesh;
  }

  @Override
  public List<String> warnings() {
    if (blocks.isEmpty() && mesh.cellCount() > MANY_CELLS) {
      String advice =
          "every rank reads all %s cells of the Gmsh file. For many ranks, cut it into blocks with calve split."
              .formatted(Format.count(mesh.cellCount()));
      return Stream.concat(warnings.stream(), Stream.of(advice)).toList();
    }
    return warnings;
  }

  @Override
  public List<String> slipFacesByDefault() {
    return List.of();
  }
}
