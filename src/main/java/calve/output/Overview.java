package calve.output;

import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import calve.view.Bounds;
import calve.view.Plane;
import calve.view.Sections;
import calve.view.View;
import calve.view.Viewer;
import java.util.List;

/** The views of damage and stress that a field file keeps, so that a report never reads a mesh. */
final class Overview {
  /** For all the views of one time. */
  private static final int TRIANGLES = 64_000;

  /** Less damage is the faint skin of a stressed surface, or the flank of a crack. */
  private static final double CRACKED = 0.5;

  private Overview() {}

  /** Collective. */
  static List<View> of(Mesh mesh, double[] positions, List<Field> fields) {
    double[] damage = values(mesh, fields, "damage");
    double[] stress = values(mesh, fields, "largest_effective_stress");
    int corners = mesh.dimension() + 1;
    double[] cracked = new double[mesh.cellCount()];
    for (int at = 0; at < mesh.cellVertices().length; at++) {
      cracked[at / corners] += Math.max(0, damage[mesh.cellVertices()[at]] - CRACKED);
    }
    Plane along = Sections.through(mesh, Plane.Kind.ALONG, cracked);
    List<Plane> planes =
        mesh.dimension() == 2
            ? List.of(along)
            : List.of(
                along,
                Plane.SURFACE,
                Plane.BASE,
                Sections.through(mesh, Plane.Kind.ACROSS, cracked));
    Viewer viewer =
        new Viewer(mesh, positions, damage, stress, TRIANGLES / planes.size(), Bounds.ALL);
    return planes.stream().map(viewer::ice).toList();
  }

  /** Zero if the run has no such field at the vertices. */
  private static double[] values(Mesh mesh, List<Field> fields, String name) {
    return fields.stream()
        .filter(field -> field.name().equals(name) && field.location() == Location.VERTEX)
        .map(Field::values)
        .findFirst()
        .orElseGet(() -> new double[mesh.vertices().size()]);
  }
}
