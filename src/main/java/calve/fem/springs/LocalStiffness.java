package calve.fem.springs;

/**
 * The Jacobian of a force beside the cells' stress, such as buoyancy or contact. It couples only
 * nodes of one cell, and like the cells it adds up over the ranks.
 */
public interface LocalStiffness {
  /**
   * A matrix of blocks, to one of which {@code weight a b^T} is added. Both vectors are in one
   * array.
   */
  interface Couplings {
    void add(int row, int column, double weight, double[] vectors, int a, int b);
  }

  void addForces(double[] displacement, double[] forces);

  void addForces(float[] displacement, float[] forces);

  /** Adds its diagonal, or more where that would make a poor smoother. */
  void addDiagonal(double[] diagonal);

  /** Adds it to a matrix whose first groups are the nodes. */
  void addTo(Couplings matrix);

  /** Adds it to the matrix of a linear field, which at a node is the mean of its two ends. */
  void addToLinear(Couplings matrix, int[] nodeEnds);

  /** If {@link #addDiagonal} bounds springs by l1 norms, tells of each. */
  default void forEachBoundedSpring(Bound action) {}

  /** A spring of one cell, which adds {@code factor |c|} to the diagonal. */
  @FunctionalInterface
  interface Bound {
    /** {@code c} has a vector for each of the cell's nodes, from {@code first} on. */
    void accept(int cell, double factor, double[] c, int first);
  }

  /** If it stiffens whole cells, tells of each. */
  default void forEachStiffenedCell(Stiffening action) {}

  /** Both values are a modulus times a volume. */
  @FunctionalInterface
  interface Stiffening {
    /**
     * Of one cell.
     *
     * @param stiffness that of its springs
     * @param shear a plain shear stiffness beside them, which the cell's own moduli must take up
     */
    void accept(int cell, double stiffness, double shear);
  }
}
