package calve.mechanics.conditions;

import static calve.param.Range.STRESS;
import static calve.param.Scalars.number;

import calve.fem.DirichletCondition;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.forces.FaceLoad;
import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Plugin;
import calve.param.Shapes;
import calve.param.TableReader;
import calve.site.Site;
import calve.spatial.Interval;

/** Ocean, and a horizontal push of melange or sea ice between two heights above the sea. */
public record BackStress(double stress, Interval heights) implements BoundaryCondition {
  private static final KeyTable KEYS = KeyTable.group();
  private static final Parameter<Double> BACK_STRESS =
      KEYS.key("back_stress", number(STRESS))
          .unit("Pa")
          .whenAbsent("none")
          .means("An ocean face that melange or sea ice also pushes on, horizontally.");
  private static final Parameter<Interval> HEIGHTS =
      KEYS.key("z", Shapes.RANGE)
          .unit("m")
          .whenAbsent("all")
          .means("The heights above the sea between which the back stress acts.");

  public static final Plugin<Context, BoundaryCondition> PLUGIN =
      new Plugin<>("back_stress", KEYS, (face, job) -> read(face));

  private static BackStress read(TableReader face) {
    face.require(Capability.POINTWISE, BACK_STRESS.key());
    return new BackStress(face.get(BACK_STRESS), face.find(HEIGHTS).orElse(Interval.ALL));
  }

  @Override
  public Placed place(Site site, int tag) {
    return new Placed(
        new DirichletCondition.Free(),
        context ->
            new FaceLoad(
                context,
                tag,
                heights,
                (normal, axis) -> axis < normal.length - 1 ? -stress * normal[axis] : 0));
  }

  @Override
  public Hold hold() {
    return Hold.NONE;
  }
}
