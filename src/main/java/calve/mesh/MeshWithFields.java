package calve.mesh;

import java.util.List;

/** A new mesh, which the caller must close, and the fields carried to it, in the order given. */
public record MeshWithFields(Mesh mesh, List<Field> fields) {
  public MeshWithFields {
    fields = List.copyOf(fields);
  }
}
