package calve.mechanics.operator;

import calve.fem.DeformedMesh;
import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Chooses between the kernel that uses the Vector API and its plain twin. */
public final class Kernels {
  private static final String SWITCH = "CALVE_KERNEL";

  private static final boolean FUSES = hasFma();

  private Kernels() {}

  /** Why 3D runs fall back to the plain kernel here, and the cure; empty if they do not. */
  public static Optional<String> whyPlain() {
    if ("plain".equalsIgnoreCase(System.getenv(SWITCH))) {
      return Optional.of(SWITCH + " is \"plain\". Unset it for the vector kernel.");
    }
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.of(
          "The JVM lacks the Vector API. Start it with --add-modules=jdk.incubator.vector.");
    }
    if (VectorKernel.lanes() < 2) {
      return Optional.of(
          "The JVM finds no vector instructions. Check for a flag such as -XX:UseAVX=0.");
    }
    if (!FUSES) {
      return Optional.of(
          "The JVM finds no FMA instructions, without which vectors are very slow. Check for a flag"
              + " such as -XX:UseAVX=0, or let the virtual machine show its CPU's.");
    }
    return Optional.empty();
  }

  /** A JVM without this flag is taken at its word that it has vectors. */
  private static boolean hasFma() {
    try {
      var flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return flags == null || Boolean.parseBoolean(flags.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException noSuchFlag) {
      return true;
    }
  }

  /** The number of cells that 3D runs work on at once. */
  public static int lanes() {
    return whyPlain().isPresent() ? 1 : VectorKernel.lanes();
  }

  static Kernel best(DeformedMesh shape, TangentModuli moduli) {
    return shape.mesh().dimension() == 3 && whyPlain().isEmpty()
        ? new VectorKernel(shape, moduli)
        : new PlainKernel(shape, moduli);
  }
}
