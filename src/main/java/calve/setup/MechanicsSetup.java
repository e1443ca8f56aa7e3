package calve.setup;

import calve.fracture.notches.PlacedNotch;
import calve.job.Fracture;
import calve.job.Job;
import calve.material.RandomStrength;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.ForceTerm;
import calve.mechanics.MechanicsProblem;
import calve.mesh.Mesh;
import calve.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/** Places a job's ice and forces on its site, for any mesh of it. */
final class MechanicsSetup {
  private MechanicsSetup() {}

  static MechanicsProblem of(
      Job job, Site site, BoundaryConditions conditions, List<PlacedNotch> notches) {
    List<ForceTerm.Factory> forces = new ArrayList<>();
    conditions.placed().forEach(face -> forces.add(face.forces()));
    job.bodyForces().forEach(force -> forces.add(force.place(site)));
    return new MechanicsProblem(
        job.ice(),
        job.ocean(),
        job.model(),
        conditions.placed().stream().map(BoundaryCondition.Placed::constraint).toList(),
        forces,
        new MechanicsProblem.Variation(
            job.ice().rheology().softness(site),
            job.fracture().flatMap(fracture -> strength(fracture, site, conditions))),
        job.fracture()
            .map(fracture -> cracks(fracture, notches))
            .orElse(MechanicsProblem.Cracks.plain(0)));
  }

  private static MechanicsProblem.Cracks cracks(Fracture fracture, List<PlacedNotch> notches) {
    boolean hasMelange = fracture.notches().stream().anyMatch(notch -> notch.melange().isPresent());
    return new MechanicsProblem.Cracks(
        fracture.lengthScale(),
        fracture.law().profile().open(),
        fracture.law().isCohesive(),
        fracture.contact(),
        fracture.meltwater(),
        hasMelange ? Optional.of(mesh -> melange(fracture, notches, mesh)) : Optional.empty(),
        fracture.law().isForRifts());
  }

  private static Optional<ToDoubleFunction<double[]>> strength(
      Fracture fracture, Site site, BoundaryConditions conditions) {
    Optional<ToDoubleFunction<double[]>> random =
        fracture.randomStrength().map(field -> onMap(field, site));
    if (conditions.velocityMaps().isEmpty() || fracture.edgeBuffer() == 0) {
      return random;
    }
    boolean[] driven = new boolean[conditions.placed().size()];
    conditions.velocityMaps().keySet().forEach(tag -> driven[tag] = true);
    DoubleBinaryOperator distance = site.distanceTo(driven);
    ToDoubleFunction<double[]> inner = random.orElse(point -> 1);
    return Optional.of(
        point ->
            distance.applyAsDouble(point[0], point[1]) < fracture.edgeBuffer()
                ? Double.POSITIVE_INFINITY
                : inner.applyAsDouble(point));
  }

  /** The field is a function of the place on the map, so that another window sees the same one. */
  private static ToDoubleFunction<double[]> onMap(RandomStrength field, Site site) {
    double[] onMap = new double[site.dimension()];
    return point -> {
      System.arraycopy(point, 0, onMap, 0, onMap.length);
      onMap[0] += site.originX;
      onMap[1] += site.originY;
      return field.at(onMap);
    };
  }

  /** Collective. */
  private static double[] melange(Fracture fracture, List<PlacedNotch> notches, Mesh mesh) {
    int corners = mesh.dimension() + 1;
    double[] pressures = new double[mesh.vertices().size()];
    for (int i = 0; i < notches.size(); i++) {
      double pressure = fracture.notches().get(i).melange().orElse(0.0);
      boolean[] cells = pressure > 0 ? notches.get(i).cells(mesh) : new boolean[0];
      for (int at = 0; at < cells.length * corners; at++) {
        int vertex = mesh.cellVertices()[at];
        pressures[vertex] = Math.max(pressures[vertex], cells[at / corners] ? pressure : 0);
      }
    }
    mesh.vertices().halo().max(pressures, 1);
    return pressures;
  }
}
