package calve.mechanics.conditions;

import calve.fem.DirichletCondition;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.forces.FaceLoad;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Plugin;
import calve.param.Shapes;
import calve.site.Site;
import calve.spatial.Interval;
import java.util.Arrays;
import java.util.List;

/** Ocean, and a uniform traction in pascals, whose direction does not turn with the face. */
public record Traction(List<Double> vector) implements BoundaryCondition {
  private static final KeyTable KEYS = KeyTable.group();
  private static final Parameter<double[]> TRACTION =
      KEYS.key("traction", Shapes.VECTOR)
          .unit("Pa")
          .whenAbsent("none")
          .means(
              "An ocean face that also bears this force on each square metre, such as the drag of"
                  + " wind or current. A component that is nan is 0.");

  public static final Plugin<Context, BoundaryCondition> PLUGIN =
      new Plugin<>(
          "traction",
          KEYS,
          (face, job) ->
              new Traction(
                  Arrays.stream(face.get(TRACTION))
                      .mapToObj(t -> Double.isNaN(t) ? 0 : t)
                      .toList()));

  @Override
  public Placed place(Site site, int tag) {
    return new Placed(
        new DirichletCondition.Free(),
        context -> new FaceLoad(context, tag, Interval.ALL, (normal, axis) -> vector.get(axis)));
  }

  @Override
  public Hold hold() {
    return Hold.NONE;
  }
}
