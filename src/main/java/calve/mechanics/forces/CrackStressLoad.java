package calve.mechanics.forces;

import static calve.material.Tensors.SIZE;

import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.HelmholtzFilter;
import calve.fem.QuadraticCell;
import calve.mesh.Mesh;

/**
 * The load of broken ice that bears the stress -S along its crack, as its neighbours do: {@code int
 * (1 - g)(S : grad v + div S . v) - oint (1 - g) S n . v + int g c . v}. What S leaves of the
 * broken ice's weight b is handed to the ice around it as c, where {@code g c - l^2 laplace(c) = (1
 * - g)(b - div S)}, with the source {@code (1 - g) S n} on the boundary. All is collective.
 */
final class CrackStressLoad {
  private final DeformedMesh shape;
  private final Mesh mesh;
  private final int d;

  private final int[][] slots;
  private final QuadraticCell element;
  private final FaceQuadrature face;
  private final DegradationField whole;
  private final HelmholtzFilter filter;
  private final double[] stresses = new double[4 * SIZE];
  private final double[] gradients = new double[12];

  /** At one cell's points: the broken volume, and any other quantity. */
  private final double[] brokenVolumes = new double[4];

  private final double[] values = new double[4];
  private final double[] vector;

  CrackStressLoad(DeformedMesh shape, double lengthScale) {
    this.shape = shape;
    mesh = shape.mesh();
    d = mesh.dimension();

    slots = QuadraticCell.slots(d);
    element = QuadraticCell.of(mesh, shape.metrics());
    face = new FaceQuadrature(shape);
    whole = DegradationField.none(mesh);
    filter = new HelmholtzFilter(shape, d, lengthScale);
    vector = new double[d];
  }

  /**
   * Adds the terms in S to the loads, and solves for c.
   *
   * @param shed the integrals of {@code (1 - g) b} at each vertex; it is used up
   */
  void add(
      DegradationField degradation,
      double[] soundVolumes,
      double[] shed,
      double[] carried,
      double[] loads) {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (degradation.isDamaged(cell)) {
        addCell(cell, degradation, shed, loads);
      }
    }
    for (int index = 0; index < shape.faces().count(); index++) {
      if (degradation.isDamaged(shape.faces().cell(index))) {
        addFace(index, degradation, shed, loads);
      }
    }
    filter.solve(soundVolumes, shed, carried);
  }

  private void addCell(int cell, DegradationField degradation, double[] shed, double[] loads) {
    double[] stress = degradation.crackStress();
    degradation.atPoints(cell, brokenVolumes);
    for (int point = 0; point <= d; point++) {
      brokenVolumes[point] = shape.metrics().volumes()[cell] / (d + 1) * (1 - brokenVolumes[point]);
    }
    shape.metrics().gradients(cell, gradients);
    for (int i = 0; i < d; i++) {
      double divergence = divergence(cell, stress, slots[i]);
      for (int point = 0; point <= d; point++) {
        values[point] = brokenVolumes[point] * divergence;
      }
      element.subtractAtVertices(cell, values, shed, d, i);
      element.addAtNodes(cell, values, loads, i);
    }
    for (int i = 0; i < SIZE; i++) {
      element.interpolate(cell, stress, SIZE, i, values);
      for (int point = 0; point <= d; point++) {
        stresses[point * SIZE + i] = brokenVolumes[point] * values[point];
      }
    }
    element.addForces(cell, stresses, loads);
  }

  /** Of one row of a linear field of tensors. */
  private double divergence(int cell, double[] tensors, int[] row) {
    double sum = 0;
    for (int corner = 0; corner <= d; corner++) {
      int at = mesh.cellVertices()[cell * (d + 1) + corner] * SIZE;
      int g = corner * d;
      sum +=
          gradients[g] * tensors[at + row[0]]
              + gradients[g + 1] * tensors[at + row[1]]
              + (d == 3 ? gradients[g + 2] * tensors[at + row[2]] : 0);
    }
    return sum;
  }

  /** A face takes its cell's mean g, so that no node is loaded more than it is stiff. */
  private void addFace(int index, DegradationField degradation, double[] shed, double[] loads) {
    double broken = 0;
    for (int point = 0; point <= d; point++) {
      broken += (1 - degradation.atPoint(shape.faces().cell(index), point)) / (d + 1);
    }
    int count = face.select(index, Double.POSITIVE_INFINITY, whole);
    for (int point = 0; point < count; point++) {
      for (int i = 0; i < d; i++) {
        vector[i] = 0;
        for (int j = 0; j < d; j++) {
          vector[i] +=
              face.at(degradation.crackStress(), SIZE, slots[i][j], point) * face.normal[j];
        }
      }
      face.addTraction(point, -broken, vector, loads);
      face.addAtVertices(point, broken, vector, shed);
    }
  }
}
