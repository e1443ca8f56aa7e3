package calve.mechanics.forces;

import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.ScreenedPoisson;
import calve.mechanics.ForceTerm;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.PointProperties;
import calve.mesh.Mesh;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The body force {@code g (b + c)}, for the buoyant weight {@code b = -rho G e_z - grad W}. Broken
 * ice hands its weight to the ice around it as the vertical load c, where {@code g c - l^2
 * laplace(c) = (1 - g) b_z}. In the four-field formulation c is 0, and broken ice weighs nothing.
 * All is collective.
 */
final class BuoyantWeight implements AutoCloseable {
  /** At each vertex: this rank's share of the integral of g. */
  final double[] soundVolumes;

  private final DeformedMesh shape;
  private final MechanicsProblem problem;
  private final PointProperties properties;
  private final Mesh mesh;
  private final int d;
  private final Quadrature rule;
  private final double[][] shapes;
  private final @Nullable ScreenedPoisson carrier;
  private final double[] gradients = new double[12];
  private final double[] weight = new double[3];
  private final double[] shed;
  private final double[] carried;

  BuoyantWeight(ForceTerm.Context context) {
    shape = context.shape();
    problem = context.problem();
    properties = context.properties();
    mesh = shape.mesh();
    d = mesh.dimension();
    rule = Quadrature.degreeTwo(d);
    shapes = QuadraticCell.shapes(rule);
    boolean isCarried = !problem.model().isFourField() && problem.cracks().lengthScale() > 0;
    carrier = isCarried ? new ScreenedPoisson("weight", shape) : null;
    soundVolumes = new double[mesh.vertices().size()];
    shed = new double[soundVolumes.length];
    carried = new double[soundVolumes.length];
  }

  /** Follows the vertices to their present places. */
  void beginStep() {
    double l = problem.cracks().lengthScale();
    if (carrier != null) {
      carrier.setDiffusion(shape.metrics(), cell -> l * l);
    }
  }

  void addLoads(DegradationField degradation, double[] water, double[] loads) {
    Arrays.fill(soundVolumes, 0);
    Arrays.fill(shed, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      weighCell(cell, degradation, water);
    }
    if (carrier != null) {
      carrier.solve(soundVolumes, shed, carried);
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      loadCell(cell, degradation, water, loads);
    }
  }

  private void weighCell(int cell, DegradationField degradation, double[] water) {
    int[] vertices = mesh.cellVertices();
    int first = cell * (d + 1);
    double volume = shape.metrics().volumes()[cell] / (d + 1);
    findWeight(cell, water);
    for (int point = 0; point <= d; point++) {
      double sound = volume * degradation.atPoint(cell, point);
      double upward = weight[d - 1] + firnDeficit(first + point);
      for (int corner = 0; corner <= d; corner++) {
        double share = rule.points()[point * (d + 1) + corner];
        soundVolumes[vertices[first + corner]] += share * sound;
        shed[vertices[first + corner]] += share * (volume - sound) * upward;
      }
    }
  }

  private void loadCell(int cell, DegradationField degradation, double[] water, double[] loads) {
    int nodes = shapes[0].length;
    int first = cell * (d + 1);
    findWeight(cell, water);
    for (int point = 0; point <= d; point++) {
      double sound = shape.metrics().volumes()[cell] / (d + 1) * degradation.atPoint(cell, point);
      double extra =
          rule.interpolate(carried, mesh.cellVertices(), first, point) + firnDeficit(first + point);
      for (int local = 0; local < nodes; local++) {
        int at = mesh.cellNodes()[cell * nodes + local] * d;
        double share = shapes[point][local] * sound;
        for (int i = 0; i < d; i++) {
          loads[at + i] += share * weight[i];
        }
        loads[at + d - 1] += share * extra;
      }
    }
  }

  /** The weight that a cubic metre of firn lacks at a point. */
  private double firnDeficit(int at) {
    return problem.iceWeight() * (1 - properties.density(at));
  }

  private void findWeight(int cell, double[] water) {
    shape.metrics().gradients(cell, gradients);
    int[] vertices = mesh.cellVertices();
    int first = cell * (d + 1);
    for (int i = 0; i < d; i++) {
      weight[i] = i == d - 1 ? -problem.iceWeight() : 0;
      for (int corner = 1; corner <= d; corner++) {
        weight[i] -=
            (water[vertices[first + corner]] - water[vertices[first]]) * gradients[corner * d + i];
      }
    }
  }

  @Override
  public void close() {
    if (carrier != null) {
      carrier.close();
    }
  }
}
