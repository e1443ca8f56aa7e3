package calve.mesh;

import calve.failure.BadInput;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.text.Format;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One rank's part of a conforming mesh of triangles or tetrahedra. There are no ghost cells, and a
 * rank may have no cells at all.
 *
 * <p>A mesh never changes: refining, coarsening or removing cells makes a new one, and each must be
 * closed. Whatever makes or closes a mesh is collective. Getters return the arrays themselves,
 * which must not be changed. The cells, their corners' order and all keys are the same on any
 * number of ranks.
 */
public final class Mesh implements AutoCloseable {
  private final Ranks ranks;
  private final int dimension;
  private final double[] origin;
  private final List<List<String>> faceNames;
  private final Topology topology;
  private final long globalCellCount;
  private final long[] roots;
  private final long[] paths;
  private final int[] faceTags;
  private final double[] initial;
  private final double[] surface;
  private final double[] base;

  Mesh(
      Ranks ranks,
      double[] origin,
      List<List<String>> faceNames,
      Leaves leaves,
      Topology topology) {
    this.ranks = ranks;
    this.origin = origin;
    this.faceNames = List.copyOf(faceNames);
    this.topology = topology;
    dimension = leaves.dimension;
    globalCellCount = ranks.sum((long) leaves.count);
    int[] cells = topology.cellSources;
    int corners = leaves.corners;
    roots = Arrays.stream(cells).mapToLong(cell -> leaves.roots[cell]).toArray();
    paths = Arrays.stream(cells).mapToLong(cell -> leaves.paths[cell]).toArray();
    faceTags = new int[cells.length * corners];
    Arrays.setAll(faceTags, at -> leaves.faceTags[cells[at / corners] * corners + at % corners]);
    VertexTable table = leaves.vertices;
    initial = ColumnRange.initial(table.width, dimension).read(table.rows, topology.vertexSources);
    surface = ColumnRange.surface(table.width, dimension).read(table.rows, topology.vertexSources);
    base = ColumnRange.base(table.width, dimension).read(table.rows, topology.vertexSources);
  }

  /** Bisects the root mesh until the rule wants no more, and shares it among the ranks. */
  public static Mesh distribute(RootMesh root, Ranks ranks, RefinementRule rule) {
    return distribute(root, ranks, rule, Long.MAX_VALUE);
  }

  /**
   * The same, within a limit.
   *
   * @throws BadInput as soon as there are more than {@code maxCells} cells
   */
  public static Mesh distribute(RootMesh root, Ranks ranks, RefinementRule rule, long maxCells) {
    return distribute(RootMeshSource.of(root), ranks, rule, maxCells);
  }

  /** The same for a root mesh that may be in blocks. */
  public static Mesh distribute(
      RootMeshSource source, Ranks ranks, RefinementRule rule, long maxCells) {
    RootMesh root = source.survey();
    // One rank alone may find a block of a file damaged.
    List<Leaves> read = new ArrayList<>();
    Collectively.onAll(
        ranks, "cannot read the mesh", () -> read.add(source.slice(ranks.rank(), ranks.size())));
    Leaves leaves = read.get(0);
    long total = ranks.sum((long) leaves.count);
    if (total > maxCells) {
      throw new BadInput(
          Format.format(
              "The mesh has %d cells before any refinement, more than mesh.max_cells = %d."
                  + " Raise mesh.size, or raise mesh.max_cells if there is memory for more.",
              total, maxCells));
    }

    var test = new RuleQuery(rule, root.dimension());
    new RuleRefinement(ranks, test, Bisection.Inheritance.NOTHING, CellLimit.ofJob(maxCells))
        .refine(leaves);
    Partition.anew(ranks, leaves);
    return new Mesh(ranks, root.origin(), root.faceNames(), leaves, new Topology(ranks, leaves));
  }

  /**
   * Partitions a stored mesh. Each rank passes any slice of each table, so long as every row is
   * passed once, and gets the fields with their ghosts filled.
   *
   * @throws BadInput if the tables do not fit together
   */
  public static MeshWithFields restore(MeshTables tables, Ranks ranks) {
    return Restoration.restore(tables, ranks);
  }

  /**
   * Bisects until the rule wants no more, and the mesh conforms. {@code VERTEX} and {@code NODE}
   * fields remain the same linear and quadratic functions.
   *
   * @param guide a value for each vertex, which new vertices interpolate
   * @return empty if the rule splits no cell on any rank
   * @throws BadInput as soon as there are more than {@code maxCells} cells; this mesh stays usable
   */
  public Optional<MeshWithFields> refineBy(
      GuidedRule rule, double[] guide, List<Field> fields, CellTransfer transfer, long maxCells) {
    return refineBy(rule, guide, fields, transfer, CellLimit.ofJob(maxCells));
  }

  /** The same, within any limit. */
  public Optional<MeshWithFields> refineBy(
      GuidedRule rule, double[] guide, List<Field> fields, CellTransfer transfer, CellLimit limit) {
    List<Field> guided = new ArrayList<>(fields);
    guided.add(0, new Field("guide", Location.VERTEX, 1, guide));
    return new Adaptation(this, guided)
        .refineBy(rule, transfer, limit)
        .map(made -> new MeshWithFields(made.mesh(), made.fields().subList(1, guided.size())));
  }

  /**
   * Undoes the bisections that made only marked cells, as far as the mesh still conforms. {@code
   * VERTEX} and {@code NODE} fields keep their values at the points that remain.
   *
   * @param levels the most bisections to undo at any place
   * @param keep no cell is made that this rule would split
   * @return empty if nothing on any rank can be undone
   */
  public Optional<MeshWithFields> coarsen(
      boolean[] marks, int levels, RefinementRule keep, List<Field> fields, CellMerge merge) {
    return new Adaptation(this, fields).coarsen(marks, levels, keep, merge);
  }

  /**
   * Deletes the marked cells. The faces that this lays open take the tag with exactly these names,
   * which is added if there is none.
   */
  public MeshWithFields remove(boolean[] marks, List<String> exposedNames, List<Field> fields) {
    var names = new ArrayList<>(faceNames);
    if (!names.contains(exposedNames)) {
      names.add(List.copyOf(exposedNames));
    }
    return new Adaptation(this, fields).remove(marks, names.indexOf(exposedNames), names);
  }

  void requireFit(List<Field> fields) {
    for (Field field : fields) {
      requireLength(field.name(), field.values().length, field.width() * size(field.location()));
    }
  }

  static void requireLength(String name, int length, int expected) {
    if (length != expected) {
      throw new IllegalArgumentException(
          name + " has " + length + " values where the mesh needs " + expected);
    }
  }

  public Ranks ranks() {
    return ranks;
  }

  public int dimension() {
    return dimension;
  }

  /** The map position that coordinates are relative to. */
  public double[] origin() {
    return origin;
  }

  /** For each face tag, the names that it answers to. */
  public List<List<String>> faceNames() {
    return faceNames;
  }

  public int cellCount() {
    return roots.length;
  }

  public long globalCellCount() {
    return globalCellCount;
  }

  /** The busiest rank's cells over the mean. Collective. */
  public double load() {
    return Partition.load(ranks, cellCount());
  }

  /** The length of a cell's longest edge, in the initial shape. */
  public double longestEdge(int cell) {
    return Math.sqrt(
        Simplex.longestEdgeSquared(dimension, initial, cellVertices(), cell * (dimension + 1)));
  }

  /** The number of this rank's cells, vertices or nodes, with ghosts. */
  public int size(Location location) {
    return switch (location) {
      case CELL -> cellCount();
      case VERTEX -> vertices().size();
      case NODE -> nodes().size();
    };
  }

  /** {@code dimension + 1} vertices a cell, positively oriented in the initial shape. */
  public int[] cellVertices() {
    return topology.cellVertices;
  }

  /** Six or ten nodes a cell: its vertices', then its edges' in the order of {@link Simplex}. */
  public int[] cellNodes() {
    return topology.cellNodes;
  }

  /** For the face opposite each corner, an index into {@link #faceNames}, or -1 inside. */
  public int[] faceTags() {
    return faceTags;
  }

  public Numbering vertices() {
    return topology.vertices;
  }

  /** The quadratic nodes. A vertex and its node have one key and one owner. */
  public Numbering nodes() {
    return topology.nodes;
  }

  /** For each vertex, its node. */
  public int[] vertexNodes() {
    return topology.vertexNodes;
  }

  /** Two vertices a node: the ends of its edge, or its own vertex twice. */
  public int[] nodeEnds() {
    return topology.nodeEnds;
  }

  /** Sets a field to 1 at the corners of some cells, on all ranks that have them. Collective. */
  public void markCorners(boolean[] cells, double[] field) {
    int[] corners = cellVertices();
    for (int at = 0; at < corners.length; at++) {
      if (cells[at / (dimension() + 1)]) {
        field[corners[at]] = 1;
      }
    }
    vertices().halo().max(field, 1);
  }

  /** One component at a node, of a linear field with {@code width} values at each vertex. */
  public double atNode(double[] field, int node, int width, int component) {
    int[] ends = nodeEnds();
    return (field[ends[2 * node] * width + component]
            + field[ends[2 * node + 1] * width + component])
        / 2;
  }

  /** {@code dimension} initial coordinates a vertex. */
  public double[] initial() {
    return initial;
  }

  /** For each vertex, the initial height of the ice's top above it. */
  public double[] surface() {
    return surface;
  }

  /** For each vertex, the initial height of the ice's bottom below it. */
  public double[] base() {
    return base;
  }

  /** For each cell, the index of the root cell that it lies in. */
  public long[] roots() {
    return roots;
  }

  /** For each cell, a one followed by a bit for each bisection that led to it. */
  public long[] paths() {
    return paths;
  }

  @Override
  public void close() {
    vertices().halo().close();
    nodes().halo().close();
  }
}
