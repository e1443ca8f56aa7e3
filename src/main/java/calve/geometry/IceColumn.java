package calve.geometry;

import calve.text.Quantity;
import java.util.function.ToDoubleFunction;

/** The ice on one vertical. Either value is NaN where it is not known. */
public record IceColumn(double thickness, double base) {
  /**
   * The column that the given heights imply; those that are not known are NaN. Ice whose height is
   * not given floats, unless the bed is in the way.
   */
  public static IceColumn from(ToDoubleFunction<Quantity> given, Flotation flotation) {
    double thickness = given.applyAsDouble(Quantity.THICKNESS);
    double surface = given.applyAsDouble(Quantity.SURFACE);
    double base = given.applyAsDouble(Quantity.BASE);
    double bed = given.applyAsDouble(Quantity.BED);
    if (!Double.isNaN(surface) && !Double.isNaN(base)) {
      return new IceColumn(surface - base, base);
    }
    if (Double.isNaN(thickness)) {
      if (Double.isNaN(surface) || Double.isNaN(bed)) {
        return new IceColumn(Double.NaN, Double.NaN);
      }
      double underside = Math.max(bed, flotation.base(flotation.thicknessUnder(surface)));
      return new IceColumn(surface - underside, underside);
    }
    if (!Double.isNaN(surface) || !Double.isNaN(base)) {
      return new IceColumn(thickness, Double.isNaN(base) ? surface - thickness : base);
    }
    double afloat = flotation.base(thickness);
    return new IceColumn(thickness, Double.isNaN(bed) ? afloat : Math.max(bed, afloat));
  }

  /** Whether a value is one of the usual marks for missing data: -9999, 99999, 1e30 and such. */
  public static boolean isFill(double value) {
    return !(Math.abs(value) < 9000) || value == -999 || value == -999.9 || value == -999.99;
  }
}
