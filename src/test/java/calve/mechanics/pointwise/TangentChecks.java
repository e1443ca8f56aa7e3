package calve.mechanics.pointwise;

import static calve.testing.Notes.note;

import calve.fem.Batches;
import calve.fem.DeformedMesh;
import calve.job.Job;
import calve.material.Tensors;
import calve.mechanics.SolverMethod;
import calve.mechanics.operator.BatchElement;
import calve.mechanics.operator.Kernel;
import calve.mechanics.operator.PlainKernel;
import calve.mechanics.operator.Tangent;
import calve.mechanics.operator.TangentModuli;
import calve.mechanics.operator.VectorKernel;
import calve.mesh.Mesh;
import calve.parallel.Ranks;
import calve.setup.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Measures how far the tangent is from the residual's slope, and from its twins. */
final class TangentChecks {
  /** On both sides of every vector length, and of a batch. */
  static final int[] CELL_COUNTS = {1, 2, 3, 5, 7, 8, 9, 15, 16, 17, 31, 33, 100};

  private final Specimen specimen;
  private final Tangent tangent;
  private final PointwiseEquations equations;
  private final Random random = new Random(Ranks.world().rank());

  private TangentChecks(Specimen specimen) {
    this.specimen = specimen;
    tangent = specimen.mechanics.tangent;
    equations = specimen.mechanics.equations;
  }

  /** On a damaged, floating block, whose walls in 3D are oblique. */
  static void tangents(int dimension) {
    try (var specimen =
        new Specimen(Specimen.mesh(dimension, 0.5), Specimen.WALLS, SolverMethod.DIRECT)) {
      specimen.begin(Specimen.TEN_DAYS).setDamage(x -> Math.exp(-Math.abs(x - 400) / 150) / 2.5);
      new TangentChecks(specimen).run(dimension + "D ");
    }
  }

  /** At an arbitrary displacement of a job's ice, which is damaged around x = 400. */
  static double slopeError(Job job) {
    Problem problem = Problem.build(job, Ranks.world());
    try (var specimen = new Specimen(problem.mesh(), problem.mechanics(), SolverMethod.DIRECT)) {
      specimen.begin(Specimen.TEN_DAYS).setDamage(x -> Math.exp(-Math.abs(x - 400) / 150) / 2.5);
      if (problem.mechanics().cracks().contact()) {
        // Only cells that an accepted step has broken have faces.
        DoubleUnaryOperator crack = x -> Math.exp(-Math.abs(x - 400) / 600);
        specimen.setDamage(crack).mechanics.accept();
        specimen.begin(Specimen.TEN_DAYS).setDamage(crack);
      }
      TangentChecks checks = new TangentChecks(specimen);
      checks.equations.move(checks.direction(), 0.05);
      return checks.slopeError();
    }
  }

  private void run(String name) {
    note(name + "slope at zero stress", slopeError());
    // A stretch along the vertical alone has two equal principal values.
    int d = specimen.mesh.dimension();
    int[] ends = specimen.mesh.nodeEnds();
    double[] stretch = new double[equations.size()];
    for (int node = 0; node < specimen.mesh.nodes().owned(); node++) {
      stretch[node * d + d - 1] =
          tangent.shape.z(ends[2 * node]) + tangent.shape.z(ends[2 * node + 1]);
    }
    equations.move(stretch, 1e-4);
    note(name + "slope at equal principal values", slopeError());
    equations.move(direction(), 0.05);
    note(name + "slope at any stress", slopeError());

    double[] right = apply(direction());
    double[] solution = new double[right.length];
    equations.evaluate(new double[right.length]);
    equations.solve(right, norm(right), 1e-4, solution);
    note(name + "iterations with the factorised twin", specimen.work.krylovIterations);
    note(name + "residual with the factorised twin", distance(apply(solution), right));
  }

  private double slopeError() {
    double h = 1e-7;
    double[] direction = direction();
    double[] slope = new double[direction.length];
    double[] residual = new double[direction.length];
    equations.move(direction, h);
    equations.evaluate(slope);
    equations.move(direction, -2 * h);
    equations.evaluate(residual);
    Arrays.setAll(slope, i -> (slope[i] - residual[i]) / (2 * h));
    equations.move(direction, h);
    equations.evaluate(residual);
    return distance(apply(direction), slope);
  }

  private double[] direction() {
    double[] direction = random.doubles(equations.size(), -1, 1).toArray();
    tangent.constraints.projectOwned(direction);
    return direction;
  }

  private double[] apply(double[] unknowns) {
    double[] displacement = tangent.newDisplacement();
    double[] pressure = tangent.newPressure();
    double[] forces = tangent.newDisplacement();
    double[] volumes = tangent.newPressure();
    System.arraycopy(unknowns, 0, displacement, 0, tangent.displacements);
    System.arraycopy(unknowns, tangent.displacements, pressure, 0, tangent.pressures);
    tangent.apply(displacement, pressure, forces, volumes);
    double[] result = new double[unknowns.length];
    System.arraycopy(forces, 0, result, 0, tangent.displacements);
    System.arraycopy(volumes, 0, result, tangent.displacements, tangent.pressures);
    return result;
  }

  /** For one rank. */
  static void kernels() {
    try (Mesh whole = Specimen.mesh(3, 0.5)) {
      for (int count : CELL_COUNTS) {
        boolean[] marks = new boolean[whole.cellCount()];
        Arrays.fill(marks, count, marks.length, true);
        try (Mesh mesh = whole.remove(marks, whole.faceNames().get(0), List.of()).mesh()) {
          note("kernels on " + mesh.cellCount(), kernelDistance(mesh));
        }
      }
    }
  }

  private static double kernelDistance(Mesh mesh) {
    Random random = new Random(2);
    DeformedMesh shape = new DeformedMesh(mesh, mesh.initial());
    TangentModuli moduli = new TangentModuli(mesh);
    for (int at = 0; at < 4 * mesh.cellCount(); at++) {
      moduli.set(at / 4, at % 4, 1 + random.nextDouble(), 0.3, random.doubles(6).toArray(), 0);
      moduli.weights[moduli.scalarAt(at / 4, at % 4)] = 0.01 * random.nextDouble();
      moduli.compliances[moduli.scalarAt(at / 4, at % 4)] = 1e-4 * random.nextDouble();
    }
    double[][] plain = results(new PlainKernel(shape, moduli), mesh);
    double[][] vector = results(new VectorKernel(shape, moduli), mesh);
    double worst = 0;
    for (int i = 0; i < plain.length; i++) {
      worst = Math.max(worst, distance(vector[i], plain[i]));
    }
    return worst;
  }

  private static double[][] results(Kernel kernel, Mesh mesh) {
    Random random = new Random(3);
    double[] displacement = random.doubles(3L * mesh.nodes().size()).toArray();
    double[] pressure = random.doubles(mesh.vertices().size()).toArray();
    int size = displacement.length;
    double[][] results = {
      new double[size],
      new double[size],
      new double[size],
      new double[pressure.length],
      new double[size],
      new double[size]
    };
    float[] ofLinear = new float[size];
    kernel.addLinearShear(random.doubles(3L * pressure.length).toArray(), ofLinear);
    Arrays.setAll(results[0], i -> ofLinear[i]);
    double[] tensors = new double[Tensors.SIZE * BatchElement.ROW];
    BatchElement element = kernel.element();
    for (int batch = 0; batch < Batches.count(mesh.cellCount()); batch++) {
      element.strains(batch, displacement, tensors);
      element.addForces(batch, tensors, results[5]);
    }
    kernel.pressureGradient(pressure, results[1]);
    kernel.apply(displacement, pressure, results[2], results[3]);
    float[] single = new float[size];
    for (int i = 0; i < size; i++) {
      single[i] = (float) displacement[i];
    }
    float[] forces = new float[size];
    kernel.addShear(single, forces);
    Arrays.setAll(results[4], i -> forces[i]);
    return results;
  }

  private static double distance(double[] found, double[] wanted) {
    double[] gap = new double[wanted.length];
    Arrays.setAll(gap, i -> found[i] - wanted[i]);
    return norm(gap) / norm(wanted);
  }

  private static double norm(double[] values) {
    return Math.sqrt(Ranks.world().sum(Arrays.stream(values).map(x -> x * x).sum()));
  }
}
