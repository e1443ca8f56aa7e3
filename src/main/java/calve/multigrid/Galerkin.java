package calve.multigrid;

import static calve.multigrid.Prolongation.MOST;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;

/**
 * The Galerkin coarse matrix {@code P^T A P}, as {@code M + M^T} for the product M with one
 * triangle of A and half its diagonal. Each rank multiplies its own share, so no message is needed.
 */
final class Galerkin {
  private final BlockMatrix coarse;
  private final BlockMatrix fine;
  private final Prolongation prolongation;
  private final int width;

  /**
   * For one row: the aggregates that it reaches, the place of each among them, and their number.
   */
  private final int[] reached;

  private final int[] places;
  private int count;

  /** The row's forces from the six motions of each of those, and from those of one neighbour. */
  private double[] forces = new double[0];

  private final double[] block = new double[36];

  private Galerkin(BlockMatrix fine, Prolongation prolongation) {
    this.fine = fine;
    this.prolongation = prolongation;
    width = fine.width;
    reached = new int[prolongation.coarse.size()];
    places = new int[reached.length];
    coarse = new BlockMatrix(prolongation.coarse, 6, pairs());
  }

  static BlockMatrix product(BlockMatrix fine, Prolongation prolongation) {
    Galerkin product = new Galerkin(fine, prolongation);
    product.multiply();
    return product.coarse;
  }

  private void multiply() {
    for (int row = 0; row < fine.order.length; row++) {
      int point = fine.order[row];
      reach(row);
      Arrays.fill(forces, 0, count * 6 * width, 0);
      collect(point, point, fine.diagonal, point, 0.5);
      for (int entry = fine.starts[row]; entry < fine.starts[row + 1]; entry++) {
        collect(point, fine.columns[entry], fine.values, entry, 1);
      }
      for (int place = 0; place < count; place++) {
        shiftRotationCentre(
            coarse.points.places(), reached[place], point, forces, place * 6 * width);
        for (int at = point * MOST;
            at < (point + 1) * MOST && prolongation.weights[at] != 0;
            at++) {
          addToCoarse(point, at, place);
        }
      }
    }
  }

  private int[] pairs() {
    LongOpenHashSet found = new LongOpenHashSet();
    int most = 0;
    for (int row = 0; row < fine.order.length; row++) {
      int point = fine.order[row];
      reach(row);
      most = Math.max(most, count);
      for (int at = point * MOST; at < (point + 1) * MOST && prolongation.weights[at] != 0; at++) {
        for (int place = 0; place < count; place++) {
          int own = prolongation.aggregates[at];
          found.add((long) Math.max(own, reached[place]) << 32 | Math.min(own, reached[place]));
        }
      }
    }
    forces = new double[most * 6 * width];
    long[] keys = found.toLongArray();
    int[] pairs = new int[2 * keys.length];
    Arrays.setAll(pairs, at -> (int) (keys[at / 2] >> (at % 2 * 32)));
    return pairs;
  }

  private void reach(int row) {
    count = 0;
    for (int entry = fine.starts[row]; entry <= fine.starts[row + 1]; entry++) {
      int other = entry < fine.starts[row + 1] ? fine.columns[entry] : fine.order[row];
      for (int at = other * MOST; at < (other + 1) * MOST && prolongation.weights[at] != 0; at++) {
        int aggregate = prolongation.aggregates[at];
        if (places[aggregate] >= count || reached[places[aggregate]] != aggregate) {
          places[aggregate] = count;
          reached[count++] = aggregate;
        }
      }
    }
  }

  /** Adds one block's forces, for rotations about the row's own point. */
  private void collect(int point, int other, double[] blocks, int index, double share) {
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < 6; j++) {
        block[6 * i + j] = j < width ? blocks[(index * width + i) * width + j] : 0;
      }
    }
    shiftRotationCentre(fine.points.places(), point, other, block, 0);
    for (int at = other * MOST; at < (other + 1) * MOST && prolongation.weights[at] != 0; at++) {
      double weight = share * prolongation.weights[at];
      int to = places[prolongation.aggregates[at]] * 6 * width;
      for (int k = 0; k < 6 * width; k += 3) {
        forces[to + k] += weight * block[k];
        forces[to + k + 1] += weight * block[k + 1];
        forces[to + k + 2] += weight * block[k + 2];
      }
    }
  }

  /** Turns forces from rotations about a fine point into those from rotations about a centre. */
  private void shiftRotationCentre(
      double[] centres, int centre, int point, double[] rows, int first) {
    double[] x = fine.points.places();
    double dx = x[3 * point] - centres[3 * centre];
    double dy = x[3 * point + 1] - centres[3 * centre + 1];
    double dz = x[3 * point + 2] - centres[3 * centre + 2];
    for (int at = first; at < first + 6 * width; at += 6) {
      rows[at + 3] += dy * rows[at + 2] - dz * rows[at + 1];
      rows[at + 4] += dz * rows[at] - dx * rows[at + 2];
      rows[at + 5] += dx * rows[at + 1] - dy * rows[at];
    }
  }

  private void addToCoarse(int point, int slot, int place) {
    int own = prolongation.aggregates[slot];
    int other = reached[place];
    if (coarse.isStored(own, other)) {
      add(point, slot, place, coarse.holder(own, other), coarse.find(own, other), 6, 1);
    }
    if (coarse.isStored(other, own)) {
      add(point, slot, place, coarse.holder(other, own), coarse.find(other, own), 1, 6);
    }
  }

  /**
   * Adds the forces, and their moments about an aggregate's centre, to a block or its transpose.
   */
  private void add(
      int point, int slot, int place, double[] target, int first, int down, int across) {
    double weight = prolongation.weights[slot];
    double[] x = fine.points.places();
    double[] centres = coarse.points.places();
    int centre = 3 * prolongation.aggregates[slot];
    double dx = x[3 * point] - centres[centre];
    double dy = x[3 * point + 1] - centres[centre + 1];
    double dz = x[3 * point + 2] - centres[centre + 2];
    for (int j = 0; j < 6; j++) {
      int from = place * 6 * width + j;
      int to = first + j * across;
      double fx = weight * forces[from];
      double fy = weight * forces[from + 6];
      double fz = weight * forces[from + 12];
      target[to] += fx;
      target[to + down] += fy;
      target[to + 2 * down] += fz;
      target[to + 3 * down] += dy * fz - dz * fy;
      target[to + 4 * down] += dz * fx - dx * fz;
      target[to + 5 * down] += dx * fy - dy * fx;
      if (width == 6) {
        target[to + 3 * down] += weight * forces[from + 18];
        target[to + 4 * down] += weight * forces[from + 24];
        target[to + 5 * down] += weight * forces[from + 30];
      }
    }
  }
}
