package calve.diagnostics;

import calve.fem.BoundaryFaces;
import calve.fracture.cracks.Crevasses;
import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import calve.mesh.query.Faces;
import calve.setup.Problem;
import calve.spatial.IceSide;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The fields at the vertices from which maps of crevasses and of grounded ice are made. */
final class MapFields {
  /** As a share of the mean thickness: ice this near to its bed lies on it. */
  private static final double TOUCHING = 1e-3;

  private MapFields() {}

  /** Collective. */
  static List<Field> of(Solution solution) {
    Mesh mesh = solution.mesh();
    double[] bed = new double[mesh.vertices().size()];
    double[] grounded = new double[bed.length];
    Arrays.fill(bed, Double.NEGATIVE_INFINITY);
    findBed(solution, bed, grounded);
    mesh.vertices().halo().max(bed, 1);
    mesh.vertices().halo().max(grounded, 1);
    Arrays.setAll(bed, vertex -> Double.isFinite(bed[vertex]) ? bed[vertex] : Double.NaN);

    double[] damage = solution.crackDamage();
    double open = solution.problem().mechanics().cracks().open();
    List<Field> fields = new ArrayList<>();
    fields.add(scalar("crevasse_depth", Crevasses.reaches(mesh, damage, open, IceSide.SURFACE)));
    fields.add(
        scalar("basal_crevasse_height", Crevasses.reaches(mesh, damage, open, IceSide.BASE)));
    fields.add(scalar("grounded", grounded));
    if (mesh.ranks().any(Arrays.stream(bed).anyMatch(Double::isFinite))) {
      fields.add(scalar("bed", bed));
    }
    return fields;
  }

  /** An underside that is held, and cannot lift off, is its own bed. */
  private static void findBed(Solution solution, double[] bed, double[] grounded) {
    Problem problem = solution.problem();
    int d = solution.mesh().dimension();
    double[] at = solution.shape().positions();
    BoundaryFaces faces = solution.shape().faces();
    DoubleBinaryOperator seaFloor = problem.site()::seaFloor;
    List<Optional<DoubleBinaryOperator>> beds =
        IntStream.range(0, problem.boundaries().size()).mapToObj(problem.site()::bedOf).toList();
    double[] normal = new double[3];
    for (int face = 0; face < faces.count(); face++) {
      faces.normal(face, normal);
      if (normal[d - 1] > -Faces.STEEP) {
        continue;
      }
      boolean isHeld = !problem.boundaries().get(faces.tag(face)).isOcean();
      Optional<DoubleBinaryOperator> own = beds.get(faces.tag(face));
      double gap = 0;
      for (int corner = 0; corner < d; corner++) {
        int vertex = faces.vertex(face, corner);
        double z = solution.shape().z(vertex);
        double below =
            isHeld && own.isEmpty()
                ? z
                : own.orElse(seaFloor)
                    .applyAsDouble(at[d * vertex], d == 3 ? at[d * vertex + 1] : 0);
        bed[vertex] = below > bed[vertex] ? below : bed[vertex];
        gap += (z - below) / d;
      }
      for (int corner = 0; corner < d && isHeld && gap < TOUCHING * problem.thickness(); corner++) {
        grounded[faces.vertex(face, corner)] = 1;
      }
    }
  }

  private static Field scalar(String name, double[] values) {
    return new Field(name, Location.VERTEX, 1, values);
  }
}
