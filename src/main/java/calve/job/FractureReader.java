package calve.job;

import calve.fracture.notches.Notch;
import calve.fracture.notches.Region;
import calve.material.DrivingForce;
import calve.param.Located;
import calve.param.Range;
import calve.param.TableReader;
import calve.param.TomlText;
import calve.spatial.IceSide;
import calve.spatial.Interval;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the job's {@code [fracture]} table, and relates strength and toughness to energies. */
final class FractureReader {
  /** A threshold makes a crack tougher than Gc, by about this many times l psi_crit. */
  private static final double THRESHOLD_TOUGHENING = 2.6;

  private static final double CRUMB_SIDE_IN_LENGTH_SCALES = 3;
  private static final double BUFFER_IN_THICKNESSES = 5;
  private static final String ONLY_3D = "applies only in 3D, and this job is 2D";

  private final TableReader table;
  private final Job.Ice ice;
  private final double lengthScale;
  private final double threshold;
  private final Map<Notch, Double> melange = new HashMap<>();

  private FractureReader(TableReader table, Job.Ice ice) {
    table.allowOneOf(Keys.ENERGY_THRESHOLD, Keys.STRENGTH);
    table.allowOneOf(Keys.FRACTURE_ENERGY, Keys.TOUGHNESS);
    this.table = table;
    this.ice = ice;
    this.lengthScale = table.get(Keys.LENGTH_SCALE);
    this.threshold =
        table
            .find(Keys.STRENGTH)
            .map(
                strength ->
                    table.derive(
                        Keys.ENERGY_THRESHOLD, strength * strength / (2 * ice.pWaveModulus())))
            .orElseGet(() -> table.get(Keys.ENERGY_THRESHOLD));
  }

  static Fracture read(TableReader table, Job.Ice ice, Job.Model model, Boundaries boundaries) {
    return new FractureReader(table, ice).read(model, boundaries);
  }

  private Fracture read(Job.Model model, Boundaries boundaries) {
    double strength =
        table
            .find(Keys.STRENGTH)
            .orElseGet(
                () -> table.derive(Keys.STRENGTH, Math.sqrt(2 * ice.pWaveModulus() * threshold)));
    double energy = table.find(Keys.TOUGHNESS).map(this::energyOfToughness).orElseGet(this::energy);
    double toughness =
        table
            .find(Keys.TOUGHNESS)
            .orElseGet(() -> table.derive(Keys.TOUGHNESS, toughnessOf(energy)));
    double crumb = Math.pow(CRUMB_SIDE_IN_LENGTH_SCALES * lengthScale, table.dimension());
    return new Fracture(
        lengthScale,
        threshold,
        energy,
        strength,
        toughness,
        drivingForce(model),
        table.get(Keys.FRACTURE_START),
        region(table.table(Keys.REGION)),
        table.entries(Keys.NOTCH).stream().flatMap(this::notches).toList(),
        table.get(Keys.MIN_BERG_VOLUME, crumb),
        Map.copyOf(melange),
        edgeBuffer(boundaries),
        variation());
  }

  private double edgeBuffer(Boundaries boundaries) {
    if (boundaries.byName().values().stream().anyMatch(b -> b.value() instanceof Boundary.Mapped)) {
      return table.get(ConditionKeys.EDGE_BUFFER, BUFFER_IN_THICKNESSES * table.thickness());
    }
    table.forbid("applies only where a velocity map drives a face", ConditionKeys.EDGE_BUFFER);
    return 0;
  }

  private Optional<Fracture.Variation> variation() {
    if (!table.has(ConditionKeys.RANDOM)) {
      return Optional.empty();
    }
    TableReader random = table.table(ConditionKeys.RANDOM);
    return Optional.of(
        new Fracture.Variation(
            random.get(ConditionKeys.DEVIATION),
            random.get(ConditionKeys.CORRELATION),
            random.get(ConditionKeys.SEED)));
  }

  private double energy() {
    double energy = table.get(Keys.FRACTURE_ENERGY, 2 * lengthScale * threshold);
    if (!Range.POSITIVE.contains(energy)) {
      throw table.error(
          table.has(Keys.STRENGTH) ? Keys.STRENGTH : Keys.ENERGY_THRESHOLD,
          "makes the default fracture energy %s. Set fracture.fracture_energy."
              .formatted(TomlText.number(energy)));
    }
    return energy;
  }

  private double toughnessOf(double energy) {
    return Math.sqrt(
        (energy + THRESHOLD_TOUGHENING * lengthScale * threshold) * ice.planeStrainModulus());
  }

  private double energyOfToughness(double toughness) {
    double total = toughness * toughness / ice.planeStrainModulus();
    double energy = total - THRESHOLD_TOUGHENING * lengthScale * threshold;
    if (!Range.POSITIVE.contains(energy)) {
      throw table.error(
          Keys.TOUGHNESS,
          ("of %s Pa m^0.5 cannot be met: at this strength, a length_scale of %s m alone gives %s."
                  + " Make length_scale less than %s m, or lower the strength.")
              .formatted(
                  TomlText.rounded(toughness),
                  TomlText.rounded(lengthScale),
                  TomlText.rounded(toughnessOf(0)),
                  TomlText.rounded(total / (THRESHOLD_TOUGHENING * threshold))));
    }
    return table.derive(Keys.FRACTURE_ENERGY, energy);
  }

  private DrivingForce drivingForce(Job.Model model) {
    DrivingForce force =
        table.get(Keys.DRIVING_FORCE, ModelReader.usualForce(model, table.dimension()));
    if (force == DrivingForce.DEVIATORIC && table.dimension() == 3) {
      throw table.error(
          Keys.DRIVING_FORCE, "\"deviatoric\" is for 2D only. Use \"opening\" or \"spectral\".");
    }
    return force;
  }

  private static Optional<Located<Region>> region(TableReader table) {
    if (table.dimension() == 2) {
      table.forbid(ONLY_3D, Keys.REGION_Y);
    }
    Region region =
        new Region(
            table.find(Keys.REGION_X).orElse(Interval.ALL),
            table.find(Keys.REGION_Y).orElse(Interval.ALL),
            table.find(Keys.REGION_Z).orElse(Interval.ALL),
            table.find(Keys.REGION_FROM_FRONT).orElse(Interval.ALL));
    return region.isEverywhere()
        ? Optional.empty()
        : Optional.of(new Located<>(region, table.place()));
  }

  private Stream<Located<Notch>> notches(TableReader table) {
    if (table.dimension() == 2) {
      table.forbid(ONLY_3D, Keys.NOTCH_Y, Keys.TRACE);
    }
    table.requireOneOf(Keys.NOTCH_X, Keys.NOTCH_FROM_FRONT, Keys.TRACE);
    List<? extends Notch.Line> lines =
        table
            .find(Keys.NOTCH_X)
            .<Notch.Line>map(Notch.AtX::new)
            .or(() -> table.find(Keys.NOTCH_FROM_FRONT).map(Notch.FromFront::new))
            .<List<? extends Notch.Line>>map(List::of)
            .orElseGet(() -> table.get(Keys.TRACE));
    Interval y = table.find(Keys.NOTCH_Y).orElse(Interval.ALL);
    double depth = table.get(Keys.DEPTH);
    IceSide from = table.get(Keys.FROM);
    if (depth != Notch.THROUGH) {
      table.forbid("applies only to a rift, whose depth is \"through\"", ConditionKeys.MELANGE);
    }
    List<Notch> notches = lines.stream().map(line -> new Notch(line, y, depth, from)).toList();
    table
        .find(ConditionKeys.MELANGE)
        .ifPresent(pressure -> notches.forEach(notch -> melange.put(notch, pressure)));
    return notches.stream().map(notch -> new Located<>(notch, table.place()));
  }
}
