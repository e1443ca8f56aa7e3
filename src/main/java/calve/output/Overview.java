package calve.output;

import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import calve.view.Bounds;
import calve.view.Plane;
import calve.view.Sections;
import calve.view.View;
import calve.view.Viewer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The views of damage and stress that a field file keeps, so that a report never reads a mesh. */
final class Overview {
  /** For all the views of one time. */
  private static final int TRIANGLES = 64_000;

  /** Less damage is the faint skin of a stressed surface, or the flank of a crack. */
  private static final double CRACKED = 0.5;

  private static final int SEGMENTS = 4000;

  /** Stands for NaN, which merging would spread. Any share of it is below the deepest bed. */
  private static final double NO_BED = -1e30;

  private static final double DEEPEST = 1e5;

  private Overview() {}

  /**
   * Triangles for each plane, and for a section over a bed also segments with its z. Collective.
   */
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
    List<View> views = new ArrayList<>(planes.stream().map(viewer::ice).toList());
    if (fields.stream().anyMatch(field -> field.name().equals("bed"))) {
      double[] bed =
          Arrays.stream(values(mesh, fields, "bed"))
              .map(z -> Double.isNaN(z) ? NO_BED : z)
              .toArray();
      Viewer edges = new Viewer(mesh, positions, bed, new double[bed.length], SEGMENTS, Bounds.ALL);
      planes.stream()
          .filter(plane -> plane.kind().isSection())
          .map(edges::outline)
          .map(Overview::onBed)
          .forEach(views::add);
    }
    return views;
  }

  /** The segments of an outline that have a bed under both ends. */
  private static View onBed(View outline) {
    int[] ends = outline.corners();
    int[] kept =
        IntStream.range(0, ends.length)
            .filter(at -> Math.min(outline.value(ends[at]), outline.value(ends[at ^ 1])) > -DEEPEST)
            .map(at -> ends[at])
            .toArray();
    return new View(
        outline.plane(), outline.points(), 2, kept, new double[kept.length / 2], outline.thinned());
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
