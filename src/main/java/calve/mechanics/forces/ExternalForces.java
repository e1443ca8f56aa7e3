package calve.mechanics.forces;

import calve.fem.Arithmetic;
import calve.fem.Constraints;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.springs.LocalStiffness;
import calve.fracture.Pieces;
import calve.mechanics.ForceTerm;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.PointProperties;
import calve.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that acts on the ice from outside, for any formulation: its supports, its weight, the sea,
 * the job's {@link ForceTerm}s, and the penalty that keeps free pieces from drifting. All is
 * collective.
 */
public final class ExternalForces implements AutoCloseable {

  public final Constraints constraints;
  public final PointProperties properties;
  public final CrackWater water;

  private final Mesh mesh;
  private final BuoyantWeight weight;
  private final OceanFaces ocean;
  private final RigidBodyPenalty penalty;
  private final List<ForceTerm> terms = new ArrayList<>();

  /** This rank's share of the forces of weight and water. */
  private final double[] loads;

  public ExternalForces(DeformedMesh shape, State state, MechanicsProblem problem) {
    mesh = shape.mesh();
    constraints = new Constraints(shape, problem.supports());
    properties = new PointProperties(mesh, problem);
    var context = new ForceTerm.Context(shape, state, problem, properties);
    water = new CrackWater(shape, problem);
    weight = new BuoyantWeight(context);
    ocean = new OceanFaces(shape, problem);
    penalty = new RigidBodyPenalty(shape, constraints);
    problem.forces().forEach(factory -> terms.addAll(factory.on(context)));
    if (problem.cracks().contact()) {
      terms.add(new CrackContact(context));
    } else {
      state.discard(CrackContact.CONTACT);
    }
    loads = new double[mesh.nodes().size() * mesh.dimension()];
  }

  /** The tangent of {@link #addResidual}. */
  public List<LocalStiffness> tangent() {
    return Stream.concat(
            Stream.of(ocean.buoyancy), terms.stream().flatMap(term -> term.tangent().stream()))
        .toList();
  }

  /** The same, and that of {@link #addPenalty}. */
  public List<LocalStiffness> tangentWithPenalty() {
    return Stream.concat(tangent().stream(), Stream.of(penalty.local())).toList();
  }

  /** Takes up a step, in the current shape. */
  public void beginStep(TimeStep step) {
    constraints.update(step);
    water.beginStep(step);
    weight.beginStep();
    ocean.beginStep(step);
    terms.forEach(term -> term.beginStep(step));
  }

  public void setDamage(DegradationField degradation, Pieces pieces) {
    water.setDamage(degradation.damage());
    Arrays.fill(loads, 0);
    weight.addLoads(degradation, water.pressure, loads);
    ocean.addLoads(degradation, pieces, water.pressure, loads);
    double[] held = new double[water.pressure.length];
    for (ForceTerm term : terms) {
      term.setDamage(degradation);
      term.markHeld(held);
    }
    mesh.vertices().halo().max(held, 1);
    double[] masses = weight.soundVolumes.clone();
    mesh.vertices().halo().accumulate(masses, 1);
    penalty.update(pieces, masses, held);
  }

  /**
   * Subtracts this rank's share of the forces that go with the step's displacement, and linearises.
   */
  public void addResidual(double[] displacement, double[] residual) {
    Arithmetic.axpby(-1, loads, 1, residual, loads.length);
    ocean.buoyancy.addForces(displacement, residual);
    terms.forEach(term -> term.addResidual(displacement, residual));
  }

  public void addPenalty(double[] displacement, double[] residual) {
    penalty.addForces(displacement, residual);
  }

  /** See {@link ForceTerm#updateActiveSet}. */
  public boolean updateActiveSet(double[] displacement) {
    boolean any = false;
    for (ForceTerm term : terms) {
      any |= term.updateActiveSet(displacement);
    }
    return any;
  }

  /**
   * Keeps the step. Returns a vector for each face tag: the force that its support puts on the ice.
   */
  public double[] accept(double[] displacement, double[] reactions) {
    double[] totals = constraints.forcesByTag(reactions);
    double[] local = new double[totals.length];
    ocean.addWaterOnSupports(water.pressure, local);
    terms.forEach(term -> term.accept(displacement, local));
    Arithmetic.axpby(1, mesh.ranks().sum(local), 1, totals, totals.length);
    return totals;
  }

  @Override
  public void close() {
    water.close();
    weight.close();
  }
}
