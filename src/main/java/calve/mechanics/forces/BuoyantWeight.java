package calve.mechanics.forces;

import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.ScreenedPoisson;
import calve.mechanics.ForceTerm;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Model;
import calve.mechanics.PointProperties;
import calve.mesh.Mesh;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The body force {@code g (b + c)}, for the buoyant weight {@code b = -rho G e_z - grad W}. Broken
 * ice hands its weight to the ice around it as the vertical load c, where {@code g c - l^2
 * laplace(c) = (1 - g) b_z}. Under the cohesive law c is that of {@link CrackStressLoad}; with
 * {@code broken_weight = "lost"} it is 0. All is collective.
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
  private final @Nullable CrackStressLoad crackStress;

  /** The number of components of c; the last is vertical. */
  private final int width;

  private final double[] force = new double[3];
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
    MechanicsProblem.Cracks cracks = problem.cracks();
    boolean isCarried =
        problem.model().brokenWeight() == Model.BrokenWeight.CARRIED && cracks.lengthScale() > 0;
    carrier = isCarried && !cracks.isCohesive() ? new ScreenedPoisson("weight", shape) : null;
    crackStress = cracks.isCohesive() ? new CrackStressLoad(shape, cracks.lengthScale()) : null;
    width = cracks.isCohesive() ? d : 1;
    soundVolumes = new double[mesh.vertices().size()];
    shed = new double[soundVolumes.length * width];
    carried = new double[shed.length];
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
    } else if (crackStress != null) {
      crackStress.add(degradation, soundVolumes, shed, carried, loads);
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
        for (int i = 0; i < width; i++) {
          shed[vertices[first + corner] * width + i] +=
              share * (volume - sound) * (i == width - 1 ? upward : weight[i]);
        }
      }
    }
  }

  private void loadCell(int cell, DegradationField degradation, double[] water, double[] loads) {
    int nodes = shapes[0].length;
    int first = cell * (d + 1);
    findWeight(cell, water);
    for (int point = 0; point <= d; point++) {
      double sound = shape.metrics().volumes()[cell] / (d + 1) * degradation.atPoint(cell, point);
      System.arraycopy(weight, 0, force, 0, d);
      force[d - 1] += firnDeficit(first + point);
      for (int corner = 0; corner <= d; corner++) {
        for (int i = 0; i < width; i++) {
          force[d - width + i] +=
              rule.points()[point * (d + 1) + corner]
                  * carried[mesh.cellVertices()[first + corner] * width + i];
        }
      }
      for (int local = 0; local < nodes; local++) {
        int at = mesh.cellNodes()[cell * nodes + local] * d;
        double share = shapes[point][local] * sound;
        for (int i = 0; i < d; i++) {
          loads[at + i] += share * force[i];
        }
      }
    }
  }

  /** The weight that a cubic metre of firn lacks at a point. */
  private double firnDeficit(int at) {
    return problem.iceWeight() * (1 - properties.density(at));
  }

  private void findWeight(int cell, double[] water) {
    shape.metrics().gradient(cell, water, 1, 0, weight);
    for (int i = 0; i < d; i++) {
      weight[i] = (i == d - 1 ? -problem.iceWeight() : 0) - weight[i];
    }
  }

  @Override
  public void close() {
    if (carrier != null) {
      carrier.close();
    }
  }
}
