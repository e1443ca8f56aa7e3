package calve.mechanics.operator;

import static calve.fem.Batches.LANES;
import static calve.material.Tensors.SIZE;

import calve.fem.Batches;
import calve.fem.QuadraticCell;
import java.util.Arrays;

/** The {@link BatchElement} in plain Java, a cell at a time, in 2D and 3D. */
final class PlainElement implements BatchElement {
  private final QuadraticCell element;
  private final int cells;
  private final int points;
  private final double[] ofCell = new double[4 * SIZE];

  PlainElement(QuadraticCell element, int cells, int points) {
    this.element = element;
    this.cells = cells;
    this.points = points;
  }

  @Override
  public void strains(int batch, double[] field, double[] tensors) {
    Arrays.fill(tensors, 0);
    for (int lane = 0; lane < Batches.filled(batch, cells); lane++) {
      element.strains(batch * LANES + lane, field, ofCell);
      for (int point = 0; point < points; point++) {
        for (int i = 0; i < SIZE; i++) {
          tensors[i * ROW + point * LANES + lane] = ofCell[point * SIZE + i];
        }
      }
    }
  }

  @Override
  public void addForces(int batch, double[] tensors, double[] forces) {
    for (int lane = 0; lane < Batches.filled(batch, cells); lane++) {
      for (int point = 0; point < points; point++) {
        for (int i = 0; i < SIZE; i++) {
          ofCell[point * SIZE + i] = tensors[i * ROW + point * LANES + lane];
        }
      }
      element.addForces(batch * LANES + lane, ofCell, forces);
    }
  }
}
