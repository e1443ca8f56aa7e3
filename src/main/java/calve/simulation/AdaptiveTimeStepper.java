package calve.simulation;

import calve.diagnostics.Extras;
import calve.fem.DegradationField;
import calve.fem.TimeStep;
import calve.job.Fracture;
import calve.job.Job;
import calve.job.TimeSettings;
import calve.material.Ice;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.Meltwater;
import calve.mesh.Mesh;
import calve.setup.Problem;
import java.util.stream.DoubleStream;

/**
 * Steps that choose themselves. During creep they follow an estimate of implicit Euler's error.
 * When a crack runs or a berg breaks off, the step is dropped, and the moment is closed in on by
 * halving.
 */
final class AdaptiveTimeStepper implements TimeStepper {
  /** The shortest step, as a share of the wait since the start or the last berg. */
  private static final double RESOLUTION = 0.005;

  /** The first step, as a share of the ice's relaxation time. */
  private static final double FIRST = 0.1;

  /** A ramp or the whole run takes at least this many of the first step. */
  private static final double FEWEST = 50;

  /**
   * A rise of damage this many times the law's gentle one drops a step. Stress follows the shape a
   * step late, so the steps must be short already before a crack runs.
   */
  private static final double RUNNING = 10;

  /**
   * Cohesive cracks give no warning, so their steps are at most a share of the time so far: this
   * times the root of the tolerance.
   */
  private static final double UNANNOUNCED = 5;

  /** But they may be this many times the first step, in which the shape hardly changes. */
  private static final double CREPT = 20;

  private static final String STORED = "automatic_steps";

  private final TimeSettings job;
  private final double first;
  private final double gentle;
  private final double longestShare;

  /** The longest step that follows the tide. */
  private final double longest;

  /** Times that a step must end on: the end of a spin-up, of each ramp, and of the run. */
  private final double[] marks;

  private double proposedStep;
  private double waitingSince;

  /** A step that ended at this time was dropped for a running crack. */
  private double horizon;

  AdaptiveTimeStepper(Problem problem, Extras stored) {
    job = problem.job().time();
    double start = problem.job().fracture().map(Fracture::start).orElse(0.0);
    gentle = problem.job().fracture().map(f -> f.law().profile().gentleGrowth()).orElse(1.0);
    longestShare =
        problem.mechanics().cracks().isCohesive()
            ? UNANNOUNCED * Math.sqrt(job.tolerance())
            : Double.POSITIVE_INFINITY;
    double thaw =
        problem.job().fracture().flatMap(Fracture::meltwater).map(Meltwater::start).orElse(0.0);
    longest = problem.job().ocean().tide().longestStep();
    double[] ramps =
        problem.boundaries().stream()
            .mapToDouble(BoundaryCondition::rampEnd)
            .filter(over -> over > 0)
            .toArray();
    marks = DoubleStream.concat(DoubleStream.of(ramps), DoubleStream.of(start, thaw)).toArray();
    double shortest = DoubleStream.of(ramps).reduce(job.end(), Math::min);
    first = Math.min(FIRST * relaxationTime(problem), shortest / FEWEST);
    double[] state = stored.list(STORED).orElse(new double[] {first, 0, 0});
    proposedStep = state[0] > 0 ? state[0] : first;
    waitingSince = state[1];
    horizon = state[2];
  }

  @Override
  public double nextEnd(double time) {
    double length = horizon > time ? Math.min(proposedStep, (horizon - time) / 2) : proposedStep;
    length = Math.min(longest, Math.max(length, shortest(time)));
    double mark = job.end();
    for (double other : marks) {
      mark = other > time + SLACK * length ? Math.min(mark, other) : mark;
    }
    // Two equal steps reach a mark without leaving a sliver.
    return mark - time <= length * (1 + SLACK) ? mark : time + Math.min(length, (mark - time) / 2);
  }

  @Override
  public boolean isTooLong(TimeStep step, Discretisation ice, int passes, boolean calved) {
    if (step.length() <= shortest(step.start()) * (1 + SLACK)) {
      return false;
    }
    if (calved || ice.cracks.growth() > RUNNING * gentle) {
      horizon = step.end();
      return true;
    }
    double error = passes == 1 ? error(step, ice) : 0;
    if (error > 4 * job.tolerance()) {
      proposedStep = step.length() * Math.max(0.2, factor(error));
      return true;
    }
    return false;
  }

  @Override
  public void learn(TimeStep step, Discretisation ice, boolean calved) {
    if (calved || step.isInstant()) {
      waitingSince = step.end();
      proposedStep = first;
      horizon = 0;
    } else {
      double factor = Math.min(factor(error(step, ice)), gentle / ice.cracks.growth());
      proposedStep = step.length() * Math.max(0.5, Math.min(2, factor));
      proposedStep = Math.min(proposedStep, Math.max(CREPT * first, longestShare * step.end()));
    }
  }

  @Override
  public Extras store(Extras extras) {
    return extras.with(STORED, proposedStep, waitingSince, horizon);
  }

  private double shortest(double time) {
    return Math.max(RESOLUTION * (time - waitingSince), first / 10);
  }

  /** The error grows as the square of the step. */
  private double factor(double error) {
    return 0.9 * Math.sqrt(job.tolerance() / error);
  }

  /**
   * Half the difference between the step's displacement and that at the last step's speed, over the
   * displacement so far; both as root mean squares over sound ice. Heights are left out: buoyancy
   * corrects them a step late, so their speed jumps whenever the step's length changes. The last
   * speed says nothing just after the loading or a berg.
   */
  private double error(TimeStep step, Discretisation ice) {
    if (step.start() == waitingSince) {
      return 0;
    }
    Mesh mesh = ice.mesh;
    int d = mesh.dimension();
    double[] displacement = ice.mechanics.displacement();
    DegradationField degradation = ice.cracks.degradation();
    double[] sums = new double[2];
    for (int at = 0; at < mesh.cellVertices().length; at++) {
      int vertex = mesh.cellVertices()[at];
      double weight = ice.shape.metrics().volumes()[at / (d + 1)] * degradation.atVertex(vertex);
      for (int i = mesh.vertexNodes()[vertex] * d, end = i + d - 1; i < end; i++) {
        double miss = displacement[i] - step.length() * ice.velocity[i];
        double total = displacement[i] + ice.travel[i];
        sums[0] += weight * miss * miss;
        sums[1] += weight * total * total;
      }
    }
    mesh.ranks().sum(sums);
    return sums[1] == 0 ? 0 : Math.sqrt(sums[0] / sums[1]) / 2;
  }

  /** Maxwell's time at the far-field stress of a floating shelf; infinite without creep. */
  private static double relaxationTime(Problem problem) {
    Job job = problem.job();
    Ice ice = job.ice();
    double freeboard = problem.thickness() * Math.abs(1 - ice.density() / job.ocean().density());
    double stress = ice.density() * job.model().gravity() * freeboard / 4;
    double fluidity = ice.rheology().fluidity(stress);
    return (1 + ice.poissonRatio()) / (ice.youngsModulus() * fluidity);
  }
}
