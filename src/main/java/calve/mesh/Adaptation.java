package calve.mesh;

import calve.parallel.Ranks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Makes a changed mesh from a {@link Mesh} and its fields. Every method is collective. */
final class Adaptation {
  private final Mesh mesh;
  private final Ranks ranks;
  private final FieldPacking cargo;

  Adaptation(Mesh mesh, List<Field> fields) {
    mesh.requireFit(fields);
    this.mesh = mesh;
    ranks = mesh.ranks();
    cargo = new FieldPacking(mesh.dimension(), fields);
  }

  MeshWithFields refine(boolean[] marks, CellTransfer transfer, long maxCells) {
    Mesh.requireLength("marks", marks.length, mesh.cellCount());
    var marked = new BitSet(marks.length);
    for (int cell = 0; cell < marks.length; cell++) {
      marked.set(cell, marks[cell]);
    }
    Leaves leaves = cargo.load(mesh, cell -> 0);
    new Bisection(ranks, leaves, inheritance(transfer), maxCells).refine(marked);
    Partition.keepEven(ranks, leaves);
    return number(leaves, mesh.faceNames());
  }

  Optional<MeshWithFields> refineTo(double[] sizes, CellTransfer transfer, long maxCells) {
    Mesh.requireLength("sizes", sizes.length, mesh.cellCount());
    if (!Arrays.stream(sizes).allMatch(size -> size > 0)) {
      throw new IllegalArgumentException("A cell's size must be positive");
    }
    if (!ranks.any(
        IntStream.range(0, sizes.length).anyMatch(cell -> mesh.longestEdge(cell) > sizes[cell]))) {
      return Optional.empty();
    }
    Leaves leaves = cargo.load(mesh, cell -> sizes[cell]);
    RuleRefinement.Test tooLong = (cells, cell) -> cells.longestEdge(cell) > cells.mark(cell);
    return Optional.of(refineUntil(tooLong, leaves, transfer, maxCells));
  }

  /** The first field is the guide. */
  Optional<MeshWithFields> refineBy(GuidedRule rule, CellTransfer transfer, long maxCells) {
    var test = new RuleQuery(rule, mesh.dimension(), cargo.items.get(0).first());
    Leaves leaves = cargo.load(mesh, cell -> 0);
    if (!ranks.any(IntStream.range(0, leaves.count).anyMatch(c -> test.wantsSplit(leaves, c)))) {
      return Optional.empty();
    }
    return Optional.of(refineUntil(test, leaves, transfer, maxCells));
  }

  private MeshWithFields refineUntil(
      RuleRefinement.Test test, Leaves leaves, CellTransfer transfer, long maxCells) {
    if (new RuleRefinement(ranks, test, inheritance(transfer), maxCells).refine(leaves)) {
      Partition.anew(ranks, leaves);
    } else {
      Partition.keepEven(ranks, leaves);
    }
    return number(leaves, mesh.faceNames());
  }

  Optional<MeshWithFields> coarsen(
      boolean[] marks, int levels, RefinementRule keep, CellMerge merge) {
    Mesh.requireLength("marks", marks.length, mesh.cellCount());
    IntToDoubleFunction willing = cell -> marks[cell] ? 1 : 0;
    // Most calls find nothing to do, so the first look is taken without the fields.
    Leaves bare = new FieldPacking(mesh.dimension(), List.of()).load(mesh, willing);
    if (levels < 1 || !new Coarsening(ranks, bare, keep).isPossible()) {
      return Optional.empty();
    }
    Leaves leaves = cargo.load(mesh, willing);
    var coarsening = new Coarsening(ranks, leaves, keep);
    var merger = new FieldMerger(mesh.dimension(), cargo, merge);
    int undone = 0;
    while (undone < levels && coarsening.undoLevel(merger)) {
      undone++;
    }
    Partition.keepEven(ranks, leaves);
    return Optional.of(number(leaves, mesh.faceNames()));
  }

  MeshWithFields remove(boolean[] marks, int exposedTag, List<List<String>> faceNames) {
    if (exposedTag < 0 || exposedTag >= faceNames.size()) {
      throw new IllegalArgumentException("The mesh has no face tag " + exposedTag);
    }
    Mesh.requireLength("marks", marks.length, mesh.cellCount());
    Leaves leaves = cargo.load(mesh, cell -> 0);
    leaves.drop(cell -> marks[cell]);
    long[] neighbours = FaceNeighbours.of(ranks, leaves);
    for (int face = 0; face < neighbours.length; face++) {
      if (leaves.faceTags[face] == Leaves.INSIDE && neighbours[face] == FaceNeighbours.NONE) {
        leaves.faceTags[face] = exposedTag;
      }
    }
    Partition.keepEven(ranks, leaves);
    return number(leaves, faceNames);
  }

  private FieldInheritance inheritance(CellTransfer transfer) {
    return new FieldInheritance(mesh.dimension(), cargo, transfer);
  }

  private MeshWithFields number(Leaves leaves, List<List<String>> faceNames) {
    var topology = new Topology(ranks, leaves);
    return new MeshWithFields(
        new Mesh(ranks, mesh.origin(), faceNames, leaves, topology),
        cargo.unload(leaves, topology));
  }
}
