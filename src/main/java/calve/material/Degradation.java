package calve.material;

/** How damage weakens ice. */
public final class Degradation {
  /** What broken ice keeps of its stiffness and viscosity, so that the equations stay solvable. */
  public static final double FLOOR = 1e-6;

  private Degradation() {}

  /** The share g of its stress that ice with this damage carries. */
  public static double of(double damage) {
    return (1 - FLOOR) * (1 - damage) * (1 - damage) + FLOOR;
  }
}
