package calve.fracture;

import calve.mesh.Mesh;
import calve.spatial.IceSide;

/** How far inside the ice a vertex lies, vertically and in the initial shape. */
public final class Depths {
  /** A vertex this close to a side, as a share of the thickness, is on it. */
  private static final double ON_SIDE = 1e-6;

  private Depths() {}

  /** The depth below the surface, or the height above the base. */
  public static double of(Mesh mesh, int vertex, IceSide side) {
    double z = mesh.initial()[(vertex + 1) * mesh.dimension() - 1];
    return side == IceSide.SURFACE ? mesh.surface()[vertex] - z : z - mesh.base()[vertex];
  }

  /** For each local vertex, whether it is on a side. */
  public static boolean[] on(Mesh mesh, IceSide side) {
    return mesh.vertices().where(vertex -> isOn(mesh, vertex, side));
  }

  public static boolean isOn(Mesh mesh, int vertex, IceSide side) {
    return of(mesh, vertex, side) <= ON_SIDE * (mesh.surface()[vertex] - mesh.base()[vertex]);
  }
}
