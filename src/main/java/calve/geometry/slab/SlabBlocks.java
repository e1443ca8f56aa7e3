package calve.geometry.slab;

import calve.mesh.RootBlock;
import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import calve.spatial.BoundingBox;
import calve.spatial.Interval;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A large slab's mesh, in tiles of whole columns. The cells are those of the whole mesh. */
final class SlabBlocks implements RootBlocks {
  private static final int TILES = 50_000;

  private final Slab slab;
  private final double[][] planes;
  private final RootMesh survey;

  /** Along x and y, the planes at which tiles meet and end. A section has one tile across. */
  private final int[][] borders = {{0, 1}, {0, 1}};

  SlabBlocks(Slab slab, double[][] planes, RootMesh survey) {
    this.slab = slab;
    this.planes = planes;
    this.survey = survey;
    double columns = (planes[0].length - 1.0) * (planes.length == 3 ? planes[1].length - 1 : 1);
    int side = (int) Math.ceil(Math.pow(columns / TILES, 1.0 / (planes.length - 1)));
    for (int axis = 0; axis < planes.length - 1; axis++) {
      int last = planes[axis].length - 1;
      // The faces that a step lays bare must lie within a tile.
      int step = axis == 0 ? Arrays.binarySearch(planes[0], stepStart()) : -1;
      borders[axis] =
          IntStream.rangeClosed(0, last)
              .filter(i -> i == last || (i % side == 0 && i != step))
              .toArray();
    }
  }

  static double cellCount(double[][] planes) {
    return Arrays.stream(planes)
        .mapToDouble(axis -> axis.length - 1)
        .reduce(planes.length == 2 ? 2 : 6, (a, b) -> a * b);
  }

  @Override
  public RootMesh survey() {
    return survey;
  }

  @Override
  public double cellCount() {
    return cellCount(planes);
  }

  @Override
  public int count() {
    return (borders[0].length - 1) * (borders[1].length - 1);
  }

  @Override
  public RootBlock block(int index) {
    double[][] own = planesOf(index);
    RootMesh tile = KuhnMesh.of(own);
    if (own[0][own[0].length - 1] > stepStart()) {
      tile = slab.step().orElseThrow().cut(tile, slab.length());
    }
    openInnerSides(tile, own);
    long[] keys = new long[tile.vertexCount()];
    for (int at = 0; at < tile.coordinates().length; at++) {
      double[] axis = planes[at % planes.length];
      keys[at / planes.length] =
          keys[at / planes.length] * axis.length
              + Arrays.binarySearch(axis, tile.coordinates()[at]);
    }
    return new RootBlock(tile, keys);
  }

  @Override
  public BoundingBox bounds(int index) {
    double[][] own = planesOf(index);
    Interval y =
        own.length == 3 ? new Interval(own[1][0], own[1][own[1].length - 1]) : new Interval(0, 0);
    return new BoundingBox(new Interval(own[0][0], own[0][own[0].length - 1]), y, Interval.ALL);
  }

  private double stepStart() {
    return slab.length() - slab.step().map(FrontStep::length).orElse(-1.0);
  }

  private double[][] planesOf(int index) {
    int across = borders[1].length - 1;
    double[][] own = planes.clone();
    for (int axis = 0; axis < planes.length - 1; axis++) {
      int tile = axis == 0 ? index / across : index % across;
      own[axis] =
          Arrays.copyOfRange(planes[axis], borders[axis][tile], borders[axis][tile + 1] + 1);
    }
    return own;
  }

  /** Takes the tags off the sides at which the slab goes on. Tags 2a and 2a + 1 end the axis a. */
  private void openInnerSides(RootMesh tile, double[][] own) {
    int dimension = planes.length;
    int[] tags = tile.faceTags();
    for (int face = 0; face < tags.length; face++) {
      if (tags[face] == RootMesh.INTERIOR) {
        continue;
      }
      int axis = tags[face] / 2;
      boolean upper = tags[face] % 2 == 1;
      double side = own[axis][upper ? own[axis].length - 1 : 0];
      boolean inner = side != planes[axis][upper ? planes[axis].length - 1 : 0];
      for (int i = 1; i <= dimension; i++) {
        inner &=
            tile.coordinates()[
                    dimension * Faces.vertex(tile.cells(), dimension + 1, face, i) + axis]
                == side;
      }
      tags[face] = inner ? RootMesh.INTERIOR : tags[face];
    }
  }
}
