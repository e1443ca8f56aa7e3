package calve.simulation;

import calve.fracture.Berg;
import calve.fracture.Breakup;
import calve.fracture.Crevasses;
import calve.fracture.Departure;
import calve.job.Boundary;
import calve.mechanics.Formulation;
import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What is measured on a body after a step was accepted. Methods are collective. */
final class Findings {
  private static final double YEAR = 365.25 * Clock.DAY;

  private Findings() {}

  /** The step's cost is taken from the meter. */
  static StepReport report(
      Body body,
      Clock clock,
      boolean last,
      Formulation.Balance balance,
      Breakup breakup,
      Survey.Result survey,
      Meter meter) {
    return new StepReport(
        clock.steps(),
        clock.day(),
        clock.stepLength() / Clock.DAY,
        last,
        cracks(body),
        new Stresses(body).surfacePeak(),
        energies(body, balance),
        heldFaces(body, balance),
        probes(body),
        calvings(survey.chart().bergs(), clock),
        breakup.severed().stream().mapToDouble(Berg::volume).sum(),
        breakup.crumbVolume(),
        meter.takeEffort(),
        meter.takeTimings(),
        survey.numbers(),
        survey.chart());
  }

  static List<Calving> calvings(List<Departure.Outlined> bergs, Clock clock) {
    return bergs.stream()
        .map(Departure.Outlined::berg)
        .map(berg -> new Calving(clock.day(), berg.volume(), berg.length()))
        .toList();
  }

  static StepReport.Cracks cracks(Body body) {
    Crevasses found =
        body.domain.job().fracture().isEmpty()
            ? Crevasses.NONE
            : Crevasses.measure(body.mesh, body.damage, body.shape.positions());
    return new StepReport.Cracks(
        found.depth(), found.tipZ().orElse(Double.NaN), found.basalHeight());
  }

  static StepReport.Energies energies(Body body, Formulation.Balance balance) {
    return new StepReport.Energies(
        balance.elasticEnergy(), body.fractureEnergy(), balance.creepDissipation());
  }

  static List<StepReport.NamedVector> heldFaces(Body body, Formulation.Balance balance) {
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

  static List<StepReport.NamedVector> probes(Body body) {
    Probes probes = body.domain.probes();
    double[][] values = probes.sample(body.travel, body.mesh.dimension());
    return IntStream.range(0, values.length)
        .mapToObj(i -> new StepReport.NamedVector(probes.names().get(i), values[i]))
        .toList();
  }

  /** See {@link RunView#outputFields}. */
  static List<Field> fields(Body body) {
    List<Field> fields = new ArrayList<>();
    fields.add(atVertices("displacement", body.mesh, body.travel, 1));
    fields.add(atVertices("velocity", body.mesh, body.velocity, YEAR));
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
