package calve.mechanics.forces;

import static calve.material.Tensors.SIZE;

import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.Variable;
import calve.fem.springs.LocalStiffness;
import calve.fem.springs.StrainSprings;
import calve.fracture.CrackNormals;
import calve.material.CrackFrame;
import calve.material.Tensors;
import calve.mechanics.ForceTerm;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Contact between the faces of smeared cracks, by a penalty. A cell that has broken keeps the
 * crack's normal n and its gap, as a strain. With the step's mean normal strain e, and its mean
 * shear strain gamma along each of the m directions in the crack, it has the energy {@code kappa (1
 * - g) / (2 m) sum min(0, gap + e + 0.3 gamma)^2}. Without the shear, the faces would slide through
 * each other.
 *
 * <p>Nothing else resists the nodes inside a crack, and neither Newton's method nor multigrid copes
 * with so stiff a contact among them. So a weak spring resists each step's shear strain there. It
 * fades as the crack opens.
 */
final class CrackContact implements ForceTerm {
  /** kappa, in pascals. */
  private static final double PENALTY = 2e7;

  private static final double DILATANCY = 0.3;

  /**
   * The spring's modulus in a closed crack, and the gap that halves it. Their product, 1 kPa, is
   * the size of its stress.
   */
  private static final double SPRING = 1e5;

  private static final double HALVING_GAP = 0.01;

  /** A cell gets its normal when a step ends with g below this at one of its points. */
  private static final double BROKEN = 0.25;

  /**
   * The normal (x, y, z), which is zero in sound ice, and the gap. A cell's points all have the
   * same.
   */
  static final Variable CONTACT =
      new Variable("contact", Variable.Kind.ROUGH_AT_POINTS, 4).optional();

  private static final int GAP = 3;

  private final DeformedMesh shape;
  private final Mesh mesh;
  private final int d;
  private final int points;
  private final int nodes;
  private final int width;
  private final Quadrature centre;
  private final CrackNormals normals;
  private final QuadraticCell element;
  private final double[] state;
  private final StrainSprings springs;
  private final IntArrayList brokenCells = new IntArrayList();
  private final CrackFrame frame = new CrackFrame();
  private final double[] atPoints = new double[4 * SIZE];
  private final double[] strain = new double[SIZE];
  private final double[] component = new double[SIZE];
  private final double[] linear = new double[12];
  private final double[] gradients = new double[30];
  private final double[] vector = new double[30];
  private DegradationField degradation;

  CrackContact(Context context) {
    shape = context.shape();
    mesh = shape.mesh();
    d = mesh.dimension();
    points = d + 1;
    nodes = Simplex.nodeCount(d);
    width = points * CONTACT.width();
    centre = Quadrature.centre(d);
    normals = new CrackNormals(shape, context.problem().cracks().lengthScale());
    state = context.state().values(CONTACT);
    element = QuadraticCell.of(mesh, shape.metrics());
    springs = new StrainSprings(mesh);
    degradation = DegradationField.none(mesh);
    IntStream.range(0, mesh.cellCount()).filter(this::hasNormal).forEach(brokenCells::add);
  }

  @Override
  public void setDamage(DegradationField now) {
    degradation = now;
  }

  @Override
  public List<LocalStiffness> tangent() {
    return List.of(springs);
  }

  @Override
  public void addResidual(double[] displacement, double[] residual) {
    springs.clear();
    int directions = 2 * (d - 1);
    for (int k = 0; k < brokenCells.size(); k++) {
      int cell = brokenCells.getInt(k);
      double gap = state[cell * width + GAP] + opening(cell, displacement);
      double volume = brokenVolume(cell);

      for (int direction = 0; direction < directions; direction++) {
        double[] tangent = direction < 2 ? frame.dip : frame.strike;
        double slope = direction % 2 == 0 ? 2 * DILATANCY : -2 * DILATANCY;
        double clearance = gap + slope * Tensors.between(strain, 0, tangent, frame.normal);

        if (clearance < 0) {
          Arrays.fill(component, 0);
          Tensors.addDyad(1, frame.normal, frame.normal, component, 0);
          Tensors.addDyad(slope, tangent, frame.normal, component, 0);
          press(cell, volume * PENALTY / directions, clearance, residual);
        }
      }
      resistShear(
          cell,
          volume * SPRING / (1 + Math.max(0, state[cell * width + GAP]) / HALVING_GAP),
          displacement,
          residual);
    }
  }

  private void resistShear(int cell, double stiffness, double[] displacement, double[] residual) {
    element.strains(cell, displacement, atPoints);
    for (int at = 0; at < points * SIZE; at += SIZE) {
      double mean = Tensors.trace(atPoints, at) / 3;
      for (int i = 0; i < SIZE; i++) {
        atPoints[at + i] = stiffness / points * (atPoints[at + i] - (i < 3 ? mean : 0));
      }
    }
    element.addForces(cell, atPoints, residual);
    springs.addShear(cell, stiffness);
  }

  @Override
  public void accept(double[] displacement, double[] totals) {
    int[] breaking =
        IntStream.range(0, mesh.cellCount())
            .filter(cell -> !hasNormal(cell) && isBroken(cell))
            .toArray();
    if (mesh.ranks().any(breaking.length > 0)) {
      normals.update(degradation);
    }
    for (int k = 0; k < brokenCells.size(); k++) {
      int cell = brokenCells.getInt(k);
      store(cell, state[cell * width + GAP] + opening(cell, displacement));
    }
    for (int cell : breaking) {
      normals.inCell(cell, frame);
      System.arraycopy(frame.normal, 0, state, cell * width, GAP);
      store(cell, Math.max(0, opening(cell, displacement)));
      brokenCells.add(cell);
    }
  }

  /**
   * The step's normal strain. It leaves the cell's frame, its mean strain and its shape functions'
   * mean gradients.
   */
  private double opening(int cell, double[] displacement) {
    frame.set(state, cell * width);
    shape.metrics().gradients(cell, linear);
    QuadraticCell.shapeGradients(centre, 0, linear, gradients);
    int[][] slots = QuadraticCell.slots(d);
    Arrays.fill(strain, 0);
    for (int a = 0; a < nodes; a++) {
      int at = mesh.cellNodes()[cell * nodes + a] * d;
      for (int i = 0; i < d; i++) {
        for (int j = 0; j < d; j++) {
          strain[slots[i][j]] += (i == j ? 1 : 0.5) * displacement[at + i] * gradients[a * d + j];
        }
      }
    }
    return Tensors.between(strain, 0, frame.normal, frame.normal);
  }

  /** Adds the force and the spring of a penalty on the strain's {@link #component}. */
  private void press(int cell, double stiffness, double clearance, double[] residual) {
    int[][] slots = QuadraticCell.slots(d);
    for (int a = 0; a < nodes; a++) {
      for (int i = 0; i < d; i++) {
        double entry = 0;
        for (int j = 0; j < d; j++) {
          entry += component[slots[i][j]] * gradients[a * d + j];
        }
        vector[a * d + i] = entry;
        residual[mesh.cellNodes()[cell * nodes + a] * d + i] += stiffness * clearance * entry;
      }
    }
    springs.add(cell, stiffness, vector);
  }

  private void store(int cell, double gap) {
    state[cell * width + GAP] = gap;
    for (int point = 1; point < points; point++) {
      System.arraycopy(
          state, cell * width, state, cell * width + point * CONTACT.width(), CONTACT.width());
    }
  }

  private double brokenVolume(int cell) {
    double broken = 0;
    for (int point = 0; point < points; point++) {
      broken += 1 - degradation.atPoint(cell, point);
    }
    return broken * shape.metrics().volumes()[cell] / points;
  }

  private boolean isBroken(int cell) {
    for (int point = 0; point < points; point++) {
      if (degradation.atPoint(cell, point) < BROKEN) {
        return true;
      }
    }
    return false;
  }

  private boolean hasNormal(int cell) {
    return state[cell * width] != 0 || state[cell * width + 1] != 0 || state[cell * width + 2] != 0;
  }
}
