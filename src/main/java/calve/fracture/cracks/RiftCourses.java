package calve.fracture.cracks;

import calve.fracture.Depths;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import calve.mesh.query.CellShape;
import calve.mesh.query.ConnectedComponents;
import calve.spatial.IceSide;
import calve.spatial.MapPoint;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Finds where broken ice passes through the whole thickness. Only their points at half depth, at
 * the surface and at the base travel, each crack's to one rank, and all ranks then get the courses.
 */
final class RiftCourses {
  /** The numbers of a gathered point: its crack, level, x, y, reach and the ice's thickness. */
  private static final int WIDTH = 6;

  private static final int SURFACE = 0;
  private static final int MIDDLE = 1;
  private static final int BASE = 2;

  private final Mesh mesh;
  private final ConnectedComponents cracks;
  private final DoubleArrayList points = new DoubleArrayList();

  /** Collective. */
  RiftCourses(Mesh mesh, double[] damage) {
    this.mesh = mesh;
    cracks = Crevasses.openCracks(mesh, damage, Rift.PARTED);
    boolean[] fromSurface = cracks.having(Depths.on(mesh, IceSide.SURFACE), mesh.ranks());
    boolean[] fromBase = cracks.having(Depths.on(mesh, IceSide.BASE), mesh.ranks());
    CellShape shape = new CellShape(mesh);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int[] edge : Simplex.edges(3)) {
        int a = mesh.cellVertices()[4 * cell + edge[0]];
        int b = mesh.cellVertices()[4 * cell + edge[1]];
        int crack = cracks.ofVertex()[a];
        if (crack >= 0 && crack == cracks.ofVertex()[b] && fromSurface[crack] && fromBase[crack]) {
          addEdge(a, b, CellShape.size(shape.corners(cell), 3));
        }
      }
    }
  }

  /** The rifts' courses in the mesh's own coordinates, by their first tips. Collective. */
  List<List<MapPoint>> trace() {
    double[] all = ofOwnCracks();
    STRtree atSides = new STRtree();
    for (int at = 0; at < all.length; at += WIDTH) {
      if (all[at + 1] != MIDDLE) {
        atSides.insert(new Envelope(all[at + 2], all[at + 2], all[at + 3], all[at + 3]), at);
      }
    }
    Map<Integer, PointChain> chains = new TreeMap<>();
    for (int at = 0; at < all.length; at += WIDTH) {
      if (all[at + 1] == MIDDLE && isThrough(all, at, atSides)) {
        chains
            .computeIfAbsent((int) all[at], crack -> new PointChain())
            .add(new MapPoint(all[at + 2], all[at + 3]), all[at + 4]);
      }
    }
    List<List<MapPoint>> courses =
        onAllRanks(chains.values().stream().flatMap(chain -> chain.courses().stream()).toList());
    courses.sort(Comparator.comparing(course -> course.get(0), PointChain.ORDER));
    return courses;
  }

  /** The cracks are dealt out to the ranks in turn. Collective. */
  private double[] ofOwnCracks() {
    DoubleArrayList[] dealt = new DoubleArrayList[mesh.ranks().size()];
    Arrays.setAll(dealt, rank -> new DoubleArrayList());
    for (int at = 0; at < points.size(); at += WIDTH) {
      dealt[(int) points.getDouble(at) % dealt.length].addAll(points.subList(at, at + WIDTH));
    }
    double[][] own =
        mesh.ranks()
            .route(
                Arrays.stream(dealt).map(DoubleArrayList::toDoubleArray).toArray(double[][]::new));
    return Arrays.stream(own).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Each course travels as its number of points, and then their x and y. Collective. */
  private List<List<MapPoint>> onAllRanks(List<List<MapPoint>> own) {
    DoubleArrayList packed = new DoubleArrayList();
    for (List<MapPoint> course : own) {
      packed.add(course.size());
      course.forEach(point -> packed.addAll(DoubleArrayList.of(point.x(), point.y())));
    }
    double[] all = mesh.ranks().gatherAll(packed.toDoubleArray());
    List<List<MapPoint>> courses = new ArrayList<>();
    for (int at = 0; at < all.length; at += 1 + 2 * (int) all[at]) {
      int first = at + 1;
      courses.add(
          IntStream.range(0, (int) all[at])
              .mapToObj(i -> new MapPoint(all[first + 2 * i], all[first + 2 * i + 1]))
              .toList());
    }
    return courses;
  }

  /** A deep crevasse that runs on from a rift is no part of it. A rift may lean a little. */
  private static boolean isThrough(double[] all, int middle, STRtree atSides) {
    Envelope near =
        new Envelope(all[middle + 2], all[middle + 2], all[middle + 3], all[middle + 3]);
    near.expandBy(Math.max(all[middle + 4], all[middle + 5] / 4));
    boolean[] reaches = new boolean[3];
    atSides.query(
        near, item -> reaches[(int) all[(Integer) item + 1]] |= all[(Integer) item] == all[middle]);
    return reaches[SURFACE] && reaches[BASE];
  }

  private void addEdge(int a, int b, double size) {
    double aboveA = aboveMiddle(a);
    double aboveB = aboveMiddle(b);
    if (aboveA > 0 && aboveB <= 0) {
      add(MIDDLE, b, a, aboveB / (aboveB - aboveA), size);
    } else if (aboveB > 0 && aboveA <= 0) {
      add(MIDDLE, a, b, aboveA / (aboveA - aboveB), size);
    }
    addIfOnSide(a, size);
    addIfOnSide(b, size);
  }

  private void addIfOnSide(int vertex, double size) {
    if (Depths.isOn(mesh, vertex, IceSide.SURFACE)) {
      add(SURFACE, vertex, vertex, 0, size);
    } else if (Depths.isOn(mesh, vertex, IceSide.BASE)) {
      add(BASE, vertex, vertex, 0, size);
    }
  }

  private double aboveMiddle(int vertex) {
    return Depths.of(mesh, vertex, IceSide.BASE) - Depths.of(mesh, vertex, IceSide.SURFACE);
  }

  private void add(int level, int from, int to, double share, double size) {
    double[] at = mesh.initial();
    points.add(cracks.ofVertex()[from]);
    points.add(level);
    points.add(at[3 * from] + share * (at[3 * to] - at[3 * from]));
    points.add(at[3 * from + 1] + share * (at[3 * to + 1] - at[3 * from + 1]));
    points.add(size);
    points.add(mesh.surface()[from] - mesh.base()[from]);
  }
}
