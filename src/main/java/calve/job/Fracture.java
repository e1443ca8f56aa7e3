package calve.job;

import calve.fracture.notches.Notch;
import calve.fracture.notches.Region;
import calve.material.DrivingForce;
import calve.param.Located;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The job's {@code [fracture]} table, in SI units.
 *
 * @param energyThreshold psi_crit, which may be 0
 * @param fractureEnergy Gc, always positive
 * @param strength sqrt(2 M psi_crit)
 * @param toughness the estimated stress intensity at which a crack runs, in Pa m^0.5
 * @param start until this time only the notches are broken
 * @param region where damage is driven; absent for everywhere
 * @param minBergVolume smaller pieces are crumbs; an area in 2D
 * @param melange the pressure of the melange in those notches that have any
 * @param edgeBuffer no damage is driven this near a face that a velocity map drives
 */
public record Fracture(
    double lengthScale,
    double energyThreshold,
    double fractureEnergy,
    double strength,
    double toughness,
    DrivingForce drivingForce,
    double start,
    Optional<Located<Region>> region,
    List<Located<Notch>> notches,
    double minBergVolume,
    Map<Notch, Double> melange,
    double edgeBuffer,
    Optional<Variation> variation) {

  /** A random field of strength, whose standard deviation is a share of its mean. */
  public record Variation(double deviation, double correlationLength, long seed) {}
}
