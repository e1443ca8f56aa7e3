package calve.mechanics;

import calve.site.Site;

/** A force on all the ice that a job may add, with a table of its own. */
@FunctionalInterface
public interface BodyForce {
  /** Reads its maps. */
  ForceTerm.Factory place(Site site);
}
