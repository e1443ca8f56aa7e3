package calve.geometry.gmsh;

import calve.geometry.Geometry;
import calve.geometry.Meshing;
import calve.mesh.RootMesh;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ice that was meshed in Gmsh. Its faces answer to their physical groups' names and numbers. */
public final class GmshGeometry implements Geometry {
  private final RootMesh mesh;
  private final double thickness;
  private final List<String> warnings;

  private GmshGeometry(MshFile file) {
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
    warnings = Stream.concat(cells.notes().stream(), faces.notes().stream()).toList();
  }

  /** Reads a file of version 2.2 or 4.1, in text or binary, of first or second order. */
  public static GmshGeometry read(Path file) {
    return new GmshGeometry(new MshFile(file));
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
    return mesh;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public List<String> slipFacesByDefault() {
    return List.of();
  }
}
