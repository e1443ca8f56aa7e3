package calve.damage;

/**
 * What it takes to crack the ice.
 *
 * @param lengthScale l, the width of a crack
 * @param fractureEnergy Gc, in joules a square metre
 * @param threshold the energy density below which nothing is damaged, in pascals
 */
public record Toughness(double lengthScale, double fractureEnergy, double threshold) {}
