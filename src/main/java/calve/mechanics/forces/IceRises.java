package calve.mechanics.forces;

import static calve.param.Range.POSITIVE;

import calve.fem.BoundaryFaces;
import calve.fem.DegradationField;
import calve.fem.TimeStep;
import calve.fem.springs.LocalStiffness;
import calve.fem.springs.NodalSprings;
import calve.mechanics.BodyForce;
import calve.mechanics.ForceTerm;
import calve.mechanics.Model;
import calve.mesh.Mesh;
import calve.mesh.query.Faces;
import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Place;
import calve.param.Plugin;
import calve.param.Scalars;
import calve.param.Shapes;
import calve.param.TableReader;
import calve.param.TomlText;
import calve.param.ValueType;
import calve.site.Site;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * The drag {@code -beta v} of ice rises and rumples on the underside of the ice that lies over
 * them.
 */
public final class IceRises implements ForceTerm {
  private static final KeyTable KEYS =
      KeyTable.named(
          "ice_rise",
          "A round shoal that holds the ice back. The ice keeps its draught there.",
          KeyTable.Trait.REPEATED);
  private static final ValueType<List<Double>> PLACE =
      new ValueType<>(
          "[x] in 2D or [x, y] in 3D",
          (value, scales) ->
              Shapes.items(value, item -> Shapes.coordinate(item, scales))
                  .filter(parts -> parts.size() == scales.dimension() - 1),
          parts -> TomlText.array(parts.stream().map(TomlText::number)));
  private static final Parameter<List<Double>> CENTRE =
      KEYS.key("centre", PLACE).unit("m").means("Its place on the map.");
  private static final Parameter<Double> RADIUS =
      KEYS.key("radius", Scalars.length(POSITIVE))
          .unit("m")
          .means("It must be larger than the cells there.");
  private static final Parameter<Double> DRAG =
      KEYS.key("drag", Scalars.number(POSITIVE))
          .unit("Pa s/m")
          .whenAbsent("the ice is pinned")
          .means("The drag over the speed. 1e10 gives 32 kPa at 100 m a year.");

  public static final Plugin<Model, BodyForce> PLUGIN =
      new Plugin<>(KEYS.name(), KEYS, (job, model) -> read(job));

  /**
   * Pinned ice is held by a spring as stiff as this share of Young's modulus over the thickness.
   */
  private static final double PINNED = 0.1;

  private record Rise(double x, double y, double radius, double drag, Place where) {
    boolean isUnder(double placeX, double placeY) {
      return Math.hypot(placeX - x, placeY - y) < radius;
    }
  }

  private final Context context;
  private final List<Rise> rises;
  private final int d;
  private final NodalSprings springs;

  /**
   * The underside's nodes that lie on a rise, and the drag's stiffness at each if the ice is sound.
   */
  private final IntArrayList nodes = new IntArrayList();

  private final DoubleArrayList stiffnesses = new DoubleArrayList();

  private static BodyForce read(TableReader job) {
    job.require(Capability.POINTWISE, KEYS.name());
    List<Rise> given =
        job.entries(KEYS).stream()
            .map(
                table -> {
                  List<Double> centre = table.get(CENTRE);
                  return new Rise(
                      centre.get(0),
                      centre.size() > 1 ? centre.get(1) : 0,
                      table.get(RADIUS),
                      table.find(DRAG).orElse(Double.POSITIVE_INFINITY),
                      table.place());
                })
            .toList();
    return site -> {
      List<Rise> placed = given.stream().map(rise -> place(rise, site)).toList();
      return context -> placed.isEmpty() ? List.of() : List.of(new IceRises(context, placed));
    };
  }

  private static Rise place(Rise rise, Site site) {
    if (site.faces().stream()
        .noneMatch(face -> face.isUnderside() && rise.isUnder(face.x(), face.y()))) {
      throw rise.where.error(
          "this ice rise lies under no cell's middle. Move it under the ice, or raise its radius.");
    }
    return new Rise(
        rise.x - site.originX, rise.y - site.originY, rise.radius, rise.drag, rise.where);
  }

  private IceRises(Context context, List<Rise> rises) {
    this.context = context;
    this.rises = rises;
    d = context.shape().mesh().dimension();
    springs = new NodalSprings(d, 1);
  }

  @Override
  public void beginStep(TimeStep step) {
    nodes.clear();
    stiffnesses.clear();
    BoundaryFaces faces = context.shape().faces();
    Mesh mesh = context.shape().mesh();
    double[] normal = new double[3];
    for (int face = 0; face < faces.count(); face++) {
      double area = faces.normal(face, normal);
      // Simpson's rule in 2D, and the middles of the edges in 3D.
      for (int point = 0; point < 3 && normal[d - 1] < -Faces.STEEP; point++) {
        int node = faces.node(face, faces.nodesPerFace() - 3 + point);
        double share = d == 3 ? 1.0 / 3 : point == 2 ? 4.0 / 6 : 1.0 / 6;
        double x = mesh.atNode(context.shape().positions(), node, d, 0);
        double y = d == 3 ? mesh.atNode(context.shape().positions(), node, d, 1) : 0;
        for (Rise rise : rises) {
          if (rise.isUnder(x, y)) {
            double thickness =
                mesh.atNode(mesh.surface(), node, 1, 0) - mesh.atNode(mesh.base(), node, 1, 0);
            nodes.add(node);
            stiffnesses.add(
                share
                    * area
                    / (step.length() / rise.drag
                        + thickness / (PINNED * context.problem().ice().youngsModulus())));
          }
        }
      }
    }
  }

  @Override
  public void setDamage(DegradationField degradation) {
    springs.clear();
    double[][] axes = {{1, 0, 0}, {0, 1, 0}};
    int[] node = new int[1];
    double[] stiffness = new double[1];
    for (int i = 0; i < nodes.size(); i++) {
      node[0] = nodes.getInt(i);
      stiffness[0] =
          stiffnesses.getDouble(i)
              * degradation.of(context.shape().mesh().atNode(degradation.damage(), node[0], 1, 0));
      for (int axis = 0; axis < d - 1; axis++) {
        springs.add(node, axes[axis], stiffness);
      }
    }
  }

  @Override
  public void addResidual(double[] displacement, double[] residual) {
    springs.addForces(displacement, residual);
  }

  @Override
  public List<LocalStiffness> tangent() {
    return List.of(springs);
  }

  @Override
  public void markHeld(double[] vertices) {
    nodes.forEach((int node) -> vertices[context.shape().mesh().nodeEnds()[2 * node]] = 1);
  }
}
