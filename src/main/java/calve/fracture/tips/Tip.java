package calve.fracture.tips;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A point on the front of a crack, in the mesh's coordinates and initial shape. Vectors are (x, y,
 * z), and y is 0 in 2D.
 *
 * @param ahead the unit vector in which the crack would go straight on
 * @param normal of the crack. A positive turn is towards it.
 * @param radius of the ring of ice around the front that gives its load
 * @param halfWidth of that ring, along the front
 * @param isThin whether the ring is wider than the ice is thick, and so in plane stress
 */
public record Tip(
    Vector3D place,
    Vector3D ahead,
    Vector3D normal,
    double radius,
    double halfWidth,
    boolean isThin) {
  /** The same, moved along the front. */
  Tip at(double z, double otherHalfWidth) {
    return new Tip(
        new Vector3D(place.getX(), place.getY(), z), ahead, normal, radius, otherHalfWidth, isThin);
  }
}
