package calve.mechanics.forces;

import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.QuadraticCell;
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
  private final QuadraticCell element;
  private final @Nullable ScreenedPoisson carrier;
  private final @Nullable CrackStressLoad crackStress;

  /** The number of components of c; the last is vertical. */
  private final int width;

  /** At one cell's points: g, and one component of a force. */
  private final double[] sound = new double[4];

  private final double[] forces = new double[4];
  private final double[] weight = new double[3];
  private final double[] shed;
  private final double[] carried;

  BuoyantWeight(ForceTerm.Context context) {
    shape = context.shape();
    problem = context.problem();
    properties = context.properties();
    mesh = shape.mesh();
    d = mesh.dimension();
    element = QuadraticCell.of(mesh, shape.metrics());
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
    degradation.atPoints(cell, sound);
    double volume = shape.metrics().volumes()[cell] / (d + 1);
    for (int point = 0; point <= d; point++) {
      forces[point] = -volume * sound[point];
    }
    element.subtractAtVertices(cell, forces, soundVolumes);
    if (!degradation.isDamaged(cell)) {
      return;
    }
    findWeight(cell, water);
    for (int i = 0; i < width; i++) {
      for (int point = 0; point <= d; point++) {
        forces[point] = volume * (sound[point] - 1) * weightAt(cell, point, d - width + i);
      }
      element.subtractAtVertices(cell, forces, shed, width, i);
    }
  }

  private void loadCell(int cell, DegradationField degradation, double[] water, double[] loads) {
    degradation.atPoints(cell, sound);
    findWeight(cell, water);
    double volume = shape.metrics().volumes()[cell] / (d + 1);
    for (int axis = 0; axis < d; axis++) {
      if (axis < d - width) {
        Arrays.fill(forces, 0);
      } else {
        element.interpolate(cell, carried, width, axis - (d - width), forces);
      }
      for (int point = 0; point <= d; point++) {
        forces[point] = volume * sound[point] * (weightAt(cell, point, axis) + forces[point]);
      }
      element.addAtNodes(cell, forces, loads, axis);
    }
  }

  /** One component of b, after {@link #findWeight}. */
  private double weightAt(int cell, int point, int axis) {
    return axis == d - 1 ? weight[axis] + firnDeficit(cell * (d + 1) + point) : weight[axis];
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
