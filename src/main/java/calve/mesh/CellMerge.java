package calve.mesh;

/** Gives a parent cell its values of a {@code CELL} field, once for each bisection undone. */
@FunctionalInterface
public interface CellMerge {
  /** The mean of the children's values. Their initial volumes are equal. */
  CellMerge MEAN =
      (field, children, corners, parent) -> {
        for (int i = 0; i < parent.length; i++) {
          parent[i] = 0.5 * (children[0][i] + children[1][i]);
        }
      };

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
