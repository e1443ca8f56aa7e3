package calve.diagnostics;

import calve.fracture.IceFront;
import calve.mesh.Mesh;
import java.util.List;
import java.util.function.Consumer;

/** All that is measured after each step. Methods are collective. */
public final class Diagnostics {
  /** One line adds a diagnostic; the order is that of the columns. */
  private static final List<Diagnostic.Factory> REGISTERED =
      List.of(
          IceBudget::new,
          (first, stored) -> Diagnostics::front,
          (first, stored) -> VelocityMisfit::measure,
          (first, stored) -> (solution, step, out) -> out.put("rank_load", solution.mesh().load()),
          CrackSurvey::new,
          TipSurvey::new,
          CalvingPace::new);

  private final List<Diagnostic> all;

  /** {@code stored} holds what {@link #store} gave an earlier leg of the run, or nothing. */
  public Diagnostics(Solution first, Extras stored) {
    all = REGISTERED.stream().map(factory -> factory.start(first, stored)).toList();
  }

  /** Once after each accepted step. */
  public Quantities measure(Solution solution, AcceptedStep step, Consumer<String> warnings) {
    Quantities found = new Quantities(warnings);
    all.forEach(diagnostic -> diagnostic.measure(solution, step, found));
    return found;
  }

  public Extras store(Extras extras) {
    Extras kept = extras;
    for (Diagnostic diagnostic : all) {
      kept = diagnostic.store(kept);
    }
    return kept;
  }

  private static void front(Solution solution, AcceptedStep step, Quantities out) {
    putFront(out, "front_", solution.mesh(), solution.mesh().initial());
    putFront(out, "current_front_", solution.mesh(), solution.shape().positions());
  }

  private static void putFront(Quantities out, String prefix, Mesh mesh, double[] positions) {
    IceFront.meanPosition(mesh, positions)
        .ifPresent(
            at -> {
              out.put(prefix + "x", at.x());
              if (mesh.dimension() == 3) {
                out.put(prefix + "y", at.y());
              }
            });
  }
}
