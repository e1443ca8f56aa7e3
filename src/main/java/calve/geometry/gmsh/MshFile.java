package calve.geometry.gmsh;

import calve.failure.BadInput;
import calve.geometry.Meshing;
import calve.text.Format;
import calve.text.TextFile;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The nodes, elements and physical groups of a Gmsh file of version 2.2 or 4.1. */
final class MshFile {
  static final long MAX_BYTES = 512 << 20;
  private static final double FARTHEST = 1e9;

  /** {@code nodes} index {@link #coordinate}; {@code groups} are physical numbers. */
  record Element(long number, MshShape shape, int[] nodes, List<Integer> groups) {}

  private record Tag(int dimension, int number) {}

  private final Path file;
  private final MshScanner in;
  private final DoubleArrayList coordinates = new DoubleArrayList();
  private final Long2IntOpenHashMap nodeIndex = new Long2IntOpenHashMap();
  private final List<Element> elements = new ArrayList<>();
  private final Map<Tag, String> names = new HashMap<>();
  private final Map<Tag, List<Integer>> groupsOfEntity = new HashMap<>();
  private final boolean toSplit;
  private int version;

  /** A file that is to be split is read once, and so may be as large as an array can be. */
  MshFile(Path file, boolean toSplit) {
    this.file = file;
    this.toSplit = toSplit;
    if (file.toFile().length() > MAX_BYTES) {
      requireWithinLimit(Double.POSITIVE_INFINITY);
    }
    in = new MshScanner(file, TextFile.bytes(file, toSplit ? Integer.MAX_VALUE - 16 : MAX_BYTES));
    nodeIndex.defaultReturnValue(-1);
    for (String section = in.nextSection(); !section.isEmpty(); section = in.nextSection()) {
      read(section.toLowerCase(Locale.ROOT));
    }
    requireFormat();
  }

  void requireWithinLimit(double cells) {
    if (!toSplit && cells > Meshing.MAX_ROOT_CELLS) {
      throw new BadInput(
          file
              + " is too large for every rank to read whole: the limit is 5 million cells or 512"
              + " MB. Cut it into blocks with calve split, and name the file that this writes.");
    }
  }

  Path path() {
    return file;
  }

  List<Element> elements() {
    return elements;
  }

  int nodeCount() {
    return coordinates.size() / 3;
  }

  double coordinate(int node, int axis) {
    return coordinates.getDouble(3 * node + axis);
  }

  Optional<String> name(int dimension, int group) {
    return Optional.ofNullable(names.get(new Tag(dimension, group)));
  }

  /** Whether the model that was meshed has a volume, saved or not. */
  boolean hasVolumes() {
    return groupsOfEntity.keySet().stream().anyMatch(entity -> entity.dimension() == 3);
  }

  private void read(String section) {
    if (!section.equals("meshformat") && !section.equals("comments")) {
      requireFormat();
    }
    switch (section) {
      case "meshformat" -> readFormat();
      case "physicalnames" -> readNames();
      case "entities" -> readEntities(false);
      case "partitionedentities" -> readPartitions();
      case "nodes", "parametricnodes" -> readNodes(section.startsWith("parametric"));
      case "elements" -> readElements();
      default -> {
        in.skipSection();
        return;
      }
    }
    in.endSection();
  }

  private void requireFormat() {
    if (version == 0) {
      throw new BadInput(
          file
              + " is not a Gmsh mesh of version 2.2 or 4.1: it has no $MeshFormat at its start."
              + " Make one from a .geo file with gmsh -3 FILE.geo, or -2 for a section.");
    }
  }

  private void readFormat() {
    String written = in.word();
    version = written.matches("2([.,][012]0*)?") ? 2 : written.matches("4[.,]10*") ? 4 : 0;
    if (version == 0) {
      throw new BadInput(
          Format.format(
              "%s is in Gmsh's format %s, and only 2.2 and 4.1 are read. Convert it with gmsh %1$s"
                  + " -save -format msh41 -o new.msh.",
              file, Format.quote(written.equals("4") ? "4.0" : written)));
    }
    boolean binary = in.written() == 1;
    long sizeBytes = in.written();
    if (binary && sizeBytes != Long.BYTES && (version == 2 || sizeBytes != Integer.BYTES)) {
      throw in.damaged("its numbers take " + sizeBytes + " bytes");
    }
    if (binary) {
      in.startBinary((int) sizeBytes);
    }
  }

  /** Whether it names groups that no element is in, as format 2.2 does under -save_all. */
  boolean hasLostGroups() {
    return version == 2
        && !names.isEmpty()
        && elements().stream().allMatch(element -> element.groups().isEmpty());
  }

  private void readNames() {
    for (int left = in.count(in.written()); left > 0; left--) {
      Tag group = new Tag((int) in.written(), (int) in.written());
      String name = in.line().replaceAll("^[\"\u201c]|[\"\u201d]$", "").strip();
      if (!name.isEmpty()) {
        names.put(group, name);
      }
    }
  }

  private void readPartitions() {
    in.size();
    for (int ghosts = in.count(in.size()); ghosts > 0; ghosts--) {
      in.integer();
      in.integer();
    }
    readEntities(true);
  }

  private void readEntities(boolean partitioned) {
    long[] counts = {in.size(), in.size(), in.size(), in.size()};
    for (int dimension = 0; dimension <= 3; dimension++) {
      for (int left = in.count(counts[dimension]); left > 0; left--) {
        Tag entity = new Tag(dimension, in.integer());
        int parentDimension = partitioned ? in.integer() : dimension;
        if (partitioned) {
          in.integer();
          integers(in.size());
        }
        skipReals(dimension == 0 ? 3 : 6);
        List<Integer> groups = integers(in.size()).stream().map(Math::abs).toList();
        // A border between partitions carries the groups of what it cuts.
        groupsOfEntity.put(entity, parentDimension == dimension ? groups : List.of());
        if (dimension > 0) {
          integers(in.size());
        }
      }
    }
  }

  private void readNodes(boolean parametric) {
    if (version == 4) {
      for (int blocks = blockCount(); blocks > 0; blocks--) {
        readNodeBlock();
      }
      return;
    }
    for (int left = countOnItsLine(); left > 0; left--) {
      addNode(in.integer());
      if (parametric) {
        int dimension = in.integer();
        in.integer();
        skipReals(dimension == 3 ? 0 : dimension);
      }
    }
  }

  private void readNodeBlock() {
    int dimension = in.integer();
    in.integer();
    int parameters = in.integer() == 0 ? 0 : dimension;
    long[] numbers = new long[in.count(in.size())];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.size();
    }
    for (long number : numbers) {
      addNode(number);
      skipReals(parameters);
    }
  }

  private void addNode(long number) {
    if (nodeIndex.put(number, nodeCount()) >= 0) {
      throw in.damaged("node " + number + " is given twice");
    }
    for (int axis = 0; axis < 3; axis++) {
      double value = in.real();
      if (!(Math.abs(value) < FARTHEST)) {
        throw in.damaged("node " + number + " has the coordinate " + Format.number(value));
      }
      coordinates.add(value);
    }
  }

  private void readElements() {
    if (version == 4) {
      for (int blocks = blockCount(); blocks > 0; blocks--) {
        Tag entity = new Tag(in.integer(), in.integer());
        MshShape.Type type = type(in.integer());
        for (int left = in.count(in.size()); left > 0; left--) {
          addElement(in.size(), type, groupsOfEntity.getOrDefault(entity, List.of()));
        }
      }
      return;
    }
    int left = countOnItsLine();
    while (left > 0 && in.isBinary()) {
      MshShape.Type type = type(in.integer());
      int run = in.count(in.integer());
      int tags = in.integer();
      for (int i = 0; i < run; i++, left--) {
        addElement(in.integer(), type, physicalAmong(tags));
      }
    }
    for (; left > 0; left--) {
      addElement(in.integer(), type(in.integer()), physicalAmong(in.integer()));
    }
  }

  private void addElement(long number, MshShape.Type type, List<Integer> groups) {
    int[] nodes = new int[type.nodes()];
    for (int i = 0; i < nodes.length; i++) {
      long node = version == 4 ? in.size() : in.integer();
      nodes[i] = nodeIndex.get(node);
      if (nodes[i] < 0) {
        throw in.damaged("element " + number + " uses node " + node + ", which is not in $Nodes");
      }
    }
    elements.add(new Element(number, type.shape(), nodes, groups));
    // Version 2.2 repeats an element for each of its groups, and faces count too.
    requireWithinLimit(elements.size() / 2.0);
  }

  private MshShape.Type type(int number) {
    return MshShape.type(number)
        .orElseThrow(
            () ->
                in.damaged(
                    "element type "
                        + number
                        + " is not of first or second order; set Mesh.ElementOrder = 1"));
  }

  /** Of an element's tags the first is its physical group, or 0 for none. */
  private List<Integer> physicalAmong(int tags) {
    return integers(tags).stream().limit(1).filter(tag -> tag != 0).map(Math::abs).toList();
  }

  private int countOnItsLine() {
    int count = in.count(in.written());
    if (in.isBinary()) {
      in.line();
    }
    return count;
  }

  /** The blocks of a section; the total and the range of numbers that follow are not needed. */
  private int blockCount() {
    int blocks = in.count(in.size());
    for (int i = 0; i < 3; i++) {
      in.size();
    }
    return blocks;
  }

  private List<Integer> integers(long count) {
    List<Integer> values = new ArrayList<>();
    for (int left = in.count(count); left > 0; left--) {
      values.add(in.integer());
    }
    return values;
  }

  private void skipReals(int count) {
    for (int i = 0; i < count; i++) {
      in.real();
    }
  }
}
