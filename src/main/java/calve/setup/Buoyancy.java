package calve.setup;

import calve.failure.BadInput;
import calve.job.Job;
import calve.site.BoundaryFace;
import calve.text.Format;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** How well the sea carries the ice over it. Refuses ice that is grounded but has an ocean base. */
final class Buoyancy {
  /** Shares of the thickness. Firn and unsure densities explain a few per cent. */
  private static final double WELL_ABOVE = 0.1;

  private static final double NOTICEABLE = 0.02;

  private final Job job;
  private final List<BoundaryFace> undersides;
  private final double area;

  /** {@code undersides} are the ocean faces that look down. */
  Buoyancy(Job job, List<BoundaryFace> undersides) {
    this.job = job;
    this.undersides = job.model().gravity() > 0 ? undersides : List.of();
    area = this.undersides.stream().mapToDouble(face -> -face.areaZ()).sum();
    requireAfloat();
  }

  boolean carriesIce() {
    return undersides.stream().anyMatch(face -> face.z() < 0);
  }

  /** A warning if the ice will bob up or down by much on loading. */
  Optional<String> warning() {
    double excess = undersides.stream().mapToDouble(f -> -f.areaZ() * excess(f) / area).sum();
    if (Math.abs(excess) <= NOTICEABLE * job.geometry().thickness()) {
      return Optional.empty();
    }
    double shift = Math.abs(excess) * job.ice().density() / job.ocean().density();
    return Optional.of(
        ("The ice does not float as it is given: on loading it will %s by about %s m, and bend"
                + " where it is held. Check its elevations, ice.density and ocean.density.")
            .formatted(excess > 0 ? "sink" : "rise", Format.rough(shift)));
  }

  /** The thickness above flotation. */
  private double excess(BoundaryFace face) {
    double draft = Math.max(0, -face.z());
    return job.ice().firn().solidAbove(face.thickness())
        - draft * job.ocean().density() / job.ice().density();
  }

  private boolean isWellAbove(BoundaryFace face) {
    double scale = Math.max(face.thickness(), job.geometry().thickness());
    return excess(face) > WELL_ABOVE * scale;
  }

  /** A patch small enough for the ice around it to carry, such as an overhang, passes. */
  private void requireAfloat() {
    List<BoundaryFace> grounded = undersides.stream().filter(this::isWellAbove).toList();
    double patch = Math.pow(2 * job.geometry().thickness(), job.dimension() - 1);
    if (grounded.stream().mapToDouble(face -> -face.areaZ()).sum() <= Math.min(patch, area / 4)) {
      return;
    }
    BoundaryFace worst = grounded.stream().max(Comparator.comparingDouble(this::excess)).get();
    String y = job.dimension() == 3 ? ", y = " + Format.number(Math.rint(worst.y())) : "";
    throw new BadInput(
        ("The ice of job \"%s\" is %s m above flotation at x = %s%s m, where it is %s m thick and"
                + " its underside is at z = %s m, yet that face is ocean. For grounded ice make the"
                + " base \"slip\" or \"fixed\" in [boundary]. For a shelf, leave the grounded part"
                + " out with geometry.window, or correct the elevations or the densities.")
            .formatted(
                job.name(),
                Format.rough(excess(worst)),
                Format.number(Math.rint(worst.x())),
                y,
                Format.rough(worst.thickness()),
                Format.rough(worst.z())));
  }
}
