package calve.mechanics;

import calve.fem.DirichletCondition;
import calve.material.Ice;
import calve.material.Sea;
import calve.mechanics.pointwise.Pointwise;
import java.util.List;

/**
 * The ice and what acts on it.
 *
 * @param supports one for each face tag; the sea presses on those that are free to rise
 * @param lengthScale the width of a crack; 0 for ice that stays intact
 * @param lithostatic whether the ice starts under its own weight, or unloaded
 * @param forcing only the {@link Pointwise} formulation heeds it
 */
public record MechanicsProblem(
    Ice ice,
    Sea sea,
    double gravity,
    List<DirichletCondition> supports,
    double lengthScale,
    boolean lithostatic,
    Forcing forcing) {

  /** Uniform ice in a still sea. */
  public MechanicsProblem(
      Ice ice,
      Sea sea,
      double gravity,
      List<DirichletCondition> supports,
      double lengthScale,
      boolean lithostatic) {
    this(ice, sea, gravity, supports, lengthScale, lithostatic, Forcing.NONE);
  }

  /** The weight of the ice and firn above a depth, on a square metre. */
  public double overburden(double depth) {
    return iceWeight() * forcing.firn().solidAbove(depth);
  }

  /** The weight of a cubic metre of ice. */
  public double iceWeight() {
    return ice.density() * gravity;
  }

  public boolean isWet(int tag) {
    DirichletCondition support = supports.get(tag);
    return support instanceof DirichletCondition.Free
        || (support instanceof DirichletCondition.Driven driven
            && !driven.held()[driven.held().length - 1]);
  }
}
