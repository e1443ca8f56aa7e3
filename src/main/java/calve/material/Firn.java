package calve.material;

/**
 * Snow that turns to ice with depth: its density and Young's modulus approach those of ice
 * exponentially. All values are shares of those of solid ice.
 *
 * @param depthScale the depth over which the deficit falls by a factor of e, in metres
 */
public record Firn(double surfaceDensity, double surfaceStiffness, double depthScale) {
  /** Solid ice to the top. */
  public static final Firn NONE = new Firn(1, 1, 1);

  public double density(double depth) {
    return 1 - (1 - surfaceDensity) * Math.exp(-depth / depthScale);
  }

  public double stiffness(double depth) {
    return 1 - (1 - surfaceStiffness) * Math.exp(-depth / depthScale);
  }

  /** The thickness of solid ice that weighs as much as all above a depth. */
  public double solidAbove(double depth) {
    return depth + (1 - surfaceDensity) * depthScale * Math.expm1(-depth / depthScale);
  }
}
