package calve.fracture;

import static calve.material.Tensors.SIZE;

import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.HelmholtzFilter;
import calve.fem.Quadrature;
import calve.material.CrackFrame;
import calve.material.Tensors;
import calve.mesh.Mesh;
import java.util.Arrays;

/**
 * The normal of the nearest crack at each vertex, in the current shape: the first axis of the
 * structure tensor J, where {@code J - (4 l)^2 laplace(J) = grad d grad d}.
 */
public final class CrackNormals {
  /** In length scales. With half of it, the normal turns around a tip and thick ice crumbles. */
  private static final double RADIUS = 4;

  private final DeformedMesh shape;
  private final Mesh mesh;
  private final Quadrature rule;
  private final Quadrature centre;
  private final double lengthScale;
  private final HelmholtzFilter filter;
  private final double[] structure;
  private final double[] source;
  private final double[] normals;
  private final double[] work = new double[SIZE];

  public CrackNormals(DeformedMesh shape, double lengthScale) {
    this.shape = shape;
    this.lengthScale = lengthScale;
    mesh = shape.mesh();
    rule = Quadrature.degreeTwo(mesh.dimension());
    centre = Quadrature.centre(mesh.dimension());
    filter = new HelmholtzFilter(shape, SIZE, RADIUS * lengthScale);
    structure = new double[mesh.vertices().size() * SIZE];
    source = new double[structure.length];
    normals = new double[mesh.vertices().size() * 3];
  }

  /** Collective. */
  public void update(DegradationField degradation) {
    int corners = rule.corners();
    Arrays.fill(source, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (degradation.isDamaged(cell)) {
        shape.metrics().gradient(cell, degradation.damage(), 1, 0, work);
        Tensors.toSpace(mesh.dimension(), work);
        double weight = lengthScale * lengthScale * shape.metrics().volumes()[cell] / corners;
        for (int at = cell * corners; at < (cell + 1) * corners; at++) {
          Tensors.addDyad(weight, work, work, source, mesh.cellVertices()[at] * SIZE);
        }
      }
    }
    filter.solve(shape.vertexVolumes(), source, structure);
    for (int vertex = 0; vertex < mesh.vertices().size(); vertex++) {
      // Far from cracks J is round-off, and the normal does not matter.
      work[0] = 1;
      work[1] = 0;
      work[2] = 0;
      if (Tensors.trace(structure, vertex * SIZE) > 1e-12) {
        Tensors.principalAxis(structure, vertex * SIZE, work);
      }
      System.arraycopy(work, 0, normals, 3 * vertex, 3);
    }
  }

  public void atVertex(int vertex, CrackFrame frame) {
    frame.set(normals, 3 * vertex);
  }

  /** At a point of the rule of degree 2. */
  public void atPoint(int cell, int point, CrackFrame frame) {
    interpolate(cell, rule, point, frame);
  }

  public void inCell(int cell, CrackFrame frame) {
    interpolate(cell, centre, 0, frame);
  }

  /** A normal has no sign, so each is turned to agree with one corner's. */
  private void interpolate(int cell, Quadrature rule, int point, CrackFrame frame) {
    int corners = rule.corners();
    int nearest = 3 * mesh.cellVertices()[cell * corners + point];
    Arrays.fill(work, 0);
    for (int corner = 0; corner < corners; corner++) {
      int at = 3 * mesh.cellVertices()[cell * corners + corner];
      double weight =
          Math.copySign(
              rule.points()[point * corners + corner],
              normals[at] * normals[nearest]
                  + normals[at + 1] * normals[nearest + 1]
                  + normals[at + 2] * normals[nearest + 2]);
      for (int i = 0; i < 3; i++) {
        work[i] += weight * normals[at + i];
      }
    }
    frame.set(work, 0);
  }
}
