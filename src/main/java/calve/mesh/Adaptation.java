package calve.mesh;

import calve.parallel.Ranks;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Makes a changed mesh from a {@link Mesh} and its fields. Every method is collective. */
final class Adaptation {
  private final Mesh mesh;
  private final Ranks ranks;
  private final FieldPacking packing;

  Adaptation(Mesh mesh, List<Field> fields) {
    mesh.requireFit(fields);
    this.mesh = mesh;
    ranks = mesh.ranks();
    packing = new FieldPacking(mesh.dimension(), fields);
  }

  /** The first field is the guide. */
  Optional<MeshWithFields> refineBy(GuidedRule rule, CellTransfer transfer, CellLimit limit) {
    var test = new RuleQuery(rule, mesh.dimension(), packing.items.get(0).first());
    Leaves leaves = packing.load(mesh, cell -> 0);
    if (!ranks.any(IntStream.range(0, leaves.count).anyMatch(c -> test.wantsSplit(leaves, c)))) {
      return Optional.empty();
    }
    var inheritance = new FieldInheritance(mesh.dimension(), packing, transfer);
    if (new RuleRefinement(ranks, test, inheritance, limit).refine(leaves)) {
      Partition.again(ranks, leaves);
    } else {
      Partition.keepEven(ranks, leaves);
    }
    return Optional.of(number(leaves, mesh.faceNames()));
  }

  Optional<MeshWithFields> coarsen(
      boolean[] marks, int levels, RefinementRule keep, CellMerge merge) {
    Mesh.requireLength("marks", marks.length, mesh.cellCount());
    IntToDoubleFunction marked = cell -> marks[cell] ? 1 : 0;
    // Most calls find nothing to do, so the first look is taken without the fields.
    Leaves bare = new FieldPacking(mesh.dimension(), List.of()).load(mesh, marked);
    if (levels < 1 || !new Coarsening(ranks, bare, keep).isPossible()) {
      return Optional.empty();
    }
    Leaves leaves = packing.load(mesh, marked);
    var coarsening = new Coarsening(ranks, leaves, keep);
    var merger = new FieldMerger(mesh.dimension(), packing, merge);
    int undone = 0;
    while (undone < levels && coarsening.undoLevel(merger)) {
      undone++;
    }
    Partition.keepEven(ranks, leaves);
    return Optional.of(number(leaves, mesh.faceNames()));
  }

  MeshWithFields remove(boolean[] marks, int exposedTag, List<List<String>> faceNames) {

    Mesh.requireLength("marks", marks.length, mesh.cellCount());
    Leaves leaves = packing.load(mesh, cell -> 0);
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

  private MeshWithFields number(Leaves leaves, List<List<String>> faceNames) {
    var topology = new Topology(ranks, leaves);
    return new MeshWithFields(
        new Mesh(ranks, mesh.origin(), faceNames, leaves, topology),
        packing.unload(leaves, topology));
  }
}
