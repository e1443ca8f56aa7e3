package calve.material;

/** A property of the ice in its initial shape. x and y are the mesh's own, and y is 0 in 2D. */
@FunctionalInterface
public interface IceField {
  double at(double x, double y, double depth, double thickness);
}
