package calve.simulation;

import calve.mechanics.operator.Kernels;
import java.util.Optional;

/** How 3D runs use this processor's vector instructions. */
public final class VectorUnit {
  private VectorUnit() {}

  /** The number of cells that one instruction works on. */
  public static int lanes() {
    return Kernels.lanes();
  }

  /** Why they go unused, and the cure; empty if they are used. */
  public static Optional<String> whyUnused() {
    return Kernels.whyPlain();
  }
}
