package calve.fracture;

import calve.fracture.notches.Footprint;
import calve.geometry.Meshing;
import calve.geometry.slab.Slab;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.mesh.RootMesh;
import calve.mesh.Simplex;
import calve.parallel.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A floating slab, 400 m long, 100 m thick and in 3D 200 m wide, that lies far from the map's
 * origin, with fields given by formulas in the slab's own coordinates.
 */
record Shelf(Footprint footprint, Mesh mesh) implements AutoCloseable {
  static final double LENGTH = 400;
  static final double WIDTH = 200;
  static final double THICKNESS = 100;
  static final double SURFACE = 10;
  static final double EAST = 2_000_000;
  static final double NORTH = -700_000;

  /** A function of position; y is 0 in 2D. */
  interface Formula {
    double at(double x, double y, double z);
  }

  static RootMesh root(int dimension, double size, int layers) {
    OptionalDouble width = dimension == 3 ? OptionalDouble.of(WIDTH) : OptionalDouble.empty();
    RootMesh box =
        new Slab(LENGTH, THICKNESS, width, SURFACE - THICKNESS).mesh(Meshing.of(size, layers));
    return new RootMesh(
        dimension,
        dimension == 3 ? new double[] {EAST, NORTH, 0} : new double[] {EAST, 0},
        box.coordinates(),
        box.surface(),
        box.base(),
        box.cells(),
        box.faceTags(),
        box.faceNames());
  }

  static Shelf of(RootMesh root, Ranks ranks, RefinementRule rule) {
    return new Shelf(new Footprint(root), Mesh.distribute(root, ranks, rule));
  }

  /** In squares or cubes of 10 m. */
  static Shelf of(int dimension, Ranks ranks) {
    return of(root(dimension, 10, 10), ranks, RefinementRule.NONE);
  }

  /** The damage at a distance from a crack whose length scale is 20 m: broken within 19 m. */
  static double crack(double distance) {
    return Math.exp(-Math.max(0, Math.abs(distance) - 5.1) / 20);
  }

  /** The width in 3D, and 1 in 2D. */
  double width() {
    return mesh.dimension() == 3 ? WIDTH : 1;
  }

  double[] field(Formula formula) {
    int dimension = mesh.dimension();
    double[] at = mesh.initial();
    return IntStream.range(0, mesh.vertices().size())
        .mapToDouble(
            v ->
                formula.at(
                    at[dimension * v],
                    dimension == 3 ? at[3 * v + 1] : 0,
                    at[dimension * (v + 1) - 1]))
        .toArray();
  }

  /** The vertices' coordinates after a motion, given by the new x, y and z. */
  double[] moved(Formula x, Formula y, Formula z) {
    int dimension = mesh.dimension();
    List<double[]> axes =
        dimension == 3 ? List.of(field(x), field(y), field(z)) : List.of(field(x), field(z));
    double[] moved = new double[mesh.initial().length];
    Arrays.setAll(moved, at -> axes.get(at % dimension)[at / dimension]);
    return moved;
  }

  /** A field's values at one cell's corners. */
  double[] atCorners(double[] field, int cell) {
    int corners = mesh.dimension() + 1;
    return Arrays.stream(mesh.cellVertices(), cell * corners, (cell + 1) * corners)
        .mapToDouble(vertex -> field[vertex])
        .toArray();
  }

  double volume(IntPredicate cells) {
    int dimension = mesh.dimension();
    return mesh.ranks()
        .sum(
            IntStream.range(0, mesh.cellCount())
                .filter(cells)
                .mapToDouble(
                    cell ->
                        Simplex.volume(
                            dimension, mesh.initial(), mesh.cellVertices(), cell * (dimension + 1)))
                .sum());
  }

  boolean[] tags(String... names) {
    boolean[] chosen = new boolean[mesh.faceNames().size()];
    for (int tag = 0; tag < chosen.length; tag++) {
      chosen[tag] = List.of(names).contains(mesh.faceNames().get(tag).get(0));
    }
    return chosen;
  }

  @Override
  public void close() {
    mesh.close();
  }
}
