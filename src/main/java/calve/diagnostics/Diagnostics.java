package calve.diagnostics;

import calve.fracture.IceFront;
import calve.fracture.calving.CalvingEvent;
import calve.fracture.cracks.CrackFaces;
import calve.fracture.cracks.Rift;
import calve.fracture.cracks.RiftRegister;
import calve.job.Fracture;
import calve.simulation.Discretisation;
import calve.text.Format;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Follows the ice budget, the front, the rifts and the cracks' overlap. All is collective. */
public final class Diagnostics {
  /** An overlap is worth a warning past either share: of the length scale, or of the thickness. */
  private static final double OF_LENGTH_SCALE = 0.1;

  private static final double OF_THICKNESS = 0.005;

  /** How far a rift's course may shift, in length scales. */
  private static final double RIFT_REACH = 3;

  private static final String RIFTS = "rift_marks";

  /** What a step adds to the results. */
  public record Result(Extras numbers, StepReport.Chart chart) {}

  private final double lengthScale;
  private final IceBudget budget;
  private final RiftRegister register;
  private boolean warned;

  /** {@code stored} holds what {@link #store} gave an earlier survey, or nothing. */
  public Diagnostics(Discretisation body, Extras stored) {
    lengthScale = body.domain.job().fracture().map(Fracture::lengthScale).orElse(0.0);
    budget = new IceBudget(body, stored);
    register = new RiftRegister(stored.list(RIFTS).orElse(new double[0]), RIFT_REACH * lengthScale);
  }

  /** Once after each accepted step. */
  public Result take(
      Discretisation body,
      Optional<CalvingEvent> departure,
      Clock clock,
      Consumer<String> warnings) {
    Extras numbers = budget.book(body, departure, clock.time(), Extras.NONE);
    numbers = withFront(numbers, "front_", body, body.mesh.initial());
    numbers = withFront(numbers, "current_front_", body, body.shape.positions());
    numbers = VelocityMisfit.addTo(numbers, body, clock.stepLength() == 0);
    numbers = numbers.with("rank_load", body.mesh.load());
    if (lengthScale == 0) {
      return new Result(numbers, StepReport.Chart.NONE);
    }
    CrackFaces faces = new CrackFaces(body.mesh, body.damage, carried(body));
    double overlap = faces.overlap();
    double serious =
        Math.min(OF_LENGTH_SCALE * lengthScale, OF_THICKNESS * body.domain.thickness());
    if (overlap > serious && !warned && departure.isEmpty()) {
      warned = true;
      warnings.accept(overlapWarning(overlap, clock));
    }
    var chart =
        new StepReport.Chart(
            departure.map(CalvingEvent::bergs).orElse(List.of()),
            numbered(Rift.findAll(body.mesh, body.damage, faces)));
    return new Result(numbers.with("crack_overlap", overlap), chart);
  }

  public Extras store(Extras extras) {
    return budget.store(extras).with(RIFTS, register.marks());
  }

  /** Where the ice has carried each vertex. The mesh itself spreads a crack's opening wider. */
  private static double[] carried(Discretisation body) {
    int d = body.mesh.dimension();
    double[] positions = body.mesh.initial().clone();
    for (int at = 0; at < positions.length; at++) {
      positions[at] += body.travel[body.mesh.vertexNodes()[at / d] * d + at % d];
    }
    return positions;
  }

  private List<StepReport.NumberedRift> numbered(List<Rift> rifts) {
    int[] numbers = register.number(rifts);
    return IntStream.range(0, numbers.length)
        .mapToObj(i -> new StepReport.NumberedRift(numbers[i], rifts.get(i)))
        .sorted(Comparator.comparingInt(StepReport.NumberedRift::number))
        .toList();
  }

  private static Extras withFront(
      Extras numbers, String prefix, Discretisation body, double[] positions) {
    return IceFront.meanPosition(body.mesh, positions)
        .map(
            at -> {
              Extras along = numbers.with(prefix + "x", at.x());
              return body.mesh.dimension() == 3 ? along.with(prefix + "y", at.y()) : along;
            })
        .orElse(numbers);
  }

  private static String overlapWarning(double overlap, Clock clock) {
    return ("On day %s the faces of a crack have passed %s m through each other. Calve has no"
            + " contact, so from here on the ice near that crack is weaker than real ice. See"
            + " crack_overlap in series.csv.")
        .formatted(Format.rough(clock.day()), Format.rough(overlap));
  }
}
