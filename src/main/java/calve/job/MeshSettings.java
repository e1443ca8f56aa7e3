package calve.job;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.LENGTH;
import static calve.param.Scalars.FLAG;
import static calve.param.Scalars.count;
import static calve.param.Scalars.length;

import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TableReader;
import java.util.List;
import java.util.Optional;

/**
 * Cell sizes.
 *
 * @param size the largest cell, horizontally
 * @param layers cells through the thickness, at least
 * @param crackSize the cell size in and ahead of damage; equals {@code size} without fracture
 * @param refineTo no cell is larger than this; infinite if the job does not say
 * @param maxCells a mesh with more cells than this is refused
 * @param adapts whether the mesh follows the cracks, or is refined in advance
 */
public record MeshSettings(
    double size, int layers, double crackSize, double refineTo, long maxCells, boolean adapts) {
  static final KeyTable MESH =
      KeyTable.named(
          "mesh", "Cell sizes. A Gmsh mesh keeps its own cells, and is only refined.", FIXED);
  private static final Parameter<Double> SIZE =
      MESH.key("size", length(LENGTH))
          .unit("m")
          .whenAbsent("H / 4 in 2D, H / 2 for a 3D slab, 4 H for a grid")
          .means("The largest cell, horizontally.");
  private static final Parameter<Long> LAYERS =
      MESH.key("layers", count(1, 10_000))
          .whenAbsent("10 in 2D, 6 for a 3D slab, 3 for a grid")
          .means("Cells through the thickness, at least.");
  private static final Parameter<Double> CRACK_SIZE =
      MESH.key("crack_size", length(LENGTH))
          .unit("m")
          .whenAbsent(
              "cohesive: `length_scale` / 1.6; threshold: `length_scale` / 2; rift: `length_scale`")
          .means("The cell size in and ahead of cracks.");
  private static final Parameter<Double> REFINE_TO =
      MESH.key("refine_to", length(LENGTH))
          .unit("m")
          .whenAbsent("none")
          .means("Bisect every cell until it is no larger than this. It refines a Gmsh mesh too.");
  private static final Parameter<Boolean> ADAPT =
      MESH.key("adapt", FLAG)
          .whenAbsent("true, but for the rift law, and the threshold law with a `fracture.region`")
          .means(
              "Refine and coarsen as the cracks grow. If false, the region and the notches are"
                  + " refined in advance.");
  private static final Parameter<Long> MAX_CELLS =
      MESH.key("max_cells", count(1, 100_000_000_000L))
          .byDefault(10_000_000L)
          .mayChangeOnResume()
          .means(
              "A mesh with more cells is refused. A run that would grow past it stops at a"
                  + " checkpoint.");

  static MeshSettings read(
      TableReader job,
      GeometryReader.Kind kind,
      Optional<Fracture> fracture,
      List<String> warnings) {
    TableReader table = job.table(MESH);
    boolean flat = job.dimension() == 2;
    boolean grid = kind == GeometryReader.Kind.GRID;
    double size = job.thickness() * (flat ? 0.25 : grid ? 4 : 0.5);
    long layers = flat ? 10 : grid ? 3 : 6;
    if (kind != GeometryReader.Kind.MESH) {
      size = table.get(SIZE, size);
      layers = table.get(LAYERS, layers);
    } else if (table.has(SIZE) || table.has(LAYERS)) {
      warnings.add("mesh.size and mesh.layers do not apply to a Gmsh mesh, which keeps its cells.");
    }
    double crackSize =
        fracture.isPresent()
            ? table.get(
                CRACK_SIZE,
                fracture.get().lengthScale() * fracture.get().law().profile().cellSize())
            : table.find(CRACK_SIZE).orElse(size);
    boolean adapts =
        fracture.isPresent()
            && table.get(ADAPT, !fracture.get().isConfined() && !fracture.get().law().isForRifts());
    return new MeshSettings(
        size,
        (int) layers,
        crackSize,
        table.find(REFINE_TO).orElse(Double.POSITIVE_INFINITY),
        table.get(MAX_CELLS),
        adapts);
  }
}
