package calve.mechanics.operator;

import calve.fem.Batches;

/**
 * The residual's {@link QuadraticCell}, for a whole batch of cells at a time. Tensors are stored
 * component by component, each in a {@link #ROW}.
 */
public interface BatchElement {
  /** Room for a quantity at all the points of a batch: point by point, and for each the cells. */
  int ROW = 4 * Batches.LANES;

  /** Sets the symmetric gradient of a nodal field. It is zero in a batch's padding. */
  void strains(int batch, double[] field, double[] tensors);

  /** Adds to nodal forces the sum over the points of {@code tensor : grad v}. */
  void addForces(int batch, double[] tensors, double[] forces);
}
