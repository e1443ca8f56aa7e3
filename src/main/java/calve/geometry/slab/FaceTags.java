package calve.geometry.slab;

import calve.mesh.RootMesh;
import java.util.List;

/** Tags the faces of structured meshes, in the layout of {@link RootMesh}. */
public final class FaceTags {

  private FaceTags() {}

  /** A face has tag t where bit t is set in the mask of each of its vertices. */
  public static int[] fromVertexMasks(int dimension, int[] cells, int[] masks) {
    int corners = dimension + 1;
    int[] tags = new int[cells.length];
    for (int face = 0; face < cells.length; face++) {
      int first = face - face % corners;
      int shared = ~0;
      for (int corner = first; corner < first + corners; corner++) {
        shared &= corner == face ? ~0 : masks[cells[corner]];
      }
      tags[face] = shared == 0 ? RootMesh.INTERIOR : Integer.numberOfTrailingZeros(shared);
    }
    return tags;
  }

  /** Faces that answer to one name each. */
  public static List<List<String>> named(List<String> names) {
    return names.stream().map(List::of).toList();
  }
}
