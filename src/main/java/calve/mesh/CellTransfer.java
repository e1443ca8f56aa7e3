package calve.mesh;

/** Gives a child cell its values of a {@code CELL} field, once for each bisection. */
@FunctionalInterface
public interface CellTransfer {

  /**
   * Fills {@code child}. Neither {@code parent} nor {@code corners} may be changed or kept.
   *
   * @param field the field as it was passed in, to tell one from another
   * @param parent the parent's {@code field.width()} values
   * @param corners entry {@code i * (dimension + 1) + j} is the weight of the parent's corner j in
   *     the child's corner i
   * @param child receives {@code field.width()} values
   */
  void toChild(Field field, double[] parent, double[] corners, double[] child);
}
