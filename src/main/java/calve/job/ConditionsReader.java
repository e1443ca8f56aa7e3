package calve.job;

import calve.material.Arrhenius;
import calve.material.Firn;
import calve.material.Tide;
import calve.param.Parameter;
import calve.param.Spatial;
import calve.param.TableReader;
import calve.param.TomlText;
import calve.param.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads temperature, firn, tides, meltwater and wall drag. */
final class ConditionsReader {
  private static final int SAMPLES = 200;

  /** Stands for a temperature that is not known until a map is read. */
  private static final double TYPICAL_CELSIUS = -10;

  private ConditionsReader() {}

  static Conditions read(TableReader job, Job.Ice ice, Firn firn, Job.Model model) {
    TableReader iceTable = job.table(Keys.ICE);
    Optional<Temperature> temperature =
        iceTable.find(ConditionKeys.TEMPERATURE).filter(given -> !isUniform(given));
    Tide tide =
        new Tide(
            job.table(Keys.OCEAN).entries(ConditionKeys.TIDE).stream()
                .map(ConditionsReader::constituent)
                .toList());
    if (model.isFourField()) {
      refuseForFourFields(job, temperature.isPresent());
    }
    return new Conditions(
        temperature.filter(given -> ice.creep()),
        iceTable.find(ConditionKeys.ENHANCEMENT).orElse(1.0),
        firn,
        channelWidth(job),
        tide,
        meltwater(job));
  }

  /** The given one, or that of uniform ice which spreads as fast as ice of this temperature. */
  static double rateFactor(TableReader table, double thickness) {
    table.allowOneOf(Keys.RATE_FACTOR, ConditionKeys.TEMPERATURE);
    if (!table.has(ConditionKeys.TEMPERATURE)) {
      table.forbid("applies only with ice.temperature", ConditionKeys.ENHANCEMENT);
      return table.get(Keys.RATE_FACTOR);
    }
    if (table.get(Keys.GLEN_EXPONENT) != 3) {
      throw table.error(
          ConditionKeys.TEMPERATURE, "gives a rate factor for n = 3 only. Set ice.rate_factor.");
    }
    Temperature temperature = table.get(ConditionKeys.TEMPERATURE);
    double hardness =
        IntStream.range(0, SAMPLES)
            .mapToDouble(i -> celsius(temperature, (i + 0.5) / SAMPLES, thickness))
            .map(celsius -> 1 / Math.cbrt(Arrhenius.rateFactor(celsius)))
            .average()
            .orElseThrow();
    double rateFactor = table.get(ConditionKeys.ENHANCEMENT) / Math.pow(hardness, 3);
    return temperature instanceof Temperature.Linear linear
            && !(linear.surface() instanceof Spatial.Uniform
                && linear.base() instanceof Spatial.Uniform)
        ? rateFactor
        : table.derive(Keys.RATE_FACTOR, rateFactor);
  }

  static Firn firn(TableReader ice) {
    if (!ice.has(ConditionKeys.FIRN)) {
      return Firn.NONE;
    }
    TableReader table = ice.table(ConditionKeys.FIRN);
    return new Firn(
        share(table, ConditionKeys.FIRN_DENSITY, ice.get(Keys.ICE_DENSITY)),
        share(table, ConditionKeys.FIRN_MODULUS, ice.get(Keys.YOUNGS_MODULUS)),
        table.get(ConditionKeys.FIRN_DEPTH));
  }

  private static double share(TableReader firn, Parameter<Double> key, double solid) {
    if (firn.get(key) > solid) {
      throw firn.error(
          key, "is above that of solid ice, " + TomlText.number(solid) + ". Lower it.");
    }
    return firn.get(key) / solid;
  }

  private static boolean isUniform(Temperature temperature) {
    return temperature instanceof Temperature.Linear linear
        && linear.surface() instanceof Spatial.Uniform
        && linear.surface().equals(linear.base());
  }

  private static double celsius(Temperature temperature, double share, double thickness) {
    if (temperature instanceof Temperature.Profile profile) {
      return profile.byDepth().at(profile.relative() ? share : share * thickness);
    }
    Temperature.Linear linear = (Temperature.Linear) temperature;
    return (1 - share) * typical(linear.surface()) + share * typical(linear.base());
  }

  private static double typical(Spatial celsius) {
    return celsius instanceof Spatial.Uniform uniform ? uniform.value() : TYPICAL_CELSIUS;
  }

  private static Tide.Constituent constituent(TableReader table) {
    return new Tide.Constituent(
        table.get(ConditionKeys.AMPLITUDE),
        table.get(ConditionKeys.PERIOD),
        Math.toRadians(table.get(ConditionKeys.PHASE)));
  }

  private static Optional<Spatial> channelWidth(TableReader job) {
    if (job.dimension() == 3) {
      job.forbid(
          "applies only in 2D: in 3D, make the walls \"fixed\" or give them friction",
          ConditionKeys.WALLS.name());
    }
    return job.has(ConditionKeys.WALLS)
        ? Optional.of(job.table(ConditionKeys.WALLS).get(ConditionKeys.CHANNEL_WIDTH))
        : Optional.empty();
  }

  private static Optional<Conditions.Meltwater> meltwater(TableReader job) {
    if (!job.has(Keys.FRACTURE)) {
      job.forbid("fills crevasses, and this job has no [fracture]", ConditionKeys.MELTWATER.name());
    }
    if (!job.has(ConditionKeys.MELTWATER)) {
      return Optional.empty();
    }
    TableReader table = job.table(ConditionKeys.MELTWATER);
    table.requireOneOf(ConditionKeys.FILL, ConditionKeys.WATER_DEPTH);
    return Optional.of(
        new Conditions.Meltwater(
            table.get(ConditionKeys.WATER_DENSITY),
            table.find(ConditionKeys.FILL).orElse(1.0),
            table.find(ConditionKeys.WATER_DEPTH).orElse(0.0),
            table.get(ConditionKeys.WATER_START)));
  }

  private static void refuseForFourFields(TableReader job, boolean temperatureVaries) {
    String reason = "needs model.formulation = \"pointwise\"";
    TableReader ice = job.table(Keys.ICE);
    if (temperatureVaries) {
      ice.forbid("that varies " + reason, ConditionKeys.TEMPERATURE);
    }
    ice.forbid(reason, ConditionKeys.FIRN.name());
    job.table(Keys.OCEAN).forbid(reason, ConditionKeys.TIDE.name());
    ConditionKeys.tables().forEach(table -> job.forbid(reason, table.name()));
    TableReader fracture = job.table(Keys.FRACTURE);
    fracture.forbid(reason, ConditionKeys.RANDOM.name());
    fracture.entries(Keys.NOTCH).forEach(notch -> notch.forbid(reason, ConditionKeys.MELANGE));
    TableReader boundary = job.table(Keys.BOUNDARY);
    for (String name : List.copyOf(boundary.keys())) {
      if (boundary.raw(name).orElseThrow() instanceof Value.Table) {
        TableReader face = boundary.table(Keys.FACE, name);
        face.forbid(
            reason,
            ConditionKeys.FRICTION,
            ConditionKeys.BACK_STRESS,
            ConditionKeys.MELT,
            ConditionKeys.ACCUMULATION);
        if (BoundaryReader.isMapped(face)) {
          face.forbid("from a map " + reason, Keys.VELOCITY);
        }
      }
    }
  }
}
