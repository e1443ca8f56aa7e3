package calve.setup;

import calve.failure.BadInput;
import calve.fracture.notches.Footprint;
import calve.fracture.notches.Notch;
import calve.fracture.notches.PlacedNotch;
import calve.fracture.notches.PlacedRegion;
import calve.fracture.notches.Region;
import calve.job.Fracture;
import calve.job.GivenNotch;
import calve.job.Job;
import calve.mesh.Mesh;
import calve.param.Located;
import calve.param.Place;
import calve.spatial.BoundingBox;
import calve.spatial.Interval;
import calve.spatial.MapPoint;
import calve.text.Format;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;

/** A job's region and notches, placed on its ice; refuses those that miss it. */
final class InitialCracks {
  private final int dimension;
  private final Footprint footprint;
  private final Optional<Located<Region>> givenRegion;
  private final List<GivenNotch> givenNotches;
  private final PlacedRegion region;
  private final List<PlacedNotch> notches;

  /** A region counts from the front of {@code now}; notches stay where they were at first. */
  InitialCracks(Job job, Footprint footprint, Footprint now) {
    this.dimension = job.dimension();
    this.footprint = footprint;
    givenRegion = job.fracture().flatMap(Fracture::region);
    givenNotches = job.fracture().map(Fracture::notches).orElse(List.of());
    givenRegion.ifPresent(given -> requireFront(!given.value().fromFront().isAll(), given.place()));
    for (GivenNotch given : givenNotches) {
      requireFront(given.value().line() instanceof Notch.FromFront, given.place());
    }
    region = now.place(givenRegion.map(Located::value).orElse(Region.EVERYWHERE));
    notches = givenNotches.stream().map(given -> footprint.place(given.value())).toList();
  }

  PlacedRegion region() {
    return region;
  }

  List<PlacedNotch> notches() {
    return notches;
  }

  /** Collective. */
  void requireIce(Mesh mesh) {
    if (givenRegion.isPresent() && region.largestCell(mesh) == 0) {
      throw miss(givenRegion.get().place(), "fracture.region", describe(givenRegion.get().value()));
    }
    for (int i = 0; i < notches.size(); i++) {
      if (!notches.get(i).touches(mesh)) {
        GivenNotch given = givenNotches.get(i);
        throw miss(given.place(), "notch " + (i + 1), describe(given.value()));
      }
    }
  }

  private void requireFront(boolean needed, Place place) {
    if (needed && !footprint.hasFront()) {
      throw place.error(
          "from_front needs a face called \"front\", and this ice has none. Give the position by"
              + " its coordinates, or use a mesh or a window that has a front.");
    }
  }

  private BadInput miss(Place place, String what, String where) {
    BoundingBox ice = footprint.mapExtent();
    return place.error(
        "%s touches no ice. It lies at %s m, and the ice lies within %s. Move it into the ice."
            .formatted(what, where, ice.describe(dimension)));
  }

  private static String describe(Region region) {
    StringJoiner parts = new StringJoiner(", ");
    add(parts, "x", region.x());
    add(parts, "y", region.y());
    add(parts, "z", region.z());
    add(parts, "from_front", region.fromFront());
    return parts.toString();
  }

  private static String describe(Notch notch) {
    StringJoiner parts = new StringJoiner(", ");
    if (notch.line() instanceof Notch.AtX at) {
      parts.add("x = " + Format.number(at.x()));
    } else if (notch.line() instanceof Notch.FromFront from) {
      parts.add("from_front = " + Format.number(from.distance()));
    } else if (notch.line() instanceof Notch.Trace trace) {
      add(parts, "x", span(trace.points().stream().mapToDouble(MapPoint::x)));
      add(parts, "y", span(trace.points().stream().mapToDouble(MapPoint::y)));
    }
    add(parts, "y", notch.y());
    return parts.toString();
  }

  private static Interval span(DoubleStream values) {
    var statistics = values.summaryStatistics();
    return new Interval(statistics.getMin(), statistics.getMax());
  }

  private static void add(StringJoiner parts, String name, Interval range) {
    if (!range.isAll()) {
      parts.add(range.describe(name));
    }
  }
}
