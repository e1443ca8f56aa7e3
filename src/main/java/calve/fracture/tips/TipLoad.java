package calve.fracture.tips;

import calve.material.Ice;
import java.util.List;

/**
 * The stress intensity factors of opening, sliding and tearing at a tip, in Pa m^0.5. NaN where too
 * little ice lies around it.
 */
public record TipLoad(Tip tip, double opening, double sliding, double tearing) {
  /** G by Irwin's relation, in J/m^2. A negative K_I is an overlap, and releases nothing. */
  public double energyReleaseRate(Ice ice) {
    double open = Math.max(0, opening);
    return (open * open + sliding * sliding)
            / (tip.isThin() ? ice.youngsModulus() : ice.planeStrainModulus())
        + tearing * tearing / (2 * ice.shearModulus());
  }

  /** The angle of the greatest hoop stress (Erdogan and Sih, 1963), in radians. */
  public double turn() {
    return 2
        * Math.atan2(-2 * sliding, opening + Math.sqrt(opening * opening + 8 * sliding * sliding));
  }

  /** The K_I of a short kink in that direction, which is what the toughness must bear. */
  public double equivalent() {
    double cosine = Math.cos(turn() / 2);
    return cosine * (opening * cosine * cosine - 1.5 * sliding * Math.sin(turn()));
  }

  /** The load of a whole front, from those of its equal parts. */
  public static TipLoad mean(List<TipLoad> parts) {
    return new TipLoad(
        parts.get(parts.size() / 2).tip,
        parts.stream().mapToDouble(TipLoad::opening).sum() / parts.size(),
        parts.stream().mapToDouble(TipLoad::sliding).sum() / parts.size(),
        parts.stream().mapToDouble(TipLoad::tearing).sum() / parts.size());
  }
}
