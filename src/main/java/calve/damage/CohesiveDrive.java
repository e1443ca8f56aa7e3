package calve.damage;

import static calve.material.Tensors.SIZE;

import calve.fem.Arithmetic;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.HelmholtzFilter;
import calve.fem.QuadraticCell;
import calve.fem.Variable;
import calve.fracture.CrackNormals;
import calve.material.CrackFrame;
import calve.material.ElasticStrains;
import calve.material.Ice;
import calve.material.Tensors;
import calve.mechanics.MechanicsProblem;
import calve.mesh.Mesh;
import java.util.Arrays;

/**
 * What passes between the stress and cohesive cracks. All is collective.
 *
 * <p>The load on a point is {@code Y = (s / strength)^2}, for the largest principal value s of the
 * effective stress less any tension along the crack. It is 0 on a crack's flanks, which would
 * otherwise widen.
 *
 * <p>Broken ice bears the stress -S of its neighbours along the crack: {@code S = P (P0 I + Q) P}
 * for the effective overburden P0, where {@code g Q - l^2 laplace(Q) = -g P (stress + P0 I) P}.
 */
final class CohesiveDrive {
  private static final Variable CORRECTION =
      new Variable("crack_stress", Variable.Kind.VERTEX, SIZE);
  private static final Variable TRIAL_CORRECTION =
      new Variable("trial_crack_stress", Variable.Kind.VERTEX, SIZE);

  /** A cell is in a crack's core if g is below this at all its points. */
  private static final double CORE = 0.02;

  /**
   * A flank is where the smoothed core f is above HALO, and the squared cosine of its gradient to
   * the normal is above CONE.
   */
  private static final double HALO = 0.02;

  private static final double CONE = 0.8;

  final DegradationField degradation;

  /** Y at each point; 0 in cells without damage. */
  final double[] loads;

  private final CohesiveLaw law;
  private final DeformedMesh shape;
  private final Mesh mesh;
  private final Ice ice;
  private final QuadraticCell element;
  private final int points;
  private final CrackNormals normals;
  private final HelmholtzFilter haloFilter;
  private final HelmholtzFilter stressFilter;
  private final double[] overburden;
  private final double[] acceptedCorrection;
  private final double[] correction;
  private final double[] halo;
  private final double[] core;
  private final double[] soundVolumes;
  private final double[] source;
  private final ElasticStrains strains = new ElasticStrains();
  private final CrackFrame frame = new CrackFrame();
  private final double[] stress = new double[SIZE];
  private final double[] gradient = new double[3];

  /** At one cell's points. */
  private final double[] sound = new double[4];

  private final double[] overburdens = new double[4];
  private final double[] halos = new double[4];
  private final double[][] alongCrack = new double[SIZE][4];

  CohesiveDrive(CohesiveLaw law, DamageLaw.Domain domain, double[] damage) {
    this.law = law;
    shape = domain.shape();
    mesh = shape.mesh();
    MechanicsProblem problem = domain.problem();
    ice = problem.ice();
    element = QuadraticCell.of(mesh, shape.metrics());
    points = mesh.dimension() + 1;
    source = new double[damage.length * SIZE];
    degradation = new DegradationField(mesh, damage, law::degradation, new double[source.length]);
    loads = new double[mesh.cellCount() * points];
    normals = new CrackNormals(shape, law.lengthScale());
    haloFilter = new HelmholtzFilter(shape, 1, law.lengthScale());
    stressFilter = new HelmholtzFilter(shape, SIZE, law.lengthScale());
    acceptedCorrection = domain.state().values(CORRECTION);
    correction = domain.state().values(TRIAL_CORRECTION);
    halo = new double[damage.length];
    core = new double[damage.length];
    soundVolumes = new double[damage.length];
    overburden = new double[damage.length];
    Arrays.setAll(
        overburden,
        vertex -> {
          double z = mesh.initial()[(vertex + 1) * mesh.dimension() - 1];
          return problem.overburden(mesh.surface()[vertex] - z)
              - (problem.sea().inCracks() ? problem.seaPressure(z) : 0);
        });
  }

  /** Finds the normals and S. */
  void prepare() {
    normals.update(degradation);
    for (int vertex = 0; vertex < overburden.length; vertex++) {
      normals.atVertex(vertex, frame);
      frame.project(
          correction, vertex * SIZE, overburden[vertex], degradation.crackStress(), vertex * SIZE);
    }
  }

  /** Finds Y, and the Q of the next pass. */
  void update(ElasticStrains.Source from) {
    if (!mesh.ranks().any(Arithmetic.largest(degradation.damage(), halo.length) > 0)) {
      return;
    }
    findHalo();
    Arrays.fill(source, 0);
    Arrays.fill(soundVolumes, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      update(cell, from);
    }
    stressFilter.solve(soundVolumes, source, correction);
  }

  void revert() {
    System.arraycopy(acceptedCorrection, 0, correction, 0, correction.length);
  }

  void accept() {
    System.arraycopy(correction, 0, acceptedCorrection, 0, correction.length);
  }

  private void update(int cell, ElasticStrains.Source from) {
    from.elasticStrains(cell, strains);
    boolean damaged = degradation.isDamaged(cell);
    degradation.atPoints(cell, sound);
    element.interpolate(cell, overburden, overburdens);
    element.interpolate(cell, halo, halos);
    double volume = shape.metrics().volumes()[cell] / points;
    for (int point = 0; point < points; point++) {
      strains.effectiveStress(ice, point, stress);
      normals.atPoint(cell, point, frame);
      double load =
          damaged && !isOnFlank(cell, point)
              ? Math.max(0, frame.openingStress(stress))
                  / (law.strength() * strains.strengthFactor(point))
              : 0;
      loads[cell * points + point] = load * load;
      frame.project(stress, 0, overburdens[point], stress, 0);
      sound[point] *= -volume;
      for (int i = 0; i < SIZE; i++) {
        alongCrack[i][point] = -sound[point] * stress[i];
      }
    }
    element.subtractAtVertices(cell, sound, soundVolumes);
    for (int i = 0; i < SIZE; i++) {
      element.subtractAtVertices(cell, alongCrack[i], source, SIZE, i);
    }
  }

  private void findHalo() {
    Arrays.fill(core, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (isInCore(cell)) {
        for (int corner = 0; corner < points; corner++) {
          core[mesh.cellVertices()[cell * points + corner]] +=
              shape.metrics().volumes()[cell] / points;
        }
      }
    }
    haloFilter.solve(shape.vertexVolumes(), core, halo);
  }

  private boolean isInCore(int cell) {
    for (int point = 0; point < points; point++) {
      if (degradation.atPoint(cell, point) >= CORE) {
        return false;
      }
    }
    return true;
  }

  private boolean isOnFlank(int cell, int point) {
    if (halos[point] <= HALO) {
      return false;
    }
    shape.metrics().gradient(cell, halo, 1, 0, gradient);
    Tensors.toSpace(mesh.dimension(), gradient);
    double across = Arithmetic.dot(gradient, frame.normal, 0, 3);
    return across * across > CONE * Arithmetic.dot(gradient, gradient, 0, 3);
  }
}
