package calve.diagnostics;

import calve.fracture.calving.Berg;
import calve.fracture.calving.CalvingEvent;
import calve.fracture.calving.Fragments;
import calve.fracture.cracks.Crevasses;
import calve.job.Boundary;
import calve.mechanics.Formulation;
import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import calve.setup.Probes;
import calve.simulation.Discretisation;
import calve.simulation.Meter;
import calve.simulation.RunView;
import calve.text.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What is measured on a body after a step was accepted. Methods are collective. */
public final class StepReporter {

  private StepReporter() {}

  /** The step's cost is taken from the meter. */
  public static StepReport report(
      Discretisation body,
      Clock clock,
      boolean last,
      Formulation.Balance balance,
      Fragments fragments,
      Diagnostics.Result survey,
      Meter meter) {
    return new StepReport(
        clock.steps(),
        clock.day(),
        clock.stepLength() / Units.DAY,
        last,
        cracks(body),
        new Stresses(body).surfacePeak(),
        energies(body, balance),
        heldFaces(body, balance),
        probes(body),
        calvings(survey.chart().bergs(), clock),
        fragments.severed().stream().mapToDouble(Berg::volume).sum(),
        fragments.crumbVolume(),
        meter.takeEffort(),
        meter.takeTimings(),
        survey.numbers(),
        survey.chart());
  }

  public static List<Calving> calvings(List<CalvingEvent.Outlined> bergs, Clock clock) {
    return bergs.stream()
        .map(CalvingEvent.Outlined::berg)
        .map(berg -> new Calving(clock.day(), berg.volume(), berg.length()))
        .toList();
  }

  static StepReport.Cracks cracks(Discretisation body) {
    Crevasses found =
        body.domain.job().fracture().isEmpty()
            ? Crevasses.NONE
            : Crevasses.measure(body.mesh, body.damage, body.shape.positions());
    return new StepReport.Cracks(
        found.depth(), found.tipZ().orElse(Double.NaN), found.basalHeight());
  }

  static StepReport.Energies energies(Discretisation body, Formulation.Balance balance) {
    return new StepReport.Energies(
        balance.elasticEnergy(), body.fractureEnergy(), balance.creepDissipation());
  }

  static List<StepReport.NamedVector> heldFaces(Discretisation body, Formulation.Balance balance) {
    int d = body.mesh.dimension();
    List<Boundary> boundaries = body.domain.boundaries();
    return IntStream.range(0, boundaries.size())
        .filter(tag -> !boundaries.get(tag).isOcean())
        .mapToObj(
            tag ->
                new StepReport.NamedVector(
                    body.mesh.faceNames().get(tag).stream().findFirst().orElse("face_" + tag),
                    Arrays.copyOfRange(balance.forces(), tag * d, (tag + 1) * d)))
        .toList();
  }

  static List<StepReport.NamedVector> probes(Discretisation body) {
    Probes probes = body.domain.probes();
    double[][] values = probes.sample(body.travel, body.mesh.dimension());
    return IntStream.range(0, values.length)
        .mapToObj(i -> new StepReport.NamedVector(probes.names().get(i), values[i]))
        .toList();
  }

  /** See {@link RunView#outputFields}. */
  public static List<Field> fields(Discretisation body) {
    List<Field> fields = new ArrayList<>();
    fields.add(atVertices("displacement", body.mesh, body.travel, 1));
    fields.add(atVertices("velocity", body.mesh, body.velocity, Units.YEAR));
    fields.add(new Field("damage", Location.VERTEX, 1, body.damage));
    fields.addAll(new Stresses(body).fields());
    return fields;
  }

  private static Field atVertices(String name, Mesh mesh, double[] nodal, double factor) {
    int d = mesh.dimension();
    double[] values = new double[mesh.vertices().size() * d];
    Arrays.setAll(values, at -> factor * nodal[mesh.vertexNodes()[at / d] * d + at % d]);
    return new Field(name, Location.VERTEX, d, values);
  }
}
