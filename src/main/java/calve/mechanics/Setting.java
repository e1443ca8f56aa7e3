package calve.mechanics;

import calve.fem.Support;
import calve.material.Ice;
import calve.material.Sea;
import java.util.List;

/**
 * The ice and what acts on it.
 *
 * @param supports one for each face tag; the sea presses on those that are free to rise
 * @param lengthScale the width of a crack; 0 for ice that stays intact
 * @param lithostatic whether the ice starts under its own weight, or unloaded
 * @param forcing only the {@link Pointwise} formulation heeds it
 */
public record Setting(
    Ice ice,
    Sea sea,
    double gravity,
    List<Support> supports,
    double lengthScale,
    boolean lithostatic,
    Forcing forcing) {

  /** Uniform ice in a still sea. */
  public Setting(
      Ice ice,
      Sea sea,
      double gravity,
      List<Support> supports,
      double lengthScale,
      boolean lithostatic) {
    this(ice, sea, gravity, supports, lengthScale, lithostatic, Forcing.NONE);
  }

  /** The weight of the ice and firn above a depth, on a square metre. */
  double overburden(double depth) {
    return iceWeight() * forcing.firn().solidAbove(depth);
  }

  /** The weight of a cubic metre of ice. */
  double iceWeight() {
    return ice.density() * gravity;
  }

  boolean isWet(int tag) {
    Support support = supports.get(tag);
    return support instanceof Support.Free
        || (support instanceof Support.Driven driven && !driven.held()[driven.held().length - 1]);
  }
}
