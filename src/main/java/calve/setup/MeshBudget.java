package calve.setup;

import calve.failure.BadInput;
import calve.job.Job;
import calve.mesh.RefinementRule;
import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.mesh.RootMeshSource;
import calve.mesh.Simplex;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.spatial.BoundingBox;
import calve.text.Format;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Foresees the size of a mesh without making it, by Knuth's estimate of the size of a tree from
 * random descents through bisections. It leaves out the cells that conformity adds, so it errs low.
 */
final class MeshBudget {
  /**
   * Of a mesh in blocks, about this many cells are looked at near the cracks, and as many
   * elsewhere.
   */
  private static final int SAMPLE = 400_000;

  private static final int DESCENTS = 20_000;

  /** An estimate this far over the limit is not chance. */
  private static final double MARGIN = 1.2;

  /** The cells of a mesh, those of them that are root cells, and its boundary faces. */
  record Count(double cells, double roots, double faces) {}

  private final int dimension;
  private final RefinementRule rule;
  private double cells;
  private double roots;
  private double faces;

  private MeshBudget(int dimension, RefinementRule rule) {
    this.dimension = dimension;
    this.rule = rule;
  }

  /**
   * Refuses a mesh with far more cells than the job allows. Collective.
   *
   * @param nearCracks whether the rule may ask more of a box than of the ice at large
   */
  static Count requireLikelyFit(
      Job job,
      RootMeshSource source,
      RefinementRule rule,
      Predicate<BoundingBox> nearCracks,
      Ranks ranks) {
    if (source.blocks().isPresent()
        && source.cellCount() > MARGIN * (double) job.mesh().maxCells()) {
      throw tooMany(job, "about " + Format.rough(source.cellCount()));
    }
    MeshBudget budget = new MeshBudget(source.survey().dimension(), rule);
    if (source.blocks().isEmpty()) {
      RootMesh root = source.survey();
      budget.add(
          root,
          ranks.rank(),
          ranks.size(),
          Math.max(1, Math.min(64, DESCENTS / root.cellCount())),
          1);
    } else {
      RootBlocks blocks = source.blocks().get();
      Collectively.onAll(
          ranks,
          "cannot read the mesh",
          () -> {
            for (boolean near : new boolean[] {false, true}) {
              budget.sample(
                  blocks,
                  IntStream.range(0, blocks.count())
                      .filter(i -> nearCracks.test(blocks.bounds(i)) == near)
                      .toArray(),
                  ranks);
            }
          });
    }
    double[] sums = ranks.sum(new double[] {budget.cells, budget.roots, budget.faces});
    if (sums[0] > MARGIN * (double) job.mesh().maxCells()) {
      throw tooMany(job, "at least " + Format.rough(sums[0]));
    }
    return new Count(sums[0], sums[1], sums[2]);
  }

  /** Takes blocks at even steps through a list, each standing for those between. */
  private void sample(RootBlocks blocks, int[] among, Ranks ranks) {
    int taken =
        (int) Math.min(among.length, Math.ceil(SAMPLE / blocks.cellCount() * blocks.count()));
    for (int i = ranks.rank(); i < taken; i += ranks.size()) {
      RootMesh block = blocks.block(among[(int) ((i + 0.5) * among.length / taken)]).cells();
      add(block, 0, 1, 1, (double) among.length / taken);
    }
  }

  /** Each root cell has its own seed, so that the ranks' shares do not matter. */
  private void add(RootMesh root, int first, int stride, int descents, double weight) {
    for (int index = first; index < root.cellCount(); index += stride) {
      Cell cell = Cell.of(root, index);
      if (wantsSplit(cell)) {
        SplittableRandom random = new SplittableRandom(index);
        for (int i = 0; i < descents; i++) {
          descend(cell, random, weight / descents);
        }
      } else {
        roots += weight;
        addLeaf(cell, weight);
      }
    }
  }

  private void addLeaf(Cell cell, double weight) {
    cells += weight;
    faces += weight * Integer.bitCount(cell.outerFaces);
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
  private void descend(Cell start, SplittableRandom random, double share) {
    Cell cell = start;
    double weight = share;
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
        addLeaf(splitFirst ? second : first, weight);
        cell = splitFirst ? first : second;
      } else {
        addLeaf(first, weight);
        addLeaf(second, weight);
        return;
      }
    }
    addLeaf(cell, weight);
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

    /** A bit for each corner whose opposite face is on the boundary. */
    private int outerFaces;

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
        cell.outerFaces |=
            root.faceTags()[index * count + corner] == RootMesh.INTERIOR ? 0 : 1 << corner;
      }
      return cell;
    }

    /** The child in which one end of an edge has moved to its middle. */
    Cell half(int moved, int kept) {
      Cell half =
          new Cell(
              halve(corners, surface.length - 1, moved, kept),
              halve(surface, 1, moved, kept),
              halve(base, 1, moved, kept));
      half.outerFaces = outerFaces & ~(1 << kept);
      return half;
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
