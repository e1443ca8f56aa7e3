package calve.geometry.gmsh;

import calve.failure.BadInput;
import calve.geometry.gmsh.MshFile.Element;
import calve.mesh.RootMesh;
import calve.mesh.query.UnionFind;
import calve.text.Format;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks that a Gmsh file's cells fit together, and names their boundary by its groups. */
final class MshFaces {
  private static final double FLAT = 1e-12;

  private final MshFile file;
  private final MshCells cells;
  private final Simplices mesh;
  private final FaceIndex index;
  private final int[] boundary;
  private final int[] tags;
  private final Map<SortedSet<Integer>, Integer> tagOfGroups = new LinkedHashMap<>();
  private final SortedSet<Integer> groupsInside = new TreeSet<>();

  private final UnionFind joined;

  MshFaces(MshFile file, MshCells cells, Simplices mesh) {
    this.file = file;
    this.cells = cells;
    this.mesh = mesh;
    index = new FaceIndex(mesh);
    joined = new UnionFind(mesh.cellCount());
    IntStream.range(0, mesh.cellCount()).forEach(this::requireVolume);
    boundary = IntStream.range(0, mesh.cells().length).filter(face -> !join(face)).toArray();
    tags = new int[mesh.cells().length];
    Arrays.fill(tags, RootMesh.INTERIOR);
    Map<Integer, SortedSet<Integer>> groups = groupsOfFaces();
    for (int face : boundary) {
      SortedSet<Integer> own = groups.getOrDefault(face, new TreeSet<>());
      tags[face] = tagOfGroups.computeIfAbsent(own, unused -> tagOfGroups.size());
      groupsInside.removeAll(own);
    }
  }

  int[] boundary() {
    return boundary;
  }

  int[] tags() {
    return tags;
  }

  /** For each tag, its groups' names and then their numbers; none for faces in no group. */
  List<List<String>> names() {
    return tagOfGroups.keySet().stream()
        .map(
            groups ->
                Stream.concat(
                        groups.stream().flatMap(g -> file.name(mesh.dimension() - 1, g).stream()),
                        groups.stream().map(String::valueOf))
                    .distinct()
                    .toList())
        .toList();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (int group : groupsInside) {
      notes.add(
          Format.format(
              "%s: the physical group %s is not on the boundary, and is ignored. For a crack, give"
                  + " a [[fracture.notch]].",
              file.path(),
              Format.quote(file.name(mesh.dimension() - 1, group).orElse(String.valueOf(group)))));
    }
    long pieces =
        IntStream.range(0, mesh.cellCount()).filter(cell -> joined.root(cell) == cell).count();
    if (pieces > 1) {
      notes.add(
          Format.format(
              "%s is in %d separate pieces. If they should be one, join them in Gmsh with Coherence"
                  + " or BooleanFragments.",
              file.path(), pieces));
    }
    return notes;
  }

  private void requireVolume(int cell) {
    if (!(Math.abs(mesh.volume(cell)) > FLAT * Math.pow(mesh.span(cell), mesh.dimension()))) {
      throw refusal("element " + cells.elementNumber(cell) + " is flat");
    }
  }

  /** Joins the two cells at a face; false on the boundary. */
  private boolean join(int face) {
    int[] vertices = mesh.face(face);
    IntList twins = index.find(vertices);
    if (twins.size() == 1) {
      return false;
    }
    int one = twins.getInt(0);
    int other = twins.getInt(1);
    if (twins.size() > 2
        || mesh.cone(vertices, mesh.cells()[one]) * mesh.cone(vertices, mesh.cells()[other]) > 0) {
      throw refusal(
          Format.format(
              "elements overlap at the face between %d and %d",
              cells.elementNumber(mesh.cellOf(other)), cells.elementNumber(mesh.cellOf(one))));
    }
    joined.join(mesh.cellOf(one), mesh.cellOf(other));
    return true;
  }

  private Map<Integer, SortedSet<Integer>> groupsOfFaces() {
    Map<Integer, SortedSet<Integer>> groups = new HashMap<>();
    for (Element element : file.elements()) {
      if (element.shape().dimension == mesh.dimension() - 1) {
        groupsInside.addAll(element.groups());
        for (int[] side : cells.sides(element)) {
          for (int face : index.find(side)) {
            groups.computeIfAbsent(face, unused -> new TreeSet<>()).addAll(element.groups());
          }
        }
      }
    }
    return groups;
  }

  private BadInput refusal(String cause) {
    return new BadInput(file.path() + ": " + cause + ". Mend the shape there and mesh it again.");
  }
}
