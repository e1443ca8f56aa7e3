package calve.verification;

import calve.fem.DirichletCondition;
import calve.geometry.slab.KuhnMesh;
import calve.mesh.RootMesh;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The floating ice of {@code calve bench}, 300 m thick, and its crack. Its front is at the greatest
 * x.
 */
public enum BenchmarkIce {
  /**
   * 1500 by 600 m between slip walls, in cubes. The resolution is their number through the
   * thickness.
   */
  SLAB(1500, 600),

  /**
   * 100 by 50 km between fixed walls, in three layers under water and one above. The resolution is
   * the number of cells across it.
   */
  SHELF(100_000, 50_000);

  static final double FREEBOARD = 30;
  private static final double THICKNESS = 300;

  final double length;
  final double width;

  BenchmarkIce(double length, double width) {
    this.length = length;
    this.width = width;
  }

  /** Of a cell, on the map. */
  double side(int resolution) {
    return (this == SLAB ? THICKNESS : width) / resolution;
  }

  RootMesh mesh(int resolution, double stretch) {
    double side = side(resolution);
    return KuhnMesh.mesh(
        planes(0, side * stretch, length / side),
        planes(0, side * stretch, width / side),
        this == SLAB
            ? planes(FREEBOARD - THICKNESS, side, resolution)
            : new double[] {-270, -180, -90, 0, FREEBOARD});
  }

  DirichletCondition wall() {
    return this == SLAB
        ? new DirichletCondition.Slip()
        : new DirichletCondition.Driven(
            new boolean[] {true, true, true}, (position, step, out) -> Arrays.fill(out, 0));
  }

  /**
   * The distance from a crack that is one cell wide, at four fifths of the length. Unless it cuts
   * the ice right through, it spans half the width, and of the slab the upper half alone.
   */
  double distanceFromCrack(double x, double y, double z, double side, boolean cuts) {
    double along = Math.max(0, Math.max(0.8 * length - side - x, x - 0.8 * length));
    double across = cuts ? 0 : Math.max(0, y - width / 2);
    double below = cuts || this == SHELF ? 0 : Math.max(0, FREEBOARD - THICKNESS / 2 - z);
    return Math.sqrt(along * along + across * across + below * below);
  }

  private static double[] planes(double first, double side, double cells) {
    return IntStream.rangeClosed(0, (int) Math.round(cells))
        .mapToDouble(i -> first + i * side)
        .toArray();
  }
}
