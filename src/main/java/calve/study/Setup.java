package calve.study;

import calve.fracture.notches.Notch;
import calve.fracture.notches.Region;
import calve.geometry.slab.Slab;
import calve.job.Fracture;
import calve.job.GivenNotch;
import calve.job.Job;
import calve.job.TimeSettings;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.conditions.PlainCondition;
import calve.spatial.Interval;
import calve.text.Units;
import java.util.List;
import java.util.Optional;

/**
 * What a sweep needs of a run's job. It keeps no geometry but a slab, since others can be large.
 *
 * @param text the job with every default filled in
 * @param isPlaneShelf whether it is a floating slab that spreads along x only, as in the paper
 */
record Setup(
    String text,
    int dimension,
    double thickness,
    Optional<Slab> slab,
    boolean isPlaneShelf,
    Optional<Fracture> fracture,
    TimeSettings time,
    ThinningModel thinning) {

  /** A crack that starts from a notch stays within this many length scales of it. */
  private static final double NEAR_NOTCH = 3;

  static Setup of(Job job) {
    Optional<Slab> slab =
        Optional.of(job.geometry()).filter(Slab.class::isInstance).map(Slab.class::cast);
    return new Setup(
        job.text(),
        job.dimension(),
        job.geometry().thickness(),
        slab,
        slab.filter(shape -> isPlaneShelf(job, shape)).isPresent(),
        job.fracture(),
        job.time(),
        ThinningModel.of(job));
  }

  /** The day from which damage is driven, and the time to calving counts. */
  double startDay() {
    return fracture.map(Fracture::start).orElse(0.0) / Units.DAY;
  }

  /**
   * What fixed the length of a berg: "region", "notch" or nothing. Only on a slab is it known where
   * the berg broke; elsewhere any region or notch is taken to have fixed it.
   */
  String imposedBy(double bergLength) {
    if (fracture
        .flatMap(Fracture::region)
        .filter(r -> confines(r.value(), bergLength))
        .isPresent()) {
      return "region";
    }
    List<GivenNotch> notches = fracture.map(Fracture::notches).orElse(List.of());
    return notches.stream().anyMatch(notch -> brokeAt(notch.value(), bergLength)) ? "notch" : "";
  }

  /**
   * The distance from the front at which its only notch is given; NaN if there is no such notch.
   */
  double notchFromFront() {
    List<GivenNotch> notches = fracture.map(Fracture::notches).orElse(List.of());
    return notches.size() == 1 && notches.get(0).value().line() instanceof Notch.FromFront line
        ? line.distance()
        : Double.NaN;
  }

  /** A break more than a thickness inside the region found its own place. */
  private boolean confines(Region region, double bergLength) {
    if (slab.isEmpty()) {
      return !(region.x().isAll() && region.y().isAll() && region.fromFront().isAll());
    }
    return !isWellInside(slab.get().length() - bergLength, region.x())
        || !isWellInside(bergLength, region.fromFront());
  }

  private boolean isWellInside(double position, Interval range) {
    return range.min() + thickness < position && position < range.max() - thickness;
  }

  private boolean brokeAt(Notch notch, double bergLength) {
    double reach = NEAR_NOTCH * fracture.orElseThrow().lengthScale();
    if (slab.isPresent() && notch.line() instanceof Notch.AtX at) {
      return Math.abs(slab.get().length() - at.x() - bergLength) <= reach;
    } else if (slab.isPresent() && notch.line() instanceof Notch.FromFront from) {
      return Math.abs(from.distance() - bergLength) <= reach;
    }
    return true;
  }

  private static boolean isPlaneShelf(Job job, Slab slab) {
    List<String> faces = List.of("base", "surface", "upstream", "front", "left", "right");
    List<BoundaryCondition> conditions =
        job.boundaries()
            .resolve(faces.subList(0, 2 * job.dimension()).stream().map(List::of).toList());
    double draft = slab.thickness() * job.ice().density() / job.ocean().density();
    return Math.abs(slab.base() + draft) < 1e-6 * draft
        && conditions.get(0) == PlainCondition.OCEAN
        && conditions.stream().skip(4).allMatch(PlainCondition.SLIP::equals);
  }
}
