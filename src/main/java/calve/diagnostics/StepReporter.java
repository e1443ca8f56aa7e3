package calve.diagnostics;

import calve.fracture.calving.Berg;
import calve.fracture.calving.CalvingEvent;
import calve.fracture.cracks.Crevasses;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.Formulation;
import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import calve.setup.Probes;
import calve.text.Units;
import calve.timing.SolverStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What is reported after a step was accepted. Methods are collective. */
public final class StepReporter {

  private StepReporter() {}

  /** The step's cost is taken from the statistics. */
  public static StepReport report(
      Solution solution,
      AcceptedStep step,
      boolean last,
      Quantities found,
      SolverStatistics statistics) {
    Clock clock = step.clock();
    Formulation.Balance balance = step.balance();
    List<CalvingEvent.Outlined> bergs = step.departure().map(CalvingEvent::bergs).orElse(List.of());
    return new StepReport(
        clock.steps(),
        clock.day(),
        clock.stepLength() / Units.DAY,
        last,
        cracks(solution),
        new Stresses(solution).surfacePeak(),
        new StepReport.Energies(
            balance.elasticEnergy(), step.fractureEnergy(), balance.creepDissipation()),
        heldFaces(solution, balance),
        probes(solution),
        calvings(bergs, clock),
        step.fragments().severed().stream().mapToDouble(Berg::volume).sum(),
        step.fragments().crumbVolume(),
        statistics.takeEffort(),
        statistics.takeTimings(),
        found.numbers,
        new StepReport.Chart(bergs, found.rifts, found.fronts));
  }

  public static List<Calving> calvings(List<CalvingEvent.Outlined> bergs, Clock clock) {
    return bergs.stream()
        .map(
            left ->
                new Calving(
                    clock.day(),
                    left.berg().volume(),
                    left.berg().length(),
                    Extras.NONE.with("outline_length", left.outlineLength())))
        .toList();
  }

  static StepReport.Cracks cracks(Solution solution) {
    Crevasses found =
        solution.problem().job().fracture().isEmpty()
            ? Crevasses.NONE
            : Crevasses.measure(
                solution.mesh(),
                solution.crackDamage(),
                solution.problem().mechanics().cracks().open(),
                solution.shape().positions());
    return new StepReport.Cracks(
        found.depth(), found.tipZ().orElse(Double.NaN), found.basalHeight());
  }

  static List<StepReport.NamedVector> heldFaces(Solution solution, Formulation.Balance balance) {
    int d = solution.mesh().dimension();
    List<BoundaryCondition> boundaries = solution.problem().boundaries();
    return IntStream.range(0, boundaries.size())
        .filter(tag -> !boundaries.get(tag).isOcean())
        .mapToObj(
            tag ->
                new StepReport.NamedVector(
                    solution.mesh().faceNames().get(tag).stream().findFirst().orElse("face_" + tag),
                    Arrays.copyOfRange(balance.forces(), tag * d, (tag + 1) * d)))
        .toList();
  }

  static List<StepReport.NamedVector> probes(Solution solution) {
    Probes probes = solution.problem().probes();
    double[][] values = probes.sample(solution.displacement(), solution.mesh().dimension());
    return IntStream.range(0, values.length)
        .mapToObj(i -> new StepReport.NamedVector(probes.names().get(i), values[i]))
        .toList();
  }

  /** The fields to look at: in SI units, but for velocity, which is in metres a year. */
  public static List<Field> fields(Solution solution) {
    List<Field> fields = new ArrayList<>();
    fields.add(atVertices("displacement", solution.mesh(), solution.displacement(), 1));
    fields.add(atVertices("velocity", solution.mesh(), solution.velocity(), Units.YEAR));
    fields.add(new Field("damage", Location.VERTEX, 1, solution.damage()));
    fields.addAll(new Stresses(solution).fields());
    fields.addAll(MapFields.of(solution));
    solution
        .logSoftness()
        .ifPresent(
            fitted ->
                fields.add(
                    new Field(
                        "softness",
                        Location.VERTEX,
                        1,
                        Arrays.stream(fitted).map(Math::exp).toArray())));
    return fields;
  }

  private static Field atVertices(String name, Mesh mesh, double[] nodal, double factor) {
    int d = mesh.dimension();
    double[] values = new double[mesh.vertices().size() * d];
    Arrays.setAll(values, at -> factor * nodal[mesh.vertexNodes()[at / d] * d + at % d]);
    return new Field(name, Location.VERTEX, d, values);
  }
}
