package calve.fem;

import calve.mesh.Mesh;
import java.util.Arrays;

/** Which groups of unknowns share one of this rank's cells, as compressed rows. */
public final class Sparsity {
  private final int perCell;
  private final int[] cellGroups;
  private final int[] starts;
  private final int[] neighbours;

  /** For each pair of a cell's groups, the second's place in the first's row. */
  private final char[] places;

  /** {@code cellGroups} lists {@code perCell} of the {@code count} groups for each cell. */
  public Sparsity(int[] cellGroups, int perCell, int count) {
    this.perCell = perCell;
    this.cellGroups = cellGroups;
    int[] useStarts = new int[count + 1];
    int[] uses = invert(cellGroups, useStarts);
    starts = new int[count + 1];
    places = new char[Math.multiplyExact(cellGroups.length, perCell)];
    int[] found = new int[Math.max(16, 4 * count)];
    int[] place = new int[count];
    int[] seenIn = new int[count];
    Arrays.fill(seenIn, -1);
    for (int group = 0; group < count; group++) {
      int end = starts[group];
      int most = end + (useStarts[group + 1] - useStarts[group]) * perCell;
      found = most > found.length ? Arrays.copyOf(found, most + most / 2) : found;
      for (int use = useStarts[group]; use < useStarts[group + 1]; use++) {
        int first = uses[use] - uses[use] % perCell;
        for (int other = first; other < first + perCell; other++) {
          if (seenIn[cellGroups[other]] != group) {
            seenIn[cellGroups[other]] = group;
            found[end++] = cellGroups[other];
          }
        }
      }
      Arrays.sort(found, starts[group], end);
      starts[group + 1] = end;
      for (int at = starts[group]; at < end; at++) {
        place[found[at]] = at - starts[group];
      }
      for (int use = useStarts[group]; use < useStarts[group + 1]; use++) {
        int first = uses[use] - uses[use] % perCell;
        for (int other = 0; other < perCell; other++) {
          places[uses[use] * perCell + other] = (char) place[cellGroups[first + other]];
        }
      }
    }
    neighbours = Arrays.copyOf(found, starts[count]);
  }

  /** The pattern of a linear field. */
  public static Sparsity ofVertices(Mesh mesh) {
    return new Sparsity(mesh.cellVertices(), mesh.dimension() + 1, mesh.vertices().size());
  }

  public int perCell() {
    return perCell;
  }

  /** For each group, and one more, where its row starts in {@link #neighbours}. */
  public int[] starts() {
    return starts;
  }

  /** Each row ascends. */
  public int[] neighbours() {
    return neighbours;
  }

  /** A cell's group. */
  public int group(int cell, int local) {
    return cellGroups[cell * perCell + local];
  }

  /** The entry that couples two of a cell's groups. */
  public int entry(int cell, int row, int column) {
    int use = cell * perCell + row;
    return starts[cellGroups[use]] + places[use * perCell + column];
  }

  /**
   * Adds a linear cell's mass matrix, from a weight at each point of the rule of degree 2.
   *
   * @param far that rule's {@link Quadrature#farCoordinate}
   */
  public void addMass(int cell, double far, double[] weights, double[] values) {
    double rise = 1 - perCell * far;
    double a = far * rise * weights[0];
    double b = far * rise * weights[1];
    double c = far * rise * weights[2];
    double last = perCell == 4 ? far * rise * weights[3] : 0;
    double common = far / rise * (a + b + c + last);
    for (int row = 0, use = cell * perCell; row < perCell; row++, use++) {
      int start = starts[cellGroups[use]];
      int at = use * perCell;
      double ofRow = common + far * rise * weights[row];
      values[start + places[at]] += ofRow + a;
      values[start + places[at + 1]] += ofRow + b;
      values[start + places[at + 2]] += ofRow + c;
      if (perCell == 4) {
        values[start + places[at + 3]] += ofRow + last;
      }
      values[start + places[at + row]] += rise * rise * weights[row];
    }
  }

  /** The entry that couples two groups, which must share a cell. */
  public int find(int row, int column) {
    return Arrays.binarySearch(neighbours, starts[row], starts[row + 1], column);
  }

  /** For each group in turn, the positions in {@code cellGroups} that name it. */
  private static int[] invert(int[] cellGroups, int[] useStarts) {
    for (int group : cellGroups) {
      useStarts[group + 1]++;
    }
    for (int group = 1; group < useStarts.length; group++) {
      useStarts[group] += useStarts[group - 1];
    }
    int[] next = useStarts.clone();
    int[] uses = new int[cellGroups.length];
    for (int use = 0; use < cellGroups.length; use++) {
      uses[next[cellGroups[use]]++] = use;
    }
    return uses;
  }
}
