package calve.mechanics.pointwise;

import static calve.material.Tensors.SIZE;
import static calve.material.Tensors.XX;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.ZZ;

import calve.fem.DeformedMesh;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.material.Creep;
import calve.material.DrivingEnergy;
import calve.material.Ice;
import calve.material.Tensors;
import calve.mechanics.PointProperties;
import calve.mechanics.operator.Kernel;
import calve.mechanics.operator.TangentModuli;
import calve.mesh.Mesh;
import java.util.Arrays;

/** The elastic strain at each quadrature point, and what a step's displacement makes of it. */
final class MaxwellState {
  private static final Variable DEVIATOR =
      new Variable("elastic_strain", Variable.Kind.SMOOTH_AT_POINTS, SIZE);
  private static final Variable DILATION =
      new Variable("elastic_dilation", Variable.Kind.SMOOTH_AT_POINTS, 1);

  /** The step's displacement and effective pressure, and the pressure in cracks, with ghosts. */
  record Fields(double[] displacement, double[] pressure, double[] water) {}

  private final Mesh mesh;
  private final Ice ice;
  private final PointProperties properties;
  private final Fields fields;
  private final QuadraticCell element;
  private final int points;
  private final double far;
  private final double rise;
  private final double[] deviators;
  private final double[] dilations;
  private Creep creep;

  /** At one cell's points: the trial strain, its square, and the share of it that stays elastic. */
  private final double[] trial = new double[4 * SIZE];

  private final double[] squares = new double[4];
  private final double[] kept = new double[4];

  /** At one cell's points: the divergence, the effective pressure, and the pressure in cracks. */
  private final double[] divergences = new double[4];

  private final double[] pressures = new double[4];
  private final double[] waters = new double[4];
  private final double[] inflows = new double[4];

  /** At one cell's points: the two moduli, and the factor that {@link Creep#kept} takes. */
  private final double[] shears = new double[4];

  private final double[] bulks = new double[4];
  private final double[] fluidities = {1, 1, 1, 1};

  MaxwellState(
      DeformedMesh shape, State state, Ice ice, PointProperties properties, Fields fields) {
    mesh = shape.mesh();
    this.properties = properties;
    Arrays.fill(shears, ice.shearModulus());
    Arrays.fill(bulks, ice.bulkModulus());
    this.ice = ice;
    this.fields = fields;
    element = QuadraticCell.of(mesh, shape.metrics());
    points = mesh.dimension() + 1;
    far = Quadrature.farCoordinate(mesh.dimension());
    rise = 1 - points * far;
    deviators = state.values(DEVIATOR);
    dilations = state.values(DILATION);
    creep = new Creep(ice, 0);
  }

  void setStep(TimeStep step) {
    creep = new Creep(ice, step.length());
  }

  /** Compresses the ice by a total pressure that is given at the vertices. */
  void compress(double[] totalPressure) {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      select(cell);
      interpolate(cell, totalPressure, pressures);
      for (int point = 0; point < points; point++) {
        dilations[cell * points + point] = -pressures[point] / bulks[point];
      }
    }
  }

  /** Adds the stress's forces and minus the excess of volume, and linearises the material. */
  void addResidual(
      TangentModuli moduli, SecantLinearisation chords, double[] forces, double[] continuity) {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      evaluate(cell);
      addVolumes(cell, moduli, continuity);
      toStress(cell, moduli, chords);
      element.addForces(cell, trial, forces);
    }
  }

  /**
   * Stronger ice is driven less, as if its threshold and fracture energy were both larger.
   *
   * @param entering at each vertex, the pressure of what would flow into a new crack
   */
  void drivingEnergy(int cell, DrivingEnergy energy, double[] entering, double[] psi) {
    evaluate(cell);
    interpolate(cell, entering, inflows);
    for (int point = 0; point < points; point++) {
      relax(point, trial, point * SIZE);
      // The energy is quadratic, so scaling its arguments gives that of this point's ice.
      double stiffness = properties.stiffness(cell * points + point);
      double scale = Math.sqrt(stiffness) / properties.strength(cell * points + point);
      for (int i = 0; i < SIZE && scale != 1; i++) {
        trial[point * SIZE + i] *= scale;
      }
      double water = scale * inflows[point] / stiffness;
      psi[point] = energy.of(ice, trial, point * SIZE, scale * dilation(point), water);
    }
  }

  /** Keeps the step's strains. Returns this rank's elastic energy, and what creep dissipated. */
  double[] accept(TangentModuli moduli) {
    double elastic = 0;
    double dissipated = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      evaluate(cell);
      for (int point = 0; point < points; point++) {
        int at = cell * points + point;
        relax(point, deviators, at * SIZE);
        dilations[at] = dilation(point);
        double weight = moduli.weights[moduli.scalarAt(cell, point)];
        double shear = shears[point] * kept[point] * squares[point];
        elastic +=
            weight * (shear * kept[point] + bulks[point] * dilations[at] * dilations[at] / 2);
        dissipated += weight * 2 * shear * (1 - kept[point]);
      }
    }
    return new double[] {elastic, dissipated};
  }

  void acceptedStress(int cell, int point, double[] stress) {
    double shear = ice.shearModulus() * properties.stiffness(cell * points + point);
    for (int i = 0; i < SIZE; i++) {
      stress[i] = 2 * shear * deviators[(cell * points + point) * SIZE + i];
    }
  }

  /** Reads the properties of a cell's points. */
  private void select(int cell) {
    for (int point = 0; point < points && !properties.isUniform(); point++) {
      double stiffness = properties.stiffness(cell * points + point);
      shears[point] = stiffness * ice.shearModulus();
      bulks[point] = stiffness * ice.bulkModulus();
      fluidities[point] = properties.fluidity(cell * points + point);
    }
  }

  private void evaluate(int cell) {
    select(cell);
    element.strains(cell, fields.displacement(), trial);
    interpolate(cell, fields.pressure(), pressures);
    interpolate(cell, fields.water(), waters);
    for (int point = 0; point < points; point++) {
      int at = point * SIZE;
      int old = (cell * points + point) * SIZE;
      divergences[point] = Tensors.trace(trial, at);
      double mean = divergences[point] * Kernel.DEVIATOR;
      trial[at] += deviators[old] - mean;
      trial[at + 1] += deviators[old + 1] - mean;
      trial[at + 2] += deviators[old + 2] - mean;
      trial[at + 3] += deviators[old + 3];
      trial[at + 4] += deviators[old + 4];
      trial[at + 5] += deviators[old + 5];
      squares[point] = Tensors.square(trial, at);
    }
    for (int point = 0; point < points; point++) {
      kept[point] = creep.kept(squares[point], fluidities[point]);
    }
  }

  private void addVolumes(int cell, TangentModuli moduli, double[] continuity) {
    double total = 0;
    for (int point = 0; point < points; point++) {
      double excess = divergences[point] - dilation(point) + dilations[cell * points + point];
      divergences[point] = moduli.weights[moduli.scalarAt(cell, point)] * excess;
      total += divergences[point];
    }
    for (int corner = 0; corner < points; corner++) {
      continuity[mesh.cellVertices()[cell * points + corner]] -=
          far * total + rise * divergences[corner];
    }
  }

  /** Turns the trial strains into weighted stresses. */
  private void toStress(int cell, TangentModuli moduli, SecantLinearisation chords) {
    for (int point = 0; point < points; point++) {
      int at = point * SIZE;
      double weight = moduli.weights[moduli.scalarAt(cell, point)];
      double shear = weight * 2 * shears[point] * kept[point];
      chords.linearise(creep, cell, point, shear, kept[point], trial, at, squares[point]);
      for (int i = 0; i < SIZE; i++) {
        trial[at + i] *= shear;
      }
      trial[at + XX] -= weight * pressures[point];
      trial[at + YY] -= weight * pressures[point];
      trial[at + ZZ] -= weight * pressures[point];
    }
  }

  private void relax(int point, double[] elastic, int at) {
    for (int i = 0; i < SIZE; i++) {
      elastic[at + i] = kept[point] * trial[point * SIZE + i];
    }
  }

  private double dilation(int point) {
    return -(pressures[point] + waters[point]) / bulks[point];
  }

  private void interpolate(int cell, double[] field, double[] values) {
    double total = 0;
    for (int corner = 0; corner < points; corner++) {
      values[corner] = field[mesh.cellVertices()[cell * points + corner]];
      total += values[corner];
    }
    for (int point = 0; point < points; point++) {
      values[point] = far * total + rise * values[point];
    }
  }
}
