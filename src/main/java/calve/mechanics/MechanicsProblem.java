package calve.mechanics;

import calve.fem.DeformedMesh;
import calve.fem.DirichletCondition;
import calve.fem.Quadrature;
import calve.fem.TimeStep;
import calve.fracture.tips.TipIntegral;
import calve.material.ElasticStrains;
import calve.material.Ice;
import calve.material.IceField;
import calve.material.Sea;
import calve.material.Tensors;
import calve.mesh.Mesh;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The ice and what acts on it, for any mesh of it.
 *
 * @param supports one for each face tag; the sea presses on those that are free to rise
 * @param forces all but those of weight and water
 */
public record MechanicsProblem(
    Ice ice,
    Sea sea,
    Model model,
    List<DirichletCondition> supports,
    List<ForceTerm.Factory> forces,
    Variation variation,
    Cracks cracks) {

  /**
   * How the ice differs from place to place in its initial shape, beside its firn.
   *
   * @param softness a factor on the fluidity
   * @param strength a factor on the strength; infinite where no damage is driven
   */
  public record Variation(
      Optional<IceField> softness, Optional<ToDoubleFunction<double[]>> strength) {
    public static final Variation NONE = new Variation(Optional.empty(), Optional.empty());
  }

  /**
   * What the mechanics needs to know of cracks.
   *
   * @param lengthScale their width; 0 for ice that stays intact
   * @param open the damage above which a crack is open, and holds meltwater
   * @param isCohesive whether they grow between steps of creep, and bear a stress along themselves
   * @param contact whether their faces meet
   * @param melange gives the pressure of the melange at each vertex of a rift, and 0 elsewhere
   * @param melangeFollows whether it fills a rift as that grows
   */
  public record Cracks(
      double lengthScale,
      double open,
      boolean isCohesive,
      boolean contact,
      Optional<Meltwater> meltwater,
      Optional<Function<Mesh, double[]>> melange,
      boolean melangeFollows) {
    /** With nothing in them but the sea. */
    public static Cracks plain(double lengthScale) {
      return new Cracks(lengthScale, 1, false, false, Optional.empty(), Optional.empty(), false);
    }
  }

  /** Uniform ice, on which only its weight and the sea act. */
  public MechanicsProblem(
      Ice ice, Sea sea, Model model, List<DirichletCondition> supports, double lengthScale) {
    this(ice, sea, model, supports, List.of(), Variation.NONE, Cracks.plain(lengthScale));
  }

  /** The weight of a cubic metre of ice. */
  public double iceWeight() {
    return ice.density() * model.gravity();
  }

  public double seaWeight() {
    return sea.density() * model.gravity();
  }

  /** The weight of the ice and firn above a depth, on a square metre. */
  public double overburden(double depth) {
    return iceWeight() * ice.firn().solidAbove(depth);
  }

  /** At a height above the sea's level. */
  public double seaPressure(double height) {
    return seaWeight() * Math.max(0, -height);
  }

  /**
   * Takes from the stress at a quadrature point the part that carries the ice's weight and presses
   * as the sea does. What is left is in balance without a body force.
   *
   * @param water the pressure that has been added to the Cauchy stress to give this tensor
   */
  public void removeHydrostatic(
      DeformedMesh shape, int cell, int point, double water, double[] stress) {
    Mesh mesh = shape.mesh();
    int d = mesh.dimension();
    double far = Quadrature.farCoordinate(d);
    double inCracks = 0;
    double depth = 0;
    for (int corner = 0; corner <= d; corner++) {
      int vertex = mesh.cellVertices()[cell * (d + 1) + corner];
      double share = corner == point ? 1 - d * far : far;
      inCracks += sea.inCracks() ? share * seaPressure(shape.z(vertex)) : 0;
      depth += share * (mesh.surface()[vertex] - mesh.initial()[(vertex + 1) * d - 1]);
    }
    stress[Tensors.XX] += inCracks - water;
    stress[Tensors.YY] += inCracks - water;
    stress[Tensors.ZZ] += overburden(depth) - water;
  }

  /** The same from the strains of sound ice. */
  public TipIntegral.Stress tipStress(DeformedMesh shape, ElasticStrains.Source source) {
    ElasticStrains strains = new ElasticStrains();
    return (cell, point, stress) -> {
      source.elasticStrains(cell, strains);
      strains.effectiveStress(ice, point, stress);
      removeHydrostatic(
          shape,
          cell,
          point,
          strains.values[point * ElasticStrains.WIDTH + ElasticStrains.WATER],
          stress);
    };
  }

  /** At the start of a step, as is the shape. */
  public double seaLevel(TimeStep step) {
    return step.isLoading() ? 0 : sea.tide().level(step.start());
  }

  public boolean isWet(int tag) {
    DirichletCondition support = supports.get(tag);
    return support instanceof DirichletCondition.Free
        || (support instanceof DirichletCondition.Driven driven
            && !driven.held()[driven.held().length - 1]);
  }
}
