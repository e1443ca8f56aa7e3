package calve.material;

/**
 * Still water, whose level is z = 0.
 *
 * @param weight its density times gravity
 * @param inCracks whether it fills the cracks below its level
 */
public record Sea(double weight, boolean inCracks) {
  public double pressure(double z) {
    return weight * Math.max(0, -z);
  }

  public double crackPressure(double z) {
    return inCracks ? pressure(z) : 0;
  }
}
