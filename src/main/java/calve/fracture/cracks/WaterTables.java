package calve.fracture.cracks;

import calve.fracture.Depths;
import calve.mesh.Mesh;
import calve.mesh.query.ConnectedComponents;
import calve.spatial.IceSide;
import java.util.Arrays;

/** How high meltwater stands in the crevasses that open at the surface. */
public final class WaterTables {
  private WaterTables() {}

  /**
   * At each vertex of such a crevasse, the z of its water; NaN elsewhere, and in a crack that
   * reaches the base and so drains. A crevasse has one level, which counts from the lowest point of
   * its rim. Collective.
   *
   * @param current the local vertices' present coordinates
   * @param fill the share of the crevasse's depth that is full
   * @param lowering the level is lower than that by this many metres
   */
  public static double[] of(
      Mesh mesh, double[] damage, double open, double[] current, double fill, double lowering) {
    ConnectedComponents cracks = Crevasses.openCracks(mesh, damage, open);
    boolean[] drains = cracks.having(Depths.on(mesh, IceSide.BASE), mesh.ranks());
    boolean[] onTop = Depths.on(mesh, IceSide.SURFACE);
    int[] crackOf = cracks.ofVertex();
    int d = mesh.dimension();
    double[] rims = new double[cracks.count()];
    Arrays.fill(rims, Double.POSITIVE_INFINITY);
    double[] tips = rims.clone();
    for (int vertex = 0; vertex < crackOf.length; vertex++) {
      int crack = crackOf[vertex];
      if (crack >= 0) {
        double z = current[vertex * d + d - 1];
        tips[crack] = Math.min(tips[crack], z);
        rims[crack] = onTop[vertex] ? Math.min(rims[crack], z) : rims[crack];
      }
    }
    mesh.ranks().min(rims);
    mesh.ranks().min(tips);
    return Arrays.stream(crackOf)
        .mapToDouble(
            crack ->
                crack < 0 || drains[crack] || Double.isInfinite(rims[crack])
                    ? Double.NaN
                    : tips[crack] + fill * (rims[crack] - tips[crack]) - lowering)
        .toArray();
  }
}
