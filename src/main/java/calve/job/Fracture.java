package calve.job;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.DELAY;
import static calve.param.Range.DISTANCE;
import static calve.param.Range.NOT_NEGATIVE;
import static calve.param.Scalars.FLAG;
import static calve.param.Scalars.duration;
import static calve.param.Scalars.length;
import static calve.param.Scalars.number;

import calve.damage.DamageLaw;
import calve.damage.ThresholdLaw;
import calve.fracture.notches.Region;
import calve.material.Ice;
import calve.material.RandomStrength;
import calve.mechanics.Meltwater;
import calve.mechanics.Model;
import calve.mechanics.conditions.MappedVelocity;
import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Located;
import calve.param.Parameter;
import calve.param.Plugin;
import calve.param.Shapes;
import calve.param.TableReader;
import calve.spatial.Interval;
import java.util.List;
import java.util.Optional;

/**
 * The job's {@code [fracture]} table, in SI units.
 *
 * @param contact whether the faces of cracks meet
 * @param start until this time only the notches are broken
 * @param region where damage is driven, or cohesive cracks may start; absent for everywhere
 * @param minBergVolume smaller pieces are crumbs; an area in 2D
 * @param edgeBuffer no damage is driven this near a face that a velocity map drives
 */
public record Fracture(
    DamageLaw law,
    boolean contact,
    double start,
    Optional<Located<Region>> region,
    List<GivenNotch> notches,
    double minBergVolume,
    double edgeBuffer,
    Optional<RandomStrength> randomStrength,
    Optional<Meltwater> meltwater) {
  private static final double CRUMB_SIDE_IN_LENGTH_SCALES = 3;
  private static final double BUFFER_IN_THICKNESSES = 5;

  static final KeyTable FRACTURE =
      KeyTable.named("fracture", "Without this table the ice stays intact.", FIXED);

  private static final Parameter<Plugin<DamageLaw.Context, DamageLaw>> LAW =
      FRACTURE
          .key("law", Features.DAMAGE_LAWS.type())
          .byDefault(ThresholdLaw.PLUGIN)
          .means("The law of fracture; see [model.md](model.md).");

  static {
    FRACTURE.with(DamageLaw.KEYS, Features.DAMAGE_LAWS.keys());
  }

  private static final Parameter<Boolean> CONTACT =
      FRACTURE
          .key("contact", FLAG)
          .whenAbsent("threshold: `false`; else `true`")
          .formerly(false)
          .mayChangeOnResume()
          .means("Whether the faces of a crack meet, or pass through each other.");
  private static final Parameter<Double> FRACTURE_START =
      FRACTURE
          .key("start", duration(DELAY))
          .byDefault(0.0)
          .mayChangeOnResume()
          .means("A spin-up: until then only the notches are broken.");
  private static final Parameter<Double> MIN_BERG_VOLUME =
      FRACTURE
          .key("min_berg_volume", number(NOT_NEGATIVE))
          .unit("m^3; m^2 in 2D")
          .whenAbsent("a cube or square of side 3 l")
          .mayChangeOnResume()
          .means("A smaller piece is a crumb, and no berg.");

  private static final Parameter<Double> EDGE_BUFFER =
      FRACTURE
          .key("edge_buffer", length(DISTANCE))
          .unit("m")
          .whenAbsent("5 H")
          .mayChangeOnResume()
          .means("No damage is driven this near a face that a velocity map drives.");

  private static final KeyTable REGION =
      FRACTURE.table(
          "region",
          "Ice that lies in all the given ranges, in the initial shape. Cohesive cracks start only"
              + " there, and may grow out of it; under the threshold law, damage is driven only"
              + " there.",
          FIXED);
  private static final Parameter<Interval> REGION_X =
      REGION.key("x", Shapes.RANGE).unit("m").whenAbsent("all").means("The range of x.");
  private static final Parameter<Interval> REGION_Y =
      REGION.key("y", Shapes.RANGE).unit("m").whenAbsent("all").means("The range of y; 3D only.");
  private static final Parameter<Interval> REGION_Z =
      REGION.key("z", Shapes.RANGE).unit("m").whenAbsent("all").means("The range of z.");
  private static final Parameter<Interval> REGION_FROM_FRONT =
      REGION
          .key("from_front", Shapes.RANGE)
          .unit("m")
          .whenAbsent("all")
          .means("The range of horizontal distance from the face `front`.");

  static {
    FRACTURE.with(GivenNotch.NOTCH, RandomStrength.KEYS);
  }

  /** Whether no damage grows outside a region. */
  public boolean isConfined() {
    return region.isPresent() && !law.isCohesive();
  }

  public double lengthScale() {
    return law.lengthScale();
  }

  static Optional<Fracture> read(TableReader job, Ice ice, Model model, Boundaries boundaries) {
    Optional<Meltwater> meltwater = Meltwater.read(job);
    if (!job.has(FRACTURE)) {
      return Optional.empty();
    }
    TableReader table = job.table(FRACTURE);
    DamageLaw law = Features.DAMAGE_LAWS.read(table, LAW, new DamageLaw.Context(ice, model));
    boolean contact = table.get(CONTACT, law.isCohesive());
    if (contact) {
      table.require(Capability.POINTWISE, CONTACT.key());
    }
    double crumb = Math.pow(CRUMB_SIDE_IN_LENGTH_SCALES * law.lengthScale(), table.dimension());
    return Optional.of(
        new Fracture(
            law,
            contact,
            table.get(FRACTURE_START),
            readRegion(table.table(REGION)),
            GivenNotch.readAll(table),
            table.get(MIN_BERG_VOLUME, crumb),
            readEdgeBuffer(table, boundaries),
            RandomStrength.read(table),
            meltwater));
  }

  private static double readEdgeBuffer(TableReader table, Boundaries boundaries) {
    if (boundaries.has(MappedVelocity.class)) {
      return table.get(EDGE_BUFFER, BUFFER_IN_THICKNESSES * table.thickness());
    }
    table.forbid("applies only where a velocity map drives a face", EDGE_BUFFER);
    return 0;
  }

  private static Optional<Located<Region>> readRegion(TableReader table) {
    table.only3d(REGION_Y);
    Region region =
        new Region(
            table.find(REGION_X).orElse(Interval.ALL),
            table.find(REGION_Y).orElse(Interval.ALL),
            table.find(REGION_Z).orElse(Interval.ALL),
            table.find(REGION_FROM_FRONT).orElse(Interval.ALL));
    return region.isEverywhere()
        ? Optional.empty()
        : Optional.of(new Located<>(region, table.place()));
  }
}
