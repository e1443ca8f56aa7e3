package calve.diagnostics;

import calve.fracture.cracks.CrackFaces;
import calve.fracture.cracks.Rift;
import calve.fracture.cracks.RiftRegister;
import calve.mesh.Mesh;
import calve.text.Format;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Follows the rifts, and how far the faces of cracks have passed through each other. */
final class CrackSurvey implements Diagnostic {
  /** An overlap is worth a warning past either share: of the length scale, or of the thickness. */
  private static final double OF_LENGTH_SCALE = 0.1;

  private static final double OF_THICKNESS = 0.005;

  /** How far a rift's course may shift, in length scales. */
  private static final double RIFT_REACH = 3;

  private static final String STORED = "rift_marks";

  private final double lengthScale;
  private final RiftRegister register;
  private boolean warned;

  CrackSurvey(Solution first, Extras stored) {
    lengthScale = first.problem().mechanics().cracks().lengthScale();
    register =
        new RiftRegister(stored.list(STORED).orElse(new double[0]), RIFT_REACH * lengthScale);
  }

  @Override
  public void measure(Solution solution, AcceptedStep step, Quantities out) {
    if (lengthScale == 0) {
      return;
    }
    CrackFaces faces = new CrackFaces(solution.mesh(), solution.damage(), carried(solution));
    double overlap = faces.overlap();
    double serious =
        Math.min(OF_LENGTH_SCALE * lengthScale, OF_THICKNESS * solution.problem().thickness());
    if (overlap > serious && !warned && step.departure().isEmpty()) {
      warned = true;
      out.warn(
          "On day %s the faces of a crack have passed %s m through each other. From here on the ice near that crack is weaker than real ice. See crack_overlap in series.csv%s."
              .formatted(
                  Format.rough(step.clock().day()),
                  Format.rough(overlap),
                  solution.problem().mechanics().cracks().contact()
                      ? ""
                      : ", and set fracture.contact = true"));
    }
    out.put("crack_overlap", overlap);
    out.rifts = numbered(Rift.findAll(solution.mesh(), solution.crackDamage(), faces));
  }

  @Override
  public Extras store(Extras extras) {
    return extras.with(STORED, register.marks());
  }

  /** Where the ice has carried each vertex. The mesh itself spreads a crack's opening wider. */
  private static double[] carried(Solution solution) {
    Mesh mesh = solution.mesh();
    int d = mesh.dimension();
    double[] positions = mesh.initial().clone();
    for (int at = 0; at < positions.length; at++) {
      positions[at] += solution.displacement()[mesh.vertexNodes()[at / d] * d + at % d];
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
}
