package calve.job;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.KeyTable.Trait.REPEATED;
import static calve.param.Range.NOT_NEGATIVE;
import static calve.param.Range.POSITIVE;
import static calve.param.Range.between;
import static calve.param.Scalars.FLAG;
import static calve.param.Scalars.choice;
import static calve.param.Scalars.count;
import static calve.param.Scalars.duration;
import static calve.param.Scalars.length;
import static calve.param.Scalars.number;

import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Range;
import calve.param.Scalars;
import calve.param.Spatial;
import calve.param.Spatials;
import calve.spatial.Interval;
import java.nio.file.Path;
import java.util.List;

/** The keys of what only the pointwise formulation models. They continue {@link Keys}. */
final class ConditionKeys {
  enum Law {
    WEERTMAN,
    COULOMB
  }

  private static final Range STRESS = between(0, 1e8);
  private static final Range RATE = between(-1e4, 1e4);
  private static final Range DISTANCE = between(0, 1e8);

  static final Parameter<Double> BACK_STRESS =
      Keys.FACE
          .key("back_stress", number(STRESS))
          .unit("Pa")
          .whenAbsent("none")
          .means("An ocean face that melange or sea ice also pushes on, horizontally.");
  static final Parameter<Interval> HEIGHTS =
      Keys.FACE
          .key("z", Shapes.RANGE)
          .unit("m")
          .whenAbsent("all")
          .means("The heights above the sea between which the back stress acts.");
  static final Parameter<Law> FRICTION =
      Keys.FACE
          .key("friction", choice(Law.class))
          .whenAbsent("none")
          .means("The face lies on a bed, and slides by this law.");
  static final Parameter<Spatial> COEFFICIENT =
      Keys.FACE
          .key("coefficient", Spatials.of(NOT_NEGATIVE))
          .whenAbsent("required with `friction`")
          .means("C in Weertman's drag C v^(1/m), in Pa (s/m)^(1/m); or f in Coulomb's drag f N.");
  static final Parameter<Double> EXPONENT =
      Keys.FACE.key("exponent", number(between(1, 10))).byDefault(3.0).means("Weertman's m.");
  static final Parameter<Double> COULOMB_LIMIT =
      Keys.FACE
          .key("coulomb_limit", number(between(0.001, 100)))
          .byDefault(1.0)
          .means("Weertman's drag is at most this times the effective pressure N.");
  static final Parameter<Boolean> LIFT_OFF =
      Keys.FACE
          .key("lift_off", FLAG)
          .byDefault(true)
          .means(
              "False holds the ice to the face as `\"slip\"` does, as on a wall; Weertman only.");
  static final Parameter<Spatial> BED =
      Keys.FACE
          .key("bed", Spatials.of(between(-2e4, 2e4)))
          .unit("m")
          .whenAbsent("the geometry's bed, or else the face itself")
          .means("The z of the bed.");
  static final Parameter<Double> BED_STIFFNESS =
      Keys.FACE
          .key("bed_stiffness", number(between(1, 1e15)))
          .unit("Pa/m")
          .whenAbsent("10 E / H")
          .means("The rise in pressure for each metre that the ice presses into the bed.");
  static final Parameter<Spatial> MELT =
      Keys.FACE
          .key("melt", Spatials.of(RATE))
          .unit("m/year")
          .whenAbsent("none")
          .means("Ice that the face loses where it is under water; negative where it freezes on.");
  static final Parameter<Spatial> ACCUMULATION =
      Keys.FACE
          .key("accumulation", Spatials.of(RATE))
          .unit("m/year")
          .whenAbsent("none")
          .means("Ice that the face gains; negative for ablation.");

  static final KeyTable VELOCITY_MAP =
      Keys.FACE.table(
          "velocity",
          "In place of a vector, a map that sets the horizontal velocity at all depths; 3D only.");
  static final Parameter<Path> MAP_FILE =
      VELOCITY_MAP.key("file", Scalars.FILE).means("NetCDF, GeoTIFF or ESRI ASCII.");
  static final Parameter<Path> MAP_Y_FILE =
      VELOCITY_MAP
          .key("y_file", Scalars.FILE)
          .whenAbsent("`file`")
          .means("A second file, with the y component.");
  static final Parameter<String> MAP_X =
      VELOCITY_MAP
          .key("x", Scalars.NAME)
          .whenAbsent("`\"VX\"`; with `y_file`, the only one")
          .means("The variable or band with the x component; m/year unless it states a unit.");
  static final Parameter<String> MAP_Y =
      VELOCITY_MAP
          .key("y", Scalars.NAME)
          .whenAbsent("`\"VY\"`; with `y_file`, the only one")
          .means("The same for y.");
  static final Parameter<Long> MAP_EXTEND =
      VELOCITY_MAP
          .key("extend", count(0, 20))
          .byDefault(0L)
          .means("Cells by which to carry the map into its fill, if it stops short of the front.");

  static final Parameter<Temperature> TEMPERATURE =
      Keys.ICE
          .key("temperature", Spatials.TEMPERATURE)
          .unit("degrees Celsius")
          .whenAbsent("none")
          .mayChangeOnResume()
          .means("In place of `rate_factor`, through the Arrhenius law; n must be 3.");
  static final Parameter<Double> ENHANCEMENT =
      Keys.ICE
          .key("enhancement", number(between(1e-3, 1e3)))
          .byDefault(1.0)
          .mayChangeOnResume()
          .means("Multiplies the rate factor that follows from `temperature`.");

  static final KeyTable FIRN =
      Keys.ICE.table(
          "firn",
          "With this table, density and Young's modulus rise exponentially with depth, from their"
              + " values at the surface to those of `[ice]`.",
          FIXED);
  static final Parameter<Double> FIRN_DENSITY =
      FIRN.key("density", number(between(10, 1e5)))
          .unit("kg/m^3")
          .byDefault(350.0)
          .means("At the surface.");
  static final Parameter<Double> FIRN_MODULUS =
      FIRN.key("youngs_modulus", number(between(1e3, 1e15)))
          .unit("Pa")
          .byDefault(1.5e9)
          .means("At the surface.");
  static final Parameter<Double> FIRN_DEPTH =
      FIRN.key("depth_scale", number(between(0.01, 1e4)))
          .unit("m")
          .byDefault(32.5)
          .means("The depth over which the difference from ice falls by a factor of e.");

  static final KeyTable TIDE =
      Keys.OCEAN.table(
          "tide",
          "Each adds `amplitude sin(2 pi t / period - phase)` to the sea's level.",
          REPEATED);
  static final Parameter<Double> AMPLITUDE =
      TIDE.key("amplitude", number(between(0, 20))).unit("m").means("Half of the range.");
  static final Parameter<Double> PERIOD =
      TIDE.key("period", duration(POSITIVE))
          .byDefault(12.42 * 3600)
          .means("The default is that of M2.");
  static final Parameter<Double> PHASE =
      TIDE.key("phase", number(between(-360, 360))).unit("degrees").byDefault(0.0).means("A lag.");

  static final Parameter<Double> EDGE_BUFFER =
      Keys.FRACTURE
          .key("edge_buffer", length(DISTANCE))
          .unit("m")
          .whenAbsent("5 H")
          .mayChangeOnResume()
          .means("No damage is driven this near a face that a velocity map drives.");
  static final Parameter<Double> MELANGE =
      Keys.NOTCH
          .key("melange_pressure", number(STRESS))
          .unit("Pa")
          .whenAbsent("none")
          .mayChangeOnResume()
          .means("Pushes the walls of a rift apart, beside the sea; a mean over the thickness.");

  static final KeyTable RANDOM =
      Keys.FRACTURE.table(
          "random_strength",
          "With this table the strength is a lognormal random field, whose mean is `strength`.",
          FIXED);
  static final Parameter<Double> DEVIATION =
      RANDOM.key("deviation", number(between(0, 2))).means("Its standard deviation over its mean.");
  static final Parameter<Double> CORRELATION =
      RANDOM
          .key("correlation_length", length(between(1e-9, 1e8)))
          .unit("m")
          .means("The distance at which the correlation has fallen to 1 / e.");
  static final Parameter<Long> SEED =
      RANDOM
          .key("seed", count(0, 1_000_000_000_000L))
          .byDefault(1L)
          .means("The same seed gives the same field, on any mesh and any ranks.");

  static final KeyTable MELTWATER =
      Keys.JOB.table(
          "meltwater",
          "Water in every crevasse that opens at the surface. Give `fill` or `depth`.");
  static final Parameter<Double> FILL =
      MELTWATER
          .key("fill", number(between(0, 1)))
          .whenAbsent("none")
          .means("The share of a crevasse's depth that is full, however deep it grows.");
  static final Parameter<Double> WATER_DEPTH =
      MELTWATER
          .key("depth", length(DISTANCE))
          .unit("m")
          .whenAbsent("none")
          .means("How far below the crevasse's rim the water stands.");
  static final Parameter<Double> WATER_DENSITY =
      MELTWATER
          .key("density", number(between(10, 1e5)))
          .unit("kg/m^3")
          .byDefault(1000.0)
          .means("The density of the water.");
  static final Parameter<Double> WATER_START =
      MELTWATER
          .key("start", duration(new Range(0, Double.MAX_VALUE, "")))
          .byDefault(0.0)
          .means("Until then there is none.");

  static final KeyTable WALLS =
      Keys.JOB.table(
          "wall_drag", "The walls of a fjord or embayment hold a section back; 2D only.");
  static final Parameter<Spatial> CHANNEL_WIDTH =
      WALLS
          .key("width", Spatials.of(between(1, 1e8)))
          .unit("m")
          .means("The distance from wall to wall.");

  private ConditionKeys() {}

  /** The tables that this class adds to the job itself. */
  static List<KeyTable> tables() {
    return List.of(MELTWATER, WALLS);
  }
}
