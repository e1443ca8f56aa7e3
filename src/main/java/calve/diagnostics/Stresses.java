package calve.diagnostics;

import static calve.material.Tensors.SIZE;

import calve.fem.BoundaryFaces;
import calve.fem.Quadrature;
import calve.material.Tensors;
import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.Arrays;
import java.util.List;

/** The Cauchy stress of the last accepted step, as users look at it. */
final class Stresses {
  /** Peaks that differ by less than this share are equal, and the first in x, then y, is named. */
  private static final double SAME = 1e-4;

  private final Solution solution;
  private final Mesh mesh;
  private final int d;
  private final Quadrature rule;
  private final double[] deviator = new double[SIZE];
  private final double[] broken = new double[SIZE];

  Stresses(Solution solution) {
    this.solution = solution;
    mesh = solution.mesh();
    d = mesh.dimension();
    rule = Quadrature.degreeTwo(d);
  }

  /**
   * Each cell's mean stress and its largest principal value, and fields at the vertices.
   * Collective.
   */
  List<Field> fields() {
    double[] stress = new double[mesh.cellCount() * SIZE];
    double[] largest = new double[mesh.cellCount()];
    double[] effective = solution.stress().effectivePressure();
    double[] water = solution.stress().water();
    int[] vertices = mesh.cellVertices();
    for (int cell = 0; cell < largest.length; cell++) {
      int first = cell * (d + 1);
      for (int point = 0; point < rule.count(); point++) {
        solution.stress().deviatoricStress(cell, point, deviator);
        solution.stress().stressOfBrokenIce(cell, point, broken);
        double g = solution.degradation().atPoint(cell, point);
        double pressure =
            g * rule.interpolate(effective, vertices, first, point)
                + rule.interpolate(water, vertices, first, point);
        for (int i = 0; i < SIZE; i++) {
          stress[cell * SIZE + i] +=
              rule.weights()[point]
                  * (g * deviator[i] + (1 - g) * broken[i] - (i < 3 ? pressure : 0));
        }
      }
      largest[cell] = largestPrincipal(stress, cell * SIZE);
    }
    double[] pressure = new double[effective.length];
    Arrays.setAll(pressure, this::pressure);
    return List.of(
        new Field("pressure", Location.VERTEX, 1, pressure),
        new Field("stress", Location.CELL, SIZE, stress),
        new Field("largest_principal_stress", Location.CELL, 1, largest),
        new Field("largest_effective_stress", Location.VERTEX, 1, largestEffective()));
  }

  /**
   * The largest principal stress plus the water pressure in cracks: the pull that opens them. A
   * vertex takes the mean, by volume, of its cells' linear fits.
   */
  private double[] largestEffective() {
    double[][] fit = rule.cornerFit();
    double[] effective = solution.stress().effectivePressure();
    int[] vertices = mesh.cellVertices();
    double[] sums = new double[mesh.vertices().size() * (SIZE + 1)];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int first = cell * (d + 1);
      double volume = Math.abs(Simplex.volume(d, mesh.initial(), vertices, first));
      for (int point = 0; point < rule.count(); point++) {
        solution.stress().deviatoricStress(cell, point, deviator);
        double g = solution.degradation().atPoint(cell, point);
        double pressure = rule.interpolate(effective, vertices, first, point);
        for (int corner = 0; corner <= d; corner++) {
          int at = vertices[first + corner] * (SIZE + 1);
          double weight = volume * fit[corner][point];
          for (int i = 0; i < SIZE; i++) {
            sums[at + i] += weight * g * (deviator[i] - (i < 3 ? pressure : 0));
          }
          sums[at + SIZE] += weight;
        }
      }
    }
    mesh.vertices().halo().sum(sums, SIZE + 1);
    double[] largest = new double[mesh.vertices().size()];
    for (int vertex = 0; vertex < largest.length; vertex++) {
      int at = vertex * (SIZE + 1);
      largest[vertex] = largestPrincipal(sums, at) / sums[at + SIZE];
    }
    return largest;
  }

  /** Fills a tensor with what loads the tips of cracks at a point. */
  void lessHydrostatic(int cell, int point, double[] stress) {
    solution.stress().deviatoricStress(cell, point, stress);
    solution.stress().stressOfBrokenIce(cell, point, broken);
    double g = solution.degradation().atPoint(cell, point);
    double pressure =
        rule.interpolate(
            solution.stress().effectivePressure(), mesh.cellVertices(), cell * (d + 1), point);
    for (int i = 0; i < SIZE; i++) {
      stress[i] = g * (stress[i] - (i < 3 ? pressure : 0)) + (1 - g) * broken[i];
    }
    solution
        .problem()
        .mechanics()
        .removeHydrostatic(
            solution.shape(),
            cell,
            point,
            rule.interpolate(solution.stress().water(), mesh.cellVertices(), cell * (d + 1), point),
            stress);
  }

  /** The largest principal stress at a vertex of the upper surface. Collective. */
  StepReport.Peak surfacePeak() {
    double[] sums = surfaceDeviators();
    double[] values = new double[mesh.vertices().owned()];
    for (int vertex = 0; vertex < values.length; vertex++) {
      int at = vertex * (SIZE + 1);
      values[vertex] = Double.NEGATIVE_INFINITY;
      if (sums[at + SIZE] > 0) {
        double g = solution.degradation().atVertex(vertex);
        values[vertex] = g * largestPrincipal(sums, at) / sums[at + SIZE] - pressure(vertex);
      }
    }
    double peak = mesh.ranks().max(Arrays.stream(values).max().orElse(Double.NEGATIVE_INFINITY));
    double[] place = new double[d];
    if (peak == Double.NEGATIVE_INFINITY) {
      Arrays.fill(place, Double.NaN);
      return new StepReport.Peak(Double.NaN, place);
    }
    for (int axis = 0; axis < d; axis++) {
      double least = Double.POSITIVE_INFINITY;
      for (int vertex = 0; vertex < values.length; vertex++) {
        if (values[vertex] >= peak - SAME * Math.abs(peak)
            && Arrays.equals(mesh.initial(), vertex * d, vertex * d + axis, place, 0, axis)) {
          least = Math.min(least, mesh.initial()[vertex * d + axis]);
        }
      }
      place[axis] = mesh.ranks().min(least);
    }
    Arrays.setAll(place, axis -> place[axis] + mesh.origin()[axis]);
    return new StepReport.Peak(peak, place);
  }

  /** At each vertex: the sum of the linear fits of its surface faces' cells, and their number. */
  private double[] surfaceDeviators() {
    double[][] fit = rule.cornerFit();
    double[] sums = new double[mesh.vertices().size() * (SIZE + 1)];
    BoundaryFaces faces = solution.shape().faces();
    for (int face = 0; face < faces.count(); face++) {
      for (int point = 0; point < rule.count() && isOnTop(faces, face); point++) {
        solution.stress().deviatoricStress(faces.cell(face), point, deviator);
        for (int corner = 0; corner < d; corner++) {
          int at = faces.vertex(face, corner) * (SIZE + 1);
          double weight = fit[faces.cellCorner(face, corner)][point];
          for (int i = 0; i < SIZE; i++) {
            sums[at + i] += weight * deviator[i];
          }
          sums[at + SIZE] += weight;
        }
      }
    }
    mesh.vertices().halo().accumulate(sums, SIZE + 1);
    return sums;
  }

  private boolean isOnTop(BoundaryFaces faces, int face) {
    for (int corner = 0; corner < d; corner++) {
      int vertex = faces.vertex(face, corner);
      double top = mesh.surface()[vertex];
      if (top - mesh.initial()[vertex * d + d - 1] > 1e-6 * (top - mesh.base()[vertex])) {
        return false;
      }
    }
    return true;
  }

  private double pressure(int vertex) {
    return solution.degradation().atVertex(vertex) * solution.stress().effectivePressure()[vertex]
        + solution.stress().water()[vertex];
  }

  private double largestPrincipal(double[] tensor, int at) {
    return Tensors.largestPrincipal(tensor, at, deviator);
  }
}
