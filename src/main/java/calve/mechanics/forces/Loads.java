package calve.mechanics.forces;

import calve.fem.BoundaryFaces;
import calve.fem.DeformedMesh;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.ScreenedPoisson;
import calve.fem.TimeStep;
import calve.material.Degradation;
import calve.mechanics.Forcing;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.PointProperties;
import calve.mechanics.operator.LocalStiffness;
import calve.mechanics.operator.TangentModuli;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The nodal forces of weight and water on damaged ice. Broken ice hands its weight to the ice
 * around it, as a load c with {@code g c - l^2 laplace(c) = (1 - g) b_z}, for the buoyant weight b.
 */
public final class Loads implements AutoCloseable {
  private final DeformedMesh shape;
  private final MechanicsProblem setting;
  private final Mesh mesh;
  private final int d;
  private final Quadrature rule;
  private final double[][] shapes;
  private final OceanFaces ocean;
  private final @Nullable ScreenedPoisson carrier;
  private final @Nullable CrackFilling filling;
  private final double @Nullable [] melange;
  private final double[] gradients = new double[12];
  private final double[] weight = new double[3];
  private final double[] volumes = new double[4];
  private final double[] extras = new double[4];
  private final double[] shed;
  private final double[] carried;
  private TimeStep step = TimeStep.LOADING;

  public final PointProperties properties;

  /** At each vertex: the pressure of the water in cracks. */
  public final double[] water;

  /** The same without that of melange, which cannot follow a crack as it grows. */
  public final double[] entering;

  /** At each vertex: this rank's share of the integral of g. */
  public final double[] soundVolumes;

  /** This rank's share of the forces. */
  public final double[] forces;

  public final LocalStiffness buoyancy;

  public Loads(DeformedMesh shape, MechanicsProblem setting) {
    this(shape, setting, true);
  }

  /** Without {@code handsOnWeight}, c is 0 and broken ice weighs nothing. */
  public Loads(DeformedMesh shape, MechanicsProblem setting, boolean handsOnWeight) {
    this.shape = shape;
    this.setting = setting;
    mesh = shape.mesh();
    d = mesh.dimension();
    rule = Quadrature.degreeTwo(d);
    shapes = QuadraticCell.shapes(rule);
    ocean = new OceanFaces(shape, setting);
    carrier =
        handsOnWeight && setting.lengthScale() > 0 ? new ScreenedPoisson("weight", shape) : null;
    water = new double[mesh.vertices().size()];
    properties = new PointProperties(mesh, setting);
    Forcing forcing = setting.forcing();
    boolean fills = forcing.meltwater().isPresent() || forcing.melange().isPresent();
    filling = fills ? new CrackFilling(shape, setting.lengthScale()) : null;
    melange = filling == null ? null : forcing.melange().map(filling::melange).orElse(null);
    entering = melange == null ? water : new double[water.length];
    soundVolumes = new double[water.length];
    shed = new double[water.length];
    carried = new double[water.length];
    forces = new double[mesh.nodes().size() * d];
    buoyancy = new LocalStiffness(d, shape.faces().nodesPerFace());
  }

  /** The step of the loads that follow, for those that change in time. */
  public void setStep(TimeStep next) {
    step = next;
  }

  /** Follows the vertices to their present places. */
  public void flood() {
    if (carrier != null) {
      carrier.setDiffusion(shape.metrics(), cell -> setting.lengthScale() * setting.lengthScale());
    }
    fillWithSea();
    addMelange();
  }

  /** Finds the loads, and the weights and compliances of the moduli, for a damage. Collective. */
  public void update(double[] damage, TangentModuli moduli) {
    Forcing.Meltwater melt = setting.forcing().meltwater().orElse(null);
    if (filling != null && melt != null && step.end() >= melt.start()) {
      fillWithSea();
      filling.addMeltwater(melt, damage, entering);
      addMelange();
    }
    Arrays.fill(soundVolumes, 0);
    Arrays.fill(shed, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      weighCell(cell, damage, moduli);
    }
    if (carrier != null) {
      carrier.solve(soundVolumes, shed, carried);
    }
    Arrays.fill(forces, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      loadCell(cell, moduli);
    }
    ocean.setTide(seaLevel(), setting.forcing().tide().level(step.end()) - seaLevel());
    ocean.load(damage, water, forces, buoyancy);
  }

  /** For each dry face tag, the force of the pressure that effective stress leaves out. */
  public double[] waterOnSupports() {
    BoundaryFaces faces = shape.faces();
    double[] totals = new double[setting.supports().size() * d];
    double[] normal = new double[d];
    for (int face = 0; face < faces.count(); face++) {
      double share = setting.isWet(faces.tag(face)) ? 0 : faces.normal(face, normal) / d;
      for (int at = 0; at < d * d; at++) {
        totals[faces.tag(face) * d + at % d] -=
            share * water[faces.vertex(face, at / d)] * normal[at % d];
      }
    }
    return mesh.ranks().sum(totals);
  }

  /** At the start of the step, as is the shape. */
  private double seaLevel() {
    return step.isLoading() ? 0 : setting.forcing().tide().level(step.start());
  }

  private void fillWithSea() {
    double level = seaLevel();
    Arrays.setAll(entering, vertex -> setting.sea().crackPressure(shape.z(vertex) - level));
  }

  private void addMelange() {
    for (int vertex = 0; melange != null && vertex < water.length; vertex++) {
      water[vertex] = entering[vertex] + melange[vertex];
    }
  }

  /** The weight that firn lacks at a point, for a cubic metre. */
  private double lightness(int cell, int point) {
    return setting.iceWeight() * (1 - properties.density(cell * (d + 1) + point));
  }

  private void weighCell(int cell, double[] damage, TangentModuli moduli) {
    int[] vertices = mesh.cellVertices();
    int first = cell * (d + 1);
    double volume = shape.metrics().volumes()[cell] / (d + 1);
    double compressibility = 1 / setting.ice().bulkModulus();
    buoyantWeight(cell);
    for (int point = 0; point <= d; point++) {
      double sound = volume * Degradation.of(rule.interpolate(damage, vertices, first, point));
      moduli.weights[moduli.scalarAt(cell, point)] = sound;
      moduli.compliances[moduli.scalarAt(cell, point)] =
          sound * compressibility / properties.stiffness(first + point);
      double upward = weight[d - 1] + lightness(cell, point);
      for (int corner = 0; corner <= d; corner++) {
        double share = rule.points()[point * (d + 1) + corner];
        soundVolumes[vertices[first + corner]] += share * sound;
        shed[vertices[first + corner]] += share * (volume - sound) * upward;
      }
    }
  }

  private void loadCell(int cell, TangentModuli moduli) {
    int nodes = Simplex.nodeCount(d);
    buoyantWeight(cell);
    for (int point = 0; point <= d; point++) {
      volumes[point] = moduli.weights[moduli.scalarAt(cell, point)];
      extras[point] =
          volumes[point]
              * (rule.interpolate(carried, mesh.cellVertices(), cell * (d + 1), point)
                  + lightness(cell, point));
    }
    for (int local = 0; local < nodes; local++) {
      double volume = 0;
      double load = 0;
      for (int point = 0; point <= d; point++) {
        volume += shapes[point][local] * volumes[point];
        load += shapes[point][local] * extras[point];
      }
      int at = mesh.cellNodes()[cell * nodes + local] * d;
      for (int i = 0; i < d; i++) {
        forces[at + i] += volume * weight[i];
      }
      forces[at + d - 1] += load;
    }
  }

  private void buoyantWeight(int cell) {
    shape.metrics().gradients(cell, gradients);
    int[] vertices = mesh.cellVertices();
    int first = cell * (d + 1);
    for (int i = 0; i < d; i++) {
      weight[i] = i == d - 1 ? -setting.iceWeight() : 0;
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
    if (filling != null) {
      filling.close();
    }
  }
}
