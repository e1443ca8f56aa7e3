package calve.mesh;

/** A {@link RefinementRule} that also sees a linear field, such as the wanted size of cells. */
@FunctionalInterface
public interface GuidedRule {
  /** As {@link RefinementRule#wantsSplit}; {@code guide} is the field's least value in the cell. */
  boolean wantsSplit(double[] corners, double[] surface, double[] base, double guide);
}
