package calve.mechanics.pointwise;

import calve.fem.Arithmetic;
import calve.mechanics.operator.Kernel;
import calve.mechanics.operator.PlainKernel;
import calve.mechanics.operator.Tangent;
import calve.mechanics.operator.VectorKernel;
import calve.mechanics.operator.VectorStages;
import calve.mechanics.solver.AmgCoarseSolver;
import calve.mechanics.solver.ChebyshevSmoother;
import calve.mechanics.solver.CoarseSolver;
import calve.mesh.Mesh;
import calve.parallel.Ranks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The parts of a solve, on a slab that is made once for all of them. All is collective. */
@State(Scope.Thread)
public class KernelBenchmarks {
  /**
   * Of {@link #vectorShear}, counted in {@link VectorStages}: three components differentiated (57
   * each) and integrated (56), four points (124), and 30 additions to scatter. An FMA counts twice.
   */
  private static final int FLOPS_A_CELL = 3 * (57 + 56) + 4 * 124 + 30;

  /** Nine gradients, six moduli at four points, and ten indices. */
  private static final int BYTES_A_CELL = 4 * (9 + 24 + 10);

  /** A displacement is read, and a force is read and written: once each, if the cache is kind. */
  private static final int BYTES_A_NODE = 4 * 9;

  /** The size of the slab, and the work of one {@link #vectorShear} on all ranks. */
  public record Load(long unknowns, double flops, double bytes) {}

  private static @Nullable Fixture prepared;

  private final Fixture on = Objects.requireNonNull(prepared, "prepare() comes first");

  /** Makes the slab, with this many cubes through its thickness. */
  public static Load prepare(int resolution) {
    prepared = new Fixture(new FloatingSlab(resolution));
    Mesh mesh = prepared.tangent.mesh;
    double cells = mesh.ranks().sum((double) mesh.cellCount());
    double nodes = mesh.ranks().sum((double) mesh.nodes().size());
    return new Load(
        3 * mesh.nodes().globalSize() + mesh.vertices().globalSize(),
        FLOPS_A_CELL * cells,
        BYTES_A_CELL * cells + BYTES_A_NODE * nodes);
  }

  @Setup(Level.Iteration)
  public void startTogether() {
    Ranks.world().barrier();
  }

  /** It also linearises the material. */
  @Benchmark
  public double residual() {
    return on.equations.evaluate(on.residual);
  }

  @Benchmark
  public void vectorTangent() {
    on.vector.apply(on.displacement, on.pressure, on.forces, on.volumes);
  }

  @Benchmark
  public void plainTangent() {
    on.plain.apply(on.displacement, on.pressure, on.forces, on.volumes);
  }

  /** The displacement block on arrays of single precision, as the smoother applies it. */
  @Benchmark
  public void vectorShear() {
    on.vector.addShear(on.singleDisplacement, on.singleForces);
  }

  @Benchmark
  public void plainShear() {
    on.plain.addShear(on.singleDisplacement, on.singleForces);
  }

  @Benchmark
  public void smoother() {
    Arithmetic.narrow(on.forces, on.smoother.residual);
    on.smoother.smooth(2);
  }

  /** Assembles the linear level, and sets up the levels below it. */
  @Benchmark
  public void assembly() {
    on.linear.rebuild();
  }

  @Benchmark
  public void halo() {
    on.tangent.mesh.nodes().halo().update(on.displacement, 3);
  }

  private static final class Fixture {
    final Tangent tangent;
    final PointwiseEquations equations;
    final Kernel vector;
    final Kernel plain;
    final ChebyshevSmoother smoother;
    final CoarseSolver linear;
    final double[] residual;
    final double[] displacement;
    final double[] pressure;
    final double[] forces;
    final double[] volumes;
    final float[] singleDisplacement;
    final float[] singleForces;

    Fixture(FloatingSlab slab) {
      slab.spread();
      tangent = slab.mechanics.tangent;
      equations = slab.mechanics.equations;
      residual = new double[equations.size()];
      equations.evaluate(residual);
      vector = new VectorKernel(tangent.shape, tangent.moduli);
      plain = new PlainKernel(tangent.shape, tangent.moduli);
      smoother = new ChebyshevSmoother(tangent);
      smoother.update();
      smoother.findSpectrum();
      linear = new AmgCoarseSolver(tangent);
      displacement = slab.mechanics.displacement();
      pressure = slab.mechanics.effectivePressure();
      forces = tangent.newDisplacement();
      volumes = tangent.newPressure();
      singleDisplacement = new float[displacement.length];
      singleForces = new float[displacement.length];
      tangent.apply(displacement, tangent.newPressure(), forces, volumes);
      Arithmetic.narrow(displacement, singleDisplacement);
    }
  }
}
