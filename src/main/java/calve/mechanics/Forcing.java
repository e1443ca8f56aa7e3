package calve.mechanics;

import calve.material.Firn;
import calve.material.Tide;
import calve.spatial.Interval;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * All that sets a job apart from uniform ice in a still sea. Functions of a place take x and y in
 * the mesh's coordinates; y is 0 in 2D.
 *
 * @param channelWidth the distance between the walls that drag on a section
 * @param melange at each vertex of a rift, the pressure of its melange; empty if no rift has any
 * @param strength a factor on the strength at a point of the initial shape; infinite where no
 *     damage is driven
 */
public record Forcing(
    List<Ground> grounds,
    List<BackStress> backStresses,
    Optional<DoubleBinaryOperator> channelWidth,
    Tide tide,
    Firn firn,
    Optional<Softness> softness,
    Optional<Meltwater> meltwater,
    Optional<double[]> melange,
    Optional<ToDoubleFunction<double[]>> strength) {

  public static final Forcing NONE =
      new Forcing(
          List.of(),
          List.of(),
          Optional.empty(),
          Tide.NONE,
          Firn.NONE,
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty());

  /**
   * Friction on the faces of one tag.
   *
   * @param bed its z, from which the ice can lift off; empty if a support holds the ice to it
   * @param stiffness of the bed, in pascals a metre
   * @param coefficient of Weertman's law; infinite for Coulomb's alone
   * @param limit the greatest drag over the effective pressure; it needs a bed
   */
  public record Ground(
      int tag,
      Optional<DoubleBinaryOperator> bed,
      double stiffness,
      DoubleBinaryOperator coefficient,
      double exponent,
      DoubleBinaryOperator limit) {}

  /** A horizontal push on the faces of one tag, between two heights above the sea. */
  public record BackStress(int tag, double stress, Interval heights) {}

  /**
   * The rate factor at a place in the initial shape, over that of the {@link MechanicsProblem}'s
   * ice.
   */
  @FunctionalInterface
  public interface Softness {
    double at(double x, double y, double depth, double thickness);
  }

  /**
   * Water in surface crevasses. Its table lies {@code depth} below the surface, and lower still by
   * the share of the crevasse's depth that {@code fill} leaves empty.
   *
   * @param weight its density times gravity
   * @param start the time from which it is there
   */
  public record Meltwater(double weight, double fill, double depth, double start) {}
}
