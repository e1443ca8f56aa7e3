package calve.job;

import calve.material.DrivingForce;
import calve.param.TableReader;
import java.util.Arrays;

/** Reads the job's {@code [model]} table, and knows what depends on the formulation. */
final class ModelReader {
  private ModelReader() {}

  static Job.Model read(TableReader table) {
    Job.Formulation formulation = table.get(Keys.FORMULATION);
    boolean fourField = formulation == Job.Formulation.FOUR_FIELD;
    Job.Start start = table.get(Keys.START, fourField ? Job.Start.UNLOADED : Job.Start.LITHOSTATIC);
    double gravity = table.get(Keys.GRAVITY);
    Job.StressSplit split = table.get(Keys.STRESS_SPLIT);
    if (split == Job.StressSplit.ENERGY && !fourField) {
      throw table.error(
          Keys.STRESS_SPLIT,
          "\"energy\" is for the four-field formulation only. Use \"none\", or set"
              + " model.formulation = \"four-field\".");
    }
    return new Job.Model(formulation, start, gravity, split);
  }

  /** The paper's force holds only in 2D from an unloaded start. */
  static DrivingForce usualForce(Job.Model model, int dimension) {
    if (!model.isFourField()) {
      return DrivingForce.OPENING;
    }
    return dimension == 2 && model.start() == Job.Start.UNLOADED
        ? DrivingForce.DEVIATORIC
        : DrivingForce.SPECTRAL;
  }

  /** Nothing in the four-field equations shares a face's motion between elasticity and creep. */
  static void refuseDrivenFaces(Job.Model model, Job.Ice ice, Boundaries boundaries) {
    for (var face : boundaries.byName().entrySet()) {
      if (model.isFourField() && ice.creep() && moves(face.getValue().value())) {
        throw face.getValue()
            .place()
            .error(
                ("boundary.%s moves the ice, which the four-field formulation allows only without"
                        + " creep. Use model.formulation = \"pointwise\", or ice.creep = false.")
                    .formatted(face.getKey()));
      }
    }
  }

  private static boolean moves(Boundary boundary) {
    double[] vector = {};
    if (boundary instanceof Boundary.Velocity steady) {
      vector = steady.velocity();
    } else if (boundary instanceof Boundary.Displacement ramp) {
      vector = ramp.displacement();
    }
    return Arrays.stream(vector).anyMatch(component -> Math.abs(component) > 0);
  }
}
