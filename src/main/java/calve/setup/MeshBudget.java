package calve.setup;

import calve.failure.BadInput;
import calve.job.Job;
import calve.mesh.RefinementRule;
import calve.mesh.RootMesh;
import calve.mesh.Simplex;
import calve.parallel.Ranks;
import calve.text.Format;
import java.util.SplittableRandom;

/**
 * Refuses a mesh with far more cells than the job allows, before making it. The count is foreseen
 * by Knuth's estimate of the size of a tree, from random descents through bisections. It leaves out
 * the cells that conformity adds, so it errs low.
 */
final class MeshBudget {
  private static final int DESCENTS = 20_000;

  /** An estimate this far over the limit is not chance. */
  private static final double MARGIN = 1.2;

  private final int dimension;
  private final RefinementRule rule;

  private MeshBudget(int dimension, RefinementRule rule) {
    this.dimension = dimension;
    this.rule = rule;
  }

  /** Collective. */
  static void requireLikelyFit(Job job, RootMesh root, RefinementRule rule, Ranks ranks) {
    double cells = estimate(root, rule, ranks);
    if (cells > MARGIN * job.mesh().maxCells()) {
      throw tooMany(job, "at least " + Format.rough(cells));
    }
  }

  /** Collective; each root cell has its own seed, so that the ranks' shares do not matter. */
  static double estimate(RootMesh root, RefinementRule rule, Ranks ranks) {
    MeshBudget budget = new MeshBudget(root.dimension(), rule);
    int descents = Math.max(1, Math.min(64, DESCENTS / root.cellCount()));
    double cells = 0;
    for (int index = ranks.rank(); index < root.cellCount(); index += ranks.size()) {
      Cell cell = Cell.of(root, index);
      SplittableRandom random = new SplittableRandom(index);
      int tries = budget.wantsSplit(cell) ? descents : 0;
      cells += tries == 0 ? 1 : 0;
      for (int i = 0; i < tries; i++) {
        cells += budget.descend(cell, random) / tries;
      }
    }
    return ranks.sum(cells);
  }

  private static BadInput tooMany(Job job, String cells) {
    return new BadInput(
        ("The mesh of job \"%s\" would have %s cells, and mesh.max_cells is %s. Raise"
                + " mesh.crack_size (%s m) or mesh.size (%s m), narrow fracture.region, or raise"
                + " mesh.max_cells if the memory is there.")
            .formatted(
                job.name(),
                cells,
                Format.count(job.mesh().maxCells()),
                Format.rough(job.mesh().crackSize()),
                Format.rough(job.mesh().size())));
  }

  /** One path down from a cell that wants a split, each step standing for all its like. */
  private double descend(Cell start, SplittableRandom random) {
    Cell cell = start;
    double leaves = 0;
    double weight = 1;
    // The bound ends a descent towards a size that round-off would never let it reach.
    for (int level = 0; level < 40 * dimension; level++) {
      int[] edge = longestEdge(cell.corners);
      Cell first = cell.half(edge[0], edge[1]);
      Cell second = cell.half(edge[1], edge[0]);
      boolean splitFirst = wantsSplit(first);
      boolean splitSecond = wantsSplit(second);
      if (splitFirst && splitSecond) {
        weight *= 2;
        cell = random.nextBoolean() ? first : second;
      } else if (splitFirst || splitSecond) {
        leaves += weight;
        cell = splitFirst ? first : second;
      } else {
        break;
      }
    }
    return leaves + 2 * weight;
  }

  private boolean wantsSplit(Cell cell) {
    return rule.wantsSplit(cell.corners, cell.surface, cell.base);
  }

  private int[] longestEdge(double[] corners) {
    int[] longest = Simplex.edges(dimension)[0];
    double greatest = 0;
    for (int[] edge : Simplex.edges(dimension)) {
      double square = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double step = corners[edge[0] * dimension + axis] - corners[edge[1] * dimension + axis];
        square += step * step;
      }
      if (square > greatest) {
        greatest = square;
        longest = edge;
      }
    }
    return longest;
  }

  /** A cell that belongs to no mesh. */
  private static final class Cell {
    private final double[] corners;
    private final double[] surface;
    private final double[] base;

    private Cell(double[] corners, double[] surface, double[] base) {
      this.corners = corners;
      this.surface = surface;
      this.base = base;
    }

    static Cell of(RootMesh root, int index) {
      int dimension = root.dimension();
      int count = dimension + 1;
      Cell cell = new Cell(new double[count * dimension], new double[count], new double[count]);
      for (int corner = 0; corner < count; corner++) {
        int vertex = root.cells()[index * count + corner];
        System.arraycopy(
            root.coordinates(), vertex * dimension, cell.corners, corner * dimension, dimension);
        cell.surface[corner] = root.surface()[vertex];
        cell.base[corner] = root.base()[vertex];
      }
      return cell;
    }

    /** The child in which one end of an edge has moved to its middle. */
    Cell half(int moved, int kept) {
      return new Cell(
          halve(corners, surface.length - 1, moved, kept),
          halve(surface, 1, moved, kept),
          halve(base, 1, moved, kept));
    }

    private static double[] halve(double[] values, int width, int moved, int kept) {
      double[] child = values.clone();
      for (int i = 0; i < width; i++) {
        child[moved * width + i] = (values[moved * width + i] + values[kept * width + i]) / 2;
      }
      return child;
    }
  }
}
