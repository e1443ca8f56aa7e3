package calve.fem;

import calve.mesh.Numbering;
import calve.petsc.Matrix;
import calve.petsc.SparseRows;
import java.util.Arrays;

/** This rank's share of a symmetric matrix, summed over its own cells, and the whole in PETSc. */
public final class SparseBlocks implements AutoCloseable {
  private final Sparsity pattern;
  private final SparseRows rows;
  private final int[] widths;

  /** For each group, the length of each of its rows. */
  private final int[] rowLengths;

  /** For each entry of the pattern, where its block starts in {@link #values}. */
  private final int[] blocks;

  private final double[] values;
  private final Matrix matrix;

  /** Collective. {@code block} is the groups' width, if they all have the same, and else 1. */
  public SparseBlocks(Sparsity pattern, int ownedRows, long[] firsts, int[] widths, int block) {
    this.pattern = pattern;
    this.widths = widths;
    int[] starts = pattern.starts();
    int[] neighbours = pattern.neighbours();
    rows = new SparseRows(ownedRows, firsts, widths, starts, neighbours);
    rowLengths = new int[widths.length];
    blocks = new int[neighbours.length];
    int size = 0;
    for (int group = 0; group < widths.length; group++) {
      for (int entry = starts[group]; entry < starts[group + 1]; entry++) {
        blocks[entry] = size + rowLengths[group];
        rowLengths[group] += widths[neighbours[entry]];
      }
      size = Math.addExact(size, widths[group] * rowLengths[group]);
    }
    values = new double[size];
    matrix = Matrix.sparse(rows, block);
  }

  /** For a field with {@code width} unknowns at each entry of a numbering. */
  public static SparseBlocks of(Sparsity pattern, Numbering numbering, int width) {
    int[] widths = new int[numbering.size()];
    Arrays.fill(widths, width);
    long[] firsts = Arrays.stream(numbering.globalIndices()).map(index -> index * width).toArray();
    return new SparseBlocks(pattern, numbering.owned() * width, firsts, widths, width);
  }

  public Matrix matrix() {
    return matrix;
  }

  /** Row by row. Where all widths are 1, an entry of the pattern is an index into these. */
  public double[] values() {
    return values;
  }

  public void clear() {
    Arrays.fill(values, 0);
  }

  /** Adds a cell's dense matrix, whose {@code size} rows follow the order of its groups. */
  public void addCell(int cell, double[] dense, int size) {
    int denseRow = 0;
    for (int row = 0; row < pattern.perCell(); row++) {
      int group = pattern.group(cell, row);
      int from = denseRow * size;
      for (int column = 0; column < pattern.perCell(); column++) {
        int width = widths[pattern.group(cell, column)];
        int to = blocks[pattern.entry(cell, row, column)];
        for (int i = 0; i < widths[group]; i++) {
          for (int j = 0; j < width; j++) {
            values[to + i * rowLengths[group] + j] += dense[from + i * size + j];
          }
        }
        from += width;
      }
      denseRow += widths[group];
    }
  }

  /**
   * Adds a block whose rows are {@code down} apart in its array, and its columns {@code across}.
   */
  public void addBlock(int row, int column, double[] block, int first, int down, int across) {
    int to = blocks[pattern.find(row, column)];
    for (int i = 0; i < widths[row]; i++) {
      for (int j = 0; j < widths[column]; j++) {
        values[to + i * rowLengths[row] + j] += block[first + i * down + j * across];
      }
    }
  }

  /** Adds {@code weight a b^T} to the block that couples two groups of one cell. */
  public void addRankOne(int row, int column, double weight, double[] vectors, int a, int b) {
    int to = blocks[pattern.find(row, column)];
    for (int i = 0; i < widths[row]; i++) {
      for (int j = 0; j < widths[row]; j++) {
        values[to + i * rowLengths[row] + j] += weight * vectors[a + i] * vectors[b + j];
      }
    }
  }

  /**
   * Confines a group of two or three unknowns to the range of a projection P: multiplies its rows
   * and columns by P, and adds a multiple of I - P to its diagonal block.
   */
  public void project(int group, double[] projections, int first) {
    int width = widths[group];
    int diagonal = blocks[pattern.find(group, group)];
    double scale = 0;
    for (int i = 0; i < width; i++) {
      scale += values[diagonal + i * rowLengths[group] + i] / width;
    }
    int start = blocks[pattern.starts()[group]];
    for (int column = 0; column < rowLengths[group]; column++) {
      Constraints.multiply(projections, first, width, values, start + column, rowLengths[group]);
    }
    for (int entry = pattern.starts()[group]; entry < pattern.starts()[group + 1]; entry++) {
      int other = pattern.neighbours()[entry];
      int block = blocks[pattern.find(other, group)];
      for (int i = 0; i < widths[other]; i++) {
        Constraints.multiply(projections, first, width, values, block + i * rowLengths[other], 1);
      }
    }
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < width; j++) {
        values[diagonal + i * rowLengths[group] + j] +=
            scale * ((i == j ? 1 : 0) - projections[first + i * width + j]);
      }
    }
  }

  /** Hands the values to PETSc. Collective. */
  public void publish() {
    matrix.set(rows, values);
  }

  @Override
  public void close() {
    matrix.close();
  }
}
