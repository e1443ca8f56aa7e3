package calve.geometry;

import calve.text.Format;
import java.util.Optional;

/** Compares the height of measured ice with the height at which it would float. */
public final class Freeboard {
  /** A misfit below this share of the thickness is round-off in the data. */
  private static final double TOLERANCE = 1e-3;

  /** Ice with its firn is no lighter than this, relative to the sea. */
  private static final double LIGHTEST_ICE = 0.75;

  /** In kg/m^3. No ice is denser, but for ice full of debris. */
  private static final double DENSEST_ICE = 930;

  private final Flotation flotation;
  private double totalThickness;
  private double totalDraft;
  private double worstShare;
  private double worstMisfit;

  public Freeboard(Flotation flotation) {
    this.flotation = flotation;
  }

  public void add(double thickness, double base) {
    double misfit = base - flotation.base(thickness);
    totalThickness += flotation.firn().solidAbove(thickness);
    totalDraft -= base;
    worstShare = Math.max(worstShare, Math.abs(misfit) / thickness);
    worstMisfit = Math.abs(misfit) > Math.abs(worstMisfit) ? misfit : worstMisfit;
  }

  /** What floating the ice changes, if anything. */
  public Optional<String> floated() {
    return Optional.of(
            Format.format(
                "geometry.afloat moves the ice %s by up to %.1f m.",
                worstMisfit > 0 ? "down" : "up", Math.abs(worstMisfit)))
        .filter(unused -> worstShare > TOLERANCE);
  }

  /** The disagreement, if there is one, and the ice density that would fit. */
  public Optional<String> warning() {
    if (worstShare <= TOLERANCE) {
      return Optional.empty();
    }
    double ratio = totalDraft / totalThickness;
    String cure =
        ratio > LIGHTEST_ICE && ratio * flotation.seaDensity() < DENSEST_ICE
            ? Format.format(
                "ice.density = %.1f fits its freeboard best.", ratio * flotation.seaDensity())
            : "No density of ice fits: it is grounded, its heights are not from sea level, or its"
                + " firn is not the job's.";
    return Optional.of(
        Format.format(
            "The ice is up to %.1f m %s flotation for densities of %s and %s. %s"
                + " geometry.afloat = true moves it into flotation.",
            Math.abs(worstMisfit),
            worstMisfit > 0 ? "above" : "below",
            Format.number(flotation.iceDensity()),
            Format.number(flotation.seaDensity()),
            cure));
  }
}
