package calve.fracture.calving;

import calve.mesh.Mesh;
import calve.mesh.query.ConnectedComponents;
import calve.mesh.query.LabelCorrecting;
import java.util.function.IntPredicate;

/**
 * Finds shattered ice: broken ice that lies open at the front, and further from sound ice than any
 * crack's middle does. In a hollow of the surface or the base it would stay, by its weight or its
 * buoyancy.
 */
final class Debris {
  /**
   * In length scales: the depth of broken ice that is no crack, and the skin of it that sound ice
   * keeps.
   */
  private static final double SHATTERED = 3;

  private static final double SKIN = 1;

  private Debris() {}

  /**
   * For each local vertex, whether it is in debris. Collective.
   *
   * @param isOpen for each vertex, whether it lies on the front
   */
  static boolean[] find(Mesh mesh, IntPredicate isSound, boolean[] isOpen, double lengthScale) {
    double[] depths = distances(mesh, isSound, isSound.negate());
    boolean[] deep = mesh.vertices().where(vertex -> depths[vertex] > SHATTERED * lengthScale);
    ConnectedComponents cores = ConnectedComponents.of(mesh, deep);
    if (cores.count() == 0) {
      return deep;
    }
    boolean[] opens = cores.having(isOpen, mesh.ranks());
    double[] fromCore =
        distances(
            mesh,
            vertex -> deep[vertex] && opens[cores.ofVertex()[vertex]],
            vertex -> depths[vertex] > SKIN * lengthScale);
    return mesh.vertices().where(vertex -> fromCore[vertex] <= SHATTERED * lengthScale);
  }

  private static double[] distances(Mesh mesh, IntPredicate from, IntPredicate through) {
    return new LabelCorrecting(mesh, through).distances(from);
  }
}
