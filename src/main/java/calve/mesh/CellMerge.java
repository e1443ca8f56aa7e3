package calve.mesh;

/** Gives a parent cell its values of a {@code CELL} field, once for each bisection undone. */
@FunctionalInterface
public interface CellMerge {

  /**
   * Fills {@code parent}. Neither {@code children} nor {@code corners} may be changed or kept.
   *
   * @param field the field as it was passed in, to tell one from another
   * @param children the {@code field.width()} values of each of the two children
   * @param corners for each child, entry {@code i * (dimension + 1) + j} is the weight of the
   *     parent's corner j in the child's corner i
   * @param parent receives {@code field.width()} values
   */
  void toParent(Field field, double[][] children, double[][] corners, double[] parent);
}
