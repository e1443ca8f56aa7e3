package calve.setup;

import calve.fracture.notches.Nearness;
import calve.geometry.Bed;
import calve.job.Boundary;
import calve.job.Conditions;
import calve.job.Fracture;
import calve.job.Job;
import calve.job.Temperature;
import calve.material.Arrhenius;
import calve.material.RandomStrength;
import calve.mechanics.Forcing;
import calve.mesh.Mesh;
import calve.mesh.RootMesh;
import calve.motion.Ablation;
import calve.param.Spatial;
import calve.site.BedShape;
import calve.site.BoundaryFace;
import calve.site.Site;
import calve.site.VelocityMap;
import calve.text.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A job's beds, maps and other conditions, placed on its coarse mesh once for the whole run. */
public final class Surroundings {
  private final Job job;
  private final RootMesh root;
  private final Site maps;
  private final List<Forcing.Ground> grounds = new ArrayList<>();
  private final List<Forcing.BackStress> backStresses = new ArrayList<>();
  private final Map<Integer, VelocityMap> velocityMaps = new TreeMap<>();
  private final Optional<DoubleBinaryOperator> channelWidth;
  private final Optional<Forcing.Softness> softness;
  private final Optional<ToDoubleFunction<double[]>> strength;
  private final Optional<Ablation.Exchange> melt;
  private final Optional<Ablation.Exchange> accumulation;

  /** {@code faceNames} are those of the mesh in use, and {@code boundaries} their conditions. */
  Surroundings(
      Job job,
      RootMesh root,
      List<BoundaryFace> faces,
      List<List<String>> faceNames,
      List<Boundary> boundaries) {
    this.job = job;
    this.root = root;
    maps = new Site(root, faces);
    Map<List<Object>, VelocityMap> read = new HashMap<>();
    for (int tag = 0; tag < boundaries.size(); tag++) {
      int own = tag;
      Boundary boundary = boundaries.get(tag);
      if (boundary instanceof Boundary.Friction friction) {
        addGround(tag, friction, faces.stream().filter(face -> face.tag() == own).toList());
      } else if (boundary instanceof Boundary.BackStress back) {
        backStresses.add(new Forcing.BackStress(tag, back.stress(), back.heights()));
      } else if (boundary instanceof Boundary.Mapped source) {
        List<Object> same =
            List.of(source.xFile(), source.x(), source.yFile(), source.y(), source.extend());
        VelocityMap map = read.computeIfAbsent(same, unused -> new VelocityMap(source, maps));
        map.requireUnder(root, tag);
        velocityMaps.put(tag, map);
      }
    }
    Conditions conditions = job.conditions();
    channelWidth = conditions.channelWidth().map(width -> maps.place(width, Site.Measure.AS_GIVEN));
    softness = conditions.temperature().map(this::softness);
    strength = job.fracture().flatMap(fracture -> strength(fracture, boundaries.size()));
    melt = process(job.boundaries().melt(), true, faces, faceNames);
    accumulation = process(job.boundaries().accumulation(), false, faces, faceNames);
  }

  public Optional<Ablation.Exchange> melt() {
    return melt;
  }

  public Optional<Ablation.Exchange> accumulation() {
    return accumulation;
  }

  /** By face tag, ascending. */
  public Map<Integer, VelocityMap> velocityMaps() {
    return velocityMaps;
  }

  /** For the domain's present mesh. Collective. */
  Forcing forcing(Problem domain) {
    Conditions conditions = job.conditions();
    double gravity = job.model().gravity();
    return new Forcing(
        List.copyOf(grounds),
        List.copyOf(backStresses),
        channelWidth,
        conditions.tide(),
        conditions.firn(),
        softness,
        conditions
            .meltwater()
            .map(m -> new Forcing.Meltwater(m.density() * gravity, m.fill(), m.depth(), m.start())),
        job.fracture().filter(f -> !f.melange().isEmpty()).map(f -> melange(f, domain)),
        strength);
  }

  private Optional<Ablation.Exchange> process(
      Map<String, Spatial> given,
      boolean melts,
      List<BoundaryFace> faces,
      List<List<String>> names) {
    double gain = (melts ? -1 : 1) / Units.YEAR;
    List<Optional<DoubleBinaryOperator>> rates = new ArrayList<>();
    for (List<String> ofTag : names) {
      int tag = rates.size();
      List<BoundaryFace> own = faces.stream().filter(face -> face.tag() == tag).toList();
      rates.add(
          ofTag.stream()
              .flatMap(name -> Stream.ofNullable(given.get(name)))
              .findFirst()
              .map(rate -> maps.place(rate, Site.Measure.METRES_A_YEAR, own))
              .map(yearly -> (x, y) -> gain * yearly.applyAsDouble(x, y)));
    }
    return given.isEmpty() ? Optional.empty() : Optional.of(new Ablation.Exchange(rates, melts));
  }

  private void addGround(int tag, Boundary.Friction friction, List<BoundaryFace> faces) {
    if (faces.isEmpty()) {
      return;
    }
    DoubleBinaryOperator given = maps.place(friction.coefficient(), Site.Measure.AS_GIVEN, faces);
    grounds.add(
        new Forcing.Ground(
            tag,
            friction.liftsOff() ? Optional.of(bed(tag, friction, faces)) : Optional.empty(),
            friction.stiffness(),
            friction.isCoulomb() ? (x, y) -> Double.POSITIVE_INFINITY : given,
            friction.exponent(),
            friction.isCoulomb() ? given : (x, y) -> friction.limit()));
  }

  private BedShape bed(int tag, Boundary.Friction friction, List<BoundaryFace> faces) {
    if (faces.stream().noneMatch(BoundaryFace::isUnderside)) {
      throw friction
          .place()
          .error(
              "this face does not look down, so it cannot lie on a bed. For a wall, use"
                  + " friction = \"weertman\" with lift_off = false.");
    }
    Bed known = job.geometry().bed().orElse((x, y) -> Double.NaN);
    DoubleBinaryOperator given =
        friction
            .bed()
            .map(bed -> maps.place(bed, Site.Measure.AS_GIVEN, faces))
            .orElse((x, y) -> known.elevation(x + maps.originX, y + maps.originY));
    return new BedShape(root, tag, given);
  }

  private Forcing.Softness softness(Temperature temperature) {
    double scale = job.conditions().enhancement() / job.ice().rateFactor();
    if (temperature instanceof Temperature.Profile profile) {
      return (x, y, depth, thickness) ->
          scale
              * Arrhenius.rateFactor(
                  profile.byDepth().at(profile.relative() ? depth / thickness : depth));
    }
    Temperature.Linear linear = (Temperature.Linear) temperature;
    DoubleBinaryOperator surface = maps.place(linear.surface(), Site.Measure.CELSIUS);
    DoubleBinaryOperator base = maps.place(linear.base(), Site.Measure.CELSIUS);
    return (x, y, depth, thickness) -> {
      double top = surface.applyAsDouble(x, y);
      return scale
          * Arrhenius.rateFactor(top + depth / thickness * (base.applyAsDouble(x, y) - top));
    };
  }

  private Optional<ToDoubleFunction<double[]>> strength(Fracture fracture, int tags) {
    Optional<ToDoubleFunction<double[]>> random = fracture.variation().map(this::random);
    if (velocityMaps.isEmpty() || fracture.edgeBuffer() == 0) {
      return random;
    }
    boolean[] driven = new boolean[tags];
    velocityMaps.keySet().forEach(tag -> driven[tag] = true);
    DoubleBinaryOperator distance = Nearness.to(root, driven);
    ToDoubleFunction<double[]> inner = random.orElse(point -> 1);
    return Optional.of(
        point ->
            distance.applyAsDouble(point[0], point[1]) < fracture.edgeBuffer()
                ? Double.POSITIVE_INFINITY
                : inner.applyAsDouble(point));
  }

  /** It is a function of the place on the map, so that another window sees the same field. */
  private ToDoubleFunction<double[]> random(Fracture.Variation given) {
    var field = new RandomStrength(given.seed(), given.deviation(), given.correlationLength());
    double[] onMap = new double[root.dimension()];
    double[] origin = root.origin();
    return point -> {
      for (int axis = 0; axis < onMap.length; axis++) {
        onMap[axis] = point[axis] + origin[axis];
      }
      return field.at(onMap);
    };
  }

  private static double[] melange(Fracture fracture, Problem domain) {
    Mesh mesh = domain.mesh();
    int corners = mesh.dimension() + 1;
    double[] pressures = new double[mesh.vertices().size()];
    for (int i = 0; i < fracture.notches().size(); i++) {
      Double pressure = fracture.melange().get(fracture.notches().get(i).value());
      if (pressure != null) {
        boolean[] cells = domain.notches().get(i).cells(mesh);
        for (int at = 0; at < cells.length * corners; at++) {
          int vertex = mesh.cellVertices()[at];
          pressures[vertex] = Math.max(pressures[vertex], cells[at / corners] ? pressure : 0);
        }
      }
    }
    mesh.vertices().halo().max(pressures, 1);
    return pressures;
  }
}
