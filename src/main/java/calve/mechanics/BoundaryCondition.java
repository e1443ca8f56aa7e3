package calve.mechanics;

import calve.fem.DirichletCondition;
import calve.material.Ice;
import calve.site.BoundaryFace;
import calve.site.Site;
import calve.site.VelocityMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** What a job says of one face. */
public interface BoundaryCondition {
  /** What a condition's reader may know of the rest of the job. */
  record Context(Ice ice, Model model) {}

  /** A condition on the faces of one tag, with its maps read. */
  record Placed(
      DirichletCondition constraint, ForceTerm.Factory forces, Optional<VelocityMap> velocityMap) {
    public Placed(DirichletCondition constraint) {
      this(constraint, context -> List.of(), Optional.empty());
    }

    public Placed(DirichletCondition constraint, Function<ForceTerm.Context, ForceTerm> force) {
      this(constraint, context -> List.of(force.apply(context)), Optional.empty());
    }
  }

  /** How a face holds the ice. */
  enum Hold {
    /** Only loads act on it. */
    NONE,
    /** The ice may slide along it. */
    SLIDING,
    /** It sets the ice's motion. */
    FIRM
  }

  Placed place(Site site, int tag);

  Hold hold();

  /** Its kind, as the picture of a job names it. */
  default String word() {
    return getClass().getSimpleName().replaceAll("\\B(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
  }

  /** Whether nothing but the sea and loads act on the face. */
  default boolean isOcean() {
    return hold() == Hold.NONE;
  }

  /** Whether it keeps the ice at a face from rising and sinking. */
  default boolean fixesHeight(BoundaryFace face) {
    return hold() == Hold.SLIDING && Math.abs(face.areaZ()) > 0.1 * face.area();
  }

  /** Whether it is a wall that stands still. */
  default boolean isWall() {
    return false;
  }

  /** Whether it gives the ice a steady velocity. */
  default boolean drivesFlow() {
    return false;
  }

  /** The time at which it stops changing, which a step must end on; 0 if there is none. */
  default double rampEnd() {
    return 0;
  }
}
