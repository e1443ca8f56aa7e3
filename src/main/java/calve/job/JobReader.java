package calve.job;

import calve.failure.BadInput;
import calve.geometry.Flotation;
import calve.geometry.Geometry;
import calve.material.Firn;
import calve.material.Tide;
import calve.param.Located;
import calve.param.Place;
import calve.param.TableReader;
import calve.param.TomlText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Builds a {@link Job} from its tables, checking the values that depend on one another. */
final class JobReader {
  private static final String HEADER =
      "# The job with every default filled in. Values that follow from others are comments.\n";
  private static final double MOST_STEPS = 1e8;

  private final TableReader root;
  private final List<String> warnings = new ArrayList<>();

  JobReader(TableReader root) {
    this.root = root;
  }

  Job read(String name) {
    TableReader iceTable = root.table(Keys.ICE);
    TableReader oceanTable = root.table(Keys.OCEAN);
    double density = iceTable.get(Keys.ICE_DENSITY);
    Firn firn = ConditionsReader.firn(iceTable);
    Job.Ocean ocean =
        new Job.Ocean(oceanTable.get(Keys.OCEAN_DENSITY), oceanTable.get(Keys.IN_CRACKS));
    GeometryReader shape = new GeometryReader(root.table(Keys.GEOMETRY));
    if (shape.floats() && density >= ocean.density()) {
      throw sinks(iceTable, oceanTable);
    }
    Geometry geometry = shape.read(new Flotation(density, ocean.density(), firn));
    warnings.addAll(geometry.warnings());

    TableReader job = root.scaled(geometry.thickness(), geometry.dimension());
    Job.Ice ice = ice(job.table(Keys.ICE));
    warnOfDefaults(geometry, iceTable, oceanTable);
    Job.Model model = ModelReader.read(job.table(Keys.MODEL));
    Conditions conditions = ConditionsReader.read(job, ice, firn, model);
    Boundaries boundaries =
        BoundaryReader.read(job.table(Keys.BOUNDARY), shape.kind(), geometry, ice);
    Located<Boundary> base = boundaries.byName().get("base");
    if (base == null || base.value().isOcean()) {
      geometry.flotationWarning().ifPresent(warnings::add);
    }
    Optional<Fracture> fracture = fracture(job, ice, model, boundaries, geometry);
    ModelReader.refuseDrivenFaces(model, ice, boundaries);
    return new Job(
        name,
        geometry,
        mesh(job.table(Keys.MESH), shape.kind(), geometry, fracture),
        boundaries,
        ice,
        ocean,
        conditions,
        model,
        fracture,
        time(job.table(Keys.TIME), fracture, conditions.tide()),
        probes(job.entries(Keys.PROBE)),
        new Job.Output(job.table(Keys.OUTPUT).get(Keys.OUTPUT_EVERY)),
        checkpoint(job.table(Keys.CHECKPOINT)),
        solver(job.table(Keys.SOLVER), model, boundaries),
        List.copyOf(warnings),
        HEADER + job.transcript().text());
  }

  private static Job.Ice ice(TableReader table) {
    Job.Ice ice =
        new Job.Ice(
            table.get(Keys.ICE_DENSITY),
            table.get(Keys.YOUNGS_MODULUS),
            table.get(Keys.POISSON_RATIO),
            table.get(Keys.GLEN_EXPONENT),
            ConditionsReader.rateFactor(table, table.thickness()),
            table.get(Keys.CREEP));
    if (ice.creep() && ice.glenExponent() != 3 && !table.has(Keys.RATE_FACTOR)) {
      throw table.error(
          Keys.GLEN_EXPONENT,
          "is not 3, and the default rate factor is for 3 only. Set ice.rate_factor, in Pa^-n/s.");
    }
    return ice;
  }

  private static BadInput sinks(TableReader ice, TableReader ocean) {
    Place place =
        ice.has(Keys.ICE_DENSITY)
            ? ice.placeOf(Keys.ICE_DENSITY.key())
            : ocean.placeOf(Keys.OCEAN_DENSITY.key());
    return place.error("this ice cannot float. Make ice.density less than ocean.density.");
  }

  private void warnOfDefaults(Geometry geometry, TableReader ice, TableReader ocean) {
    if (ice.has(Keys.ICE_DENSITY) && !ocean.has(Keys.OCEAN_DENSITY)) {
      warnings.add(
          "ice.density is set but ocean.density is not, so the sea has the paper's 1000 kg/m^3. Sea"
              + " water has about 1027, and stresses follow the difference: set ocean.density.");
    }
    List<String> relied = new ArrayList<>();
    if (!ice.has(Keys.ICE_DENSITY)) {
      relied.add("ice.density");
    }
    if (!ice.has(Keys.RATE_FACTOR) && !ice.has(ConditionKeys.TEMPERATURE) && ice.get(Keys.CREEP)) {
      relied.add("ice.rate_factor");
    }
    if (geometry.isReal() && !relied.isEmpty()) {
      warnings.add(
          "real geometry relies on the paper's default for "
              + String.join(" and ", relied)
              + ". Set the values of this ice.");
    }
  }

  private Optional<Fracture> fracture(
      TableReader job, Job.Ice ice, Job.Model model, Boundaries boundaries, Geometry geometry) {
    if (!job.has(Keys.FRACTURE)) {
      return Optional.empty();
    }
    Fracture fracture = FractureReader.read(job.table(Keys.FRACTURE), ice, model, boundaries);
    if (geometry.isReal() && fracture.start() == 0 && ice.creep()) {
      warnings.add(
          "real geometry is never quite in balance, and its first elastic response can start false"
              + " cracks. Spin it up with fracture.start, such as \"10 days\".");
    }
    return Optional.of(fracture);
  }

  private Job.MeshSettings mesh(
      TableReader table, Keys.Kind kind, Geometry geometry, Optional<Fracture> fracture) {
    boolean flat = geometry.dimension() == 2;
    boolean grid = kind == Keys.Kind.GRID;
    double size = geometry.thickness() * (flat ? 0.25 : grid ? 4 : 0.5);
    long layers = flat ? 10 : grid ? 3 : 6;
    if (kind != Keys.Kind.MESH) {
      size = table.get(Keys.SIZE, size);
      layers = table.get(Keys.LAYERS, layers);
    } else if (table.has(Keys.SIZE) || table.has(Keys.LAYERS)) {
      warnings.add("mesh.size and mesh.layers do not apply to a Gmsh mesh, which keeps its cells.");
    }
    double crackSize =
        fracture.isPresent()
            ? table.get(Keys.CRACK_SIZE, fracture.get().lengthScale() / 2)
            : table.find(Keys.CRACK_SIZE).orElse(size);
    boolean adapts =
        fracture.isPresent() && table.get(Keys.ADAPT, fracture.get().region().isEmpty());
    return new Job.MeshSettings(size, (int) layers, crackSize, table.get(Keys.MAX_CELLS), adapts);
  }

  private Job.Time time(TableReader table, Optional<Fracture> fracture, Tide tide) {
    double end = table.get(Keys.END);
    double step = table.get(Keys.STEP);
    if (step > 0 && end / step > MOST_STEPS) {
      throw table.error(
          Keys.STEP,
          "makes %s steps, and the limit is %s. Lengthen it, or shorten time.end."
              .formatted(TomlText.rounded(end / step), TomlText.number(MOST_STEPS)));
    }
    if (fracture.isPresent() && fracture.get().start() > end) {
      warnings.add("fracture.start is after time.end, so no crack can grow in this run.");
    }
    if (end > 0 && step > 1.001 * tide.longestStep()) {
      warnings.add(
          "time.step is too long to follow the tide, which it will sample as a slower one. Make it"
              + " %s hours or less.".formatted(TomlText.rounded(tide.longestStep() / 3600)));
    }
    return new Job.Time(end, step, table.get(Keys.STEP_TOLERANCE), table.get(Keys.STOP_AT_CALVING));
  }

  private static List<Probe> probes(List<TableReader> entries) {
    List<Probe> probes = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (TableReader entry : entries) {
      String name = entry.get(Keys.PROBE_NAME);
      if (!names.add(name)) {
        throw entry.error(Keys.PROBE_NAME, "\"" + name + "\" is used twice. Rename one probe.");
      }
      Shapes.Position at = entry.get(Keys.AT);
      probes.add(new Probe(name, at.coordinates(), at.level(), entry.placeOf(Keys.AT.key())));
    }
    return List.copyOf(probes);
  }

  private static Job.Checkpoint checkpoint(TableReader table) {
    return new Job.Checkpoint(table.get(Keys.CHECKPOINT_EVERY), table.get(Keys.KEEP).intValue());
  }

  private static Job.Solver solver(TableReader table, Job.Model model, Boundaries boundaries) {
    boolean grounded =
        boundaries.byName().values().stream()
            .anyMatch(face -> face.value() instanceof Boundary.Friction);
    return new Job.Solver(
        table.get(Keys.METHOD),
        table.get(Keys.RESIDUAL_TOLERANCE, model.isFourField() ? 1e-7 : 1e-6),
        table.get(Keys.CORRECTION_TOLERANCE),
        table.get(Keys.DAMAGE_TOLERANCE),
        table.get(Keys.MAX_NEWTON_STEPS, grounded ? 200L : 50L).intValue(),
        table.get(Keys.MAX_PASSES).intValue(),
        table.get(Keys.MAX_RETRIES).intValue());
  }
}
