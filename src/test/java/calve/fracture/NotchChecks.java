package calve.fracture;

import static calve.fracture.FractureTest.note;
import static calve.fracture.Shelf.EAST;
import static calve.fracture.Shelf.NORTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.fracture.notches.CrackRefinement;
import calve.fracture.notches.Footprint;
import calve.fracture.notches.Notch;
import calve.fracture.notches.PlacedRegion;
import calve.fracture.notches.Region;
import calve.mesh.RefinementRule;
import calve.mesh.RootMesh;
import calve.mesh.query.CellShape;
import calve.parallel.Ranks;
import calve.spatial.IceSide;
import calve.spatial.Interval;
import calve.spatial.MapPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;

/** Notches, regions, and the mesh around them. */
final class NotchChecks {
  private NotchChecks() {}

  static void run(Ranks ranks) {
    for (int dimension = 2; dimension <= 3; dimension++) {
      try (Shelf shelf = Shelf.of(dimension, ranks)) {
        notchOnMeshPlanesIsOneLayerOfItsSize(shelf);
        regionIsInMapCoordinates(shelf);
      }
      refinementStopsAtCrackSize(dimension, ranks);
    }
    RefinementRule uneven =
        (corners, surface, base) -> CellShape.size(corners, 3) > 14 + corners[1] / 10;
    try (Shelf shelf = Shelf.of(Shelf.root(3, 45, 3), ranks, uneven)) {
      Random random = new Random(5);
      for (int trial = 0; trial < 8; trial++) {
        crookedNotchIsOneLayerWithoutHoles(shelf, 2 + trial, random);
      }
      ringCutsOutAPiece(shelf);
    }
  }

  private static void notchOnMeshPlanesIsOneLayerOfItsSize(Shelf shelf) {
    Interval y = new Interval(NORTH + 50, NORTH + 120);
    double across = shelf.mesh().dimension() == 3 ? 70 : 1;
    for (IceSide side : IceSide.values()) {
      for (Notch.Line line : List.of(new Notch.AtX(EAST + 250), new Notch.FromFront(150))) {
        boolean[] cells = shelf.footprint().place(new Notch(line, y, 30, side)).cells(shelf.mesh());
        double[] outside =
            shelf.field(
                (x, unused, z) ->
                    x < 250 || x > 260 || (side == IceSide.BASE ? z > -60 : z < -20) ? 1 : 0);
        assertThat(shelf.volume(cell -> cells[cell])).isCloseTo(300 * across, within(1e-6));
        assertThat(
                shelf.volume(c -> cells[c] && Arrays.stream(shelf.atCorners(outside, c)).sum() > 0))
            .isZero();
      }
    }
    Notch scratch =
        new Notch(
            new Notch.AtX(EAST + 253), new Interval(NORTH + 51, NORTH + 52), 0.1, IceSide.SURFACE);
    assertThat(shelf.footprint().place(scratch).touches(shelf.mesh())).isTrue();
    Notch beyond = new Notch(new Notch.AtX(250), Interval.ALL, 30, IceSide.SURFACE);
    assertThat(shelf.footprint().place(beyond).touches(shelf.mesh())).isFalse();
  }

  /** The trace is a graph over y, so the side that a point is on is known without the product. */
  private static void crookedNotchIsOneLayerWithoutHoles(Shelf shelf, int points, Random random) {
    double step = 300.0 / (points - 1);
    double[] xs = random.doubles(points, 100, 300).toArray();
    List<MapPoint> trace = new ArrayList<>();
    for (int i = 0; i < points; i++) {
      trace.add(new MapPoint(EAST + xs[i], NORTH - 50 + i * step));
    }
    double[] side =
        shelf.field(
            (x, y, z) -> {
              int i = (int) ((y + 50) / step);
              return x - xs[i] - (xs[i + 1] - xs[i]) * ((y + 50) / step - i);
            });
    boolean[] cells = through(shelf, trace);
    for (int cell = 0; cell < cells.length; cell++) {
      DoubleSummaryStatistics sides =
          Arrays.stream(shelf.atCorners(side, cell)).summaryStatistics();
      boolean straddles = sides.getMin() < 0 && sides.getMax() > 0;
      if (points == 2) {
        assertThat(cells[cell]).as("a plane takes just the cells it cuts").isEqualTo(straddles);
      } else if (straddles) {
        assertThat(cells[cell]).as("a hole").isTrue();
      }
    }
    // A bend may also pass through a cell between its corners, but such cells are few.
    double straddling =
        shelf.volume(
            cell ->
                Arrays.stream(shelf.atCorners(side, cell)).map(Math::signum).distinct().count()
                    > 1);
    assertThat(shelf.volume(cell -> cells[cell])).isBetween(0.999 * straddling, 1.3 * straddling);
    note("crooked notch", shelf.volume(cell -> cells[cell]));
  }

  private static void ringCutsOutAPiece(Shelf shelf) {
    List<MapPoint> ring = new ArrayList<>();
    for (int i = 0; i <= 60; i++) {
      double angle = 2 * Math.PI * (i % 60) / 60;
      ring.add(new MapPoint(EAST + 200 + 70 * Math.cos(angle), NORTH + 90 + 70 * Math.sin(angle)));
    }
    boolean[] cells = through(shelf, ring);
    double[] radius = shelf.field((x, y, z) -> Math.hypot(x - 200, y - 90));
    for (int cell = 0; cell < cells.length; cell++) {
      DoubleSummaryStatistics radii =
          Arrays.stream(shelf.atCorners(radius, cell)).summaryStatistics();
      if (radii.getMin() < 69.8 && radii.getMax() > 70) {
        assertThat(cells[cell]).as("a hole").isTrue();
      } else if (radii.getMax() < 69.8 || radii.getMin() > 80) {
        assertThat(cells[cell]).as("a second layer").isFalse();
      }
    }
  }

  private static boolean[] through(Shelf shelf, List<MapPoint> trace) {
    Notch notch = new Notch(new Notch.Trace(trace), Interval.ALL, Notch.THROUGH, IceSide.SURFACE);
    return shelf.footprint().place(notch).cells(shelf.mesh());
  }

  private static void regionIsInMapCoordinates(Shelf shelf) {
    for (Region region :
        List.of(Regions.ofX(EAST + 230, EAST + 270), Regions.ofFromFront(130, 170))) {
      PlacedRegion placed = shelf.footprint().place(region);
      for (double x : new double[] {229, 231, 269, 271}) {
        double[] point =
            shelf.mesh().dimension() == 3 ? new double[] {x, 7, 0} : new double[] {x, 0};
        assertThat(placed.contains(point)).isEqualTo(x > 230 && x < 270);
      }
      assertThat(placed.largestCell(shelf.mesh())).isCloseTo(10, within(1e-9));
    }
    assertThat(shelf.footprint().place(Regions.ofX(230, 270)).largestCell(shelf.mesh())).isZero();
  }

  /** Bisection of cubes of 50 m gives exactly cubes of 12.5 m, and must stop there. */
  private static void refinementStopsAtCrackSize(int dimension, Ranks ranks) {
    RootMesh root = Shelf.root(dimension, 50, 2);
    for (int vertex = 0; vertex < root.vertexCount(); vertex++) {
      int z = dimension * (vertex + 1) - 1;
      root.coordinates()[z] = root.coordinates()[z] == 0 ? -40 : root.coordinates()[z];
    }
    PlacedRegion region = new Footprint(root).place(Regions.ofX(EAST + 187.5, EAST + 212.5));
    RefinementRule rule = new CrackRefinement(dimension, region, List.of(), 12.5, 12.5);
    try (Shelf shelf = Shelf.of(root, ranks, rule)) {
      CellShape shape = new CellShape(shelf.mesh());
      double[] distance = shelf.field((x, y, z) -> Math.abs(x - 200));
      for (int cell = 0; cell < shelf.mesh().cellCount(); cell++) {
        double middle = Arrays.stream(shelf.atCorners(distance, cell)).average().orElseThrow();
        double size = CellShape.size(shape.corners(cell), dimension);
        if (middle < 25 || middle > 100) {
          assertThat(size).isCloseTo(middle < 25 ? 12.5 : 50, within(1e-9));
        }
      }
      note("refined cells", (double) shelf.mesh().globalCellCount());
    }
  }
}
