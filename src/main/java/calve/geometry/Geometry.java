package calve.geometry;

import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.raster.Window;
import java.util.List;
import java.util.Optional;

/** The initial shape of the ice. Sea level is z = 0. */
public interface Geometry {
  /** 2 for a section in the (x, z) plane, or 3. */
  int dimension();

  /** The mean thickness in metres. */
  double thickness();

  /** The coarse mesh; the same arguments give the same mesh on every rank. */
  RootMesh mesh(Meshing meshing);

  /** The coarse mesh in blocks, if it has more than this many cells and the shape can make them. */
  default Optional<RootBlocks> blocks(Meshing meshing, double mostWhole) {
    return Optional.empty();
  }

  /** What the user should know of how the shape was read, a sentence or two each. */
  List<String> warnings();

  /** Those of the warnings that only tell how the file was read, and cast no doubt on a result. */
  default List<String> readings() {
    return warnings();
  }

  /** How measured ice disagrees with flotation, which matters only if the sea is to carry it. */
  default Optional<String> flotationWarning() {
    return Optional.empty();
  }

  /** The faces that slip unless the job says otherwise. */
  List<String> slipFacesByDefault();

  /** The bed, if the shape's file has one. */
  default Optional<Bed> bed() {
    return Optional.empty();
  }

  /** Lets go of the parts of a large map that lie outside a window. */
  default void keepMapsWithin(Window part) {}

  /** How the file was understood, in short lines for the filled-in job. */
  default List<String> remarks() {
    return List.of();
  }

  /** Whether the shape comes from a file, and so is likely to be measured ice. */
  default boolean isReal() {
    return true;
  }
}
