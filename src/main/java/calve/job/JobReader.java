package calve.job;

import calve.failure.BadInput;
import calve.gdal.Crs;
import calve.geometry.Flotation;
import calve.geometry.Geometry;
import calve.material.Firn;
import calve.material.Ice;
import calve.material.MaxwellGlen;
import calve.material.Rheology;
import calve.material.Sea;
import calve.mechanics.BodyForce;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.Meltwater;
import calve.mechanics.Model;
import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Located;
import calve.param.Parameter;
import calve.param.Place;
import calve.param.Plugin;
import calve.param.TableReader;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Builds a {@link Job} from its tables, checking the values that depend on one another. */
final class JobReader {
  private static final String HEADER =
      "# The job with every default filled in. Values that follow from others are comments.\n";
  private static final Parameter<Plugin<Boolean, Rheology>> RHEOLOGY =
      Ice.KEYS
          .key("rheology", Features.RHEOLOGIES.type())
          .byDefault(MaxwellGlen.PLUGIN)
          .mayChangeOnResume()
          .means("The law of creep.");

  /** Every table of the job file, in the order of the reference page. */
  static final KeyTable TABLES =
      KeyTable.group()
          .with(
              GeometryReader.GEOMETRY,
              MeshSettings.MESH,
              BoundaryReader.BOUNDARY,
              Ice.KEYS.with(Features.RHEOLOGIES.keys(), Firn.KEYS),
              Sea.KEYS,
              Model.KEYS,
              Fracture.FRACTURE,
              Meltwater.KEYS)
          .with(Features.BODY_FORCES.stream().map(Plugin::keys).toArray(KeyTable[]::new))
          .with(
              FitSettings.FIT,
              TimeSettings.TIME,
              Probe.PROBE,
              Job.Output.OUTPUT,
              Job.Checkpoint.CHECKPOINT,
              SolverSettings.SOLVER);

  private final TableReader root;
  private final List<String> warnings = new ArrayList<>();

  JobReader(TableReader root) {
    this.root = root;
  }

  Job read(String name) {
    Model model = Model.read(root.table(Model.KEYS));
    TableReader unscaled = root.offering(capabilities(model));
    Ice elastic = Ice.readElastic(unscaled.table(Ice.KEYS));
    Sea sea = Sea.read(unscaled.table(Sea.KEYS));
    GeometryReader shape = new GeometryReader(unscaled.table(GeometryReader.GEOMETRY));
    if (shape.floats() && elastic.density() >= sea.density()) {
      throw sinks(root.table(Ice.KEYS), root.table(Sea.KEYS));
    }
    Geometry geometry = shape.read(new Flotation(elastic.density(), sea.density(), elastic.firn()));
    warnings.addAll(geometry.warnings());

    TableReader job =
        unscaled
            .scaled(geometry.thickness(), geometry.dimension())
            .located(shape.crs().map(Crs::definition).orElse(""));
    Ice ice = elastic.with(rheology(job.table(Ice.KEYS)));
    warnOfDefaults(geometry, job.table(Ice.KEYS), job.table(Sea.KEYS));
    List<BodyForce> forces =
        Features.BODY_FORCES.stream().map(force -> force.reader().apply(job, model)).toList();
    Boundaries boundaries =
        BoundaryReader.read(job, shape.kind(), geometry, new BoundaryCondition.Context(ice, model));
    Located<BoundaryCondition> base = boundaries.byName().get("base");
    if (base == null || base.value().isOcean()) {
      geometry.flotationWarning().ifPresent(warnings::add);
    }
    Optional<Fracture> fracture = Fracture.read(job, ice, model, boundaries);
    fracture.ifPresent(given -> warnings.addAll(given.law().warnings(geometry.thickness())));
    if (geometry.isReal() && ice.creeps() && fracture.filter(f -> f.start() == 0).isPresent()) {
      warnings.add(
          "real geometry is never quite in balance, and its first elastic response can start false"
              + " cracks. Spin it up with fracture.start, such as \"10 days\".");
    }
    warnings.addAll(root.warnings());
    return new Job(
        name,
        geometry,
        shape.crs(),
        MeshSettings.read(job, shape.kind(), fracture, warnings),
        boundaries,
        ice,
        sea,
        model,
        forces,
        fracture,
        FitSettings.read(job, ice, boundaries),
        TimeSettings.read(job, fracture, sea.tide(), warnings),
        Probe.readAll(job),
        Job.Output.read(job),
        Job.Checkpoint.read(job),
        SolverSettings.read(job, model, boundaries, fracture),
        List.copyOf(warnings),
        HEADER + job.transcript().text());
  }

  private Set<Capability> capabilities(Model model) {
    Set<Capability> offered = EnumSet.noneOf(Capability.class);
    if (!model.isFourField()) {
      offered.add(Capability.POINTWISE);
    }
    if (root.has(Fracture.FRACTURE)) {
      offered.add(Capability.FRACTURE);
    }
    return offered;
  }

  private static Rheology rheology(TableReader ice) {
    boolean creeps = ice.get(Ice.CREEP);
    Rheology given = Features.RHEOLOGIES.read(ice, RHEOLOGY, creeps);
    return creeps ? given : MaxwellGlen.ELASTIC;
  }

  private static BadInput sinks(TableReader ice, TableReader ocean) {
    Place place =
        ice.has(Ice.ICE_DENSITY)
            ? ice.placeOf(Ice.ICE_DENSITY.key())
            : ocean.placeOf(Sea.OCEAN_DENSITY.key());
    return place.error("this ice cannot float. Make ice.density less than ocean.density.");
  }

  private void warnOfDefaults(Geometry geometry, TableReader ice, TableReader ocean) {
    if (ice.has(Ice.ICE_DENSITY) && !ocean.has(Sea.OCEAN_DENSITY)) {
      warnings.add(
          "ice.density is set but ocean.density is not, so the sea has the paper's 1000 kg/m^3. Sea"
              + " water has about 1027, and stresses follow the difference: set ocean.density.");
    }
    List<String> relied = new ArrayList<>();
    if (!ice.has(Ice.ICE_DENSITY)) {
      relied.add("ice.density");
    }
    if (ice.get(RHEOLOGY).equals(MaxwellGlen.PLUGIN)
        && MaxwellGlen.isDefault(ice)
        && ice.get(Ice.CREEP)) {
      relied.add("ice.rate_factor");
    }
    if (geometry.isReal() && !relied.isEmpty()) {
      warnings.add(
          "real geometry relies on the paper's default for "
              + String.join(" and ", relied)
              + ". Set the values of this ice.");
    }
  }
}
