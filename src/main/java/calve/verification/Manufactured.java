package calve.verification;

import static calve.material.Tensors.SIZE;

import calve.damage.DamageLaw;
import calve.damage.ThresholdLaw;
import calve.fem.DegradationField;
import calve.fem.DirichletCondition;
import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.fracture.Pieces;
import calve.material.Ice;
import calve.material.Sea;
import calve.material.Tensors;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Model;
import calve.mechanics.SolverMethod;
import calve.mechanics.Tolerances;
import calve.mechanics.pointwise.Pointwise;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.timing.SolverStatistics;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The orders of convergence towards {@link SmoothFields}. The mechanics needs no made-up load: the
 * stress is in equilibrium, and the step starts from whichever elastic strain the displacement and
 * a step of Glen's law turn into that stress. The damage gets the history that goes with it.
 */
final class Manufactured {
  private static final double RATE_FACTOR = 1.2e-25;
  private static final Ice ICE = Ice.of(900, 9.33e9, 0.325, 3, RATE_FACTOR);
  private static final TimeStep STEP = new TimeStep(0, 2e5);
  private static final Variable DEVIATOR =
      new Variable("elastic_strain", Variable.Kind.SMOOTH_AT_POINTS, SIZE);
  private static final Variable DILATION =
      new Variable("elastic_dilation", Variable.Kind.SMOOTH_AT_POINTS, 1);

  private final Cube cube;
  private final Mesh mesh;
  private final int d;
  private final Quadrature rule;

  /** Errors are sampled at a lattice of points, as they are too small at the nodes. */
  private final Quadrature lattice;

  private interface Sampled {
    double at(int cell, int point);
  }

  private Manufactured(Cube cube) {
    this.cube = cube;
    mesh = cube.mesh();
    d = mesh.dimension();
    rule = cube.state().rule();
    lattice = lattice(d + 1);
  }

  static void plane(Verdicts sheet) {
    converge(sheet, 2, 8, sheet.isFull() ? 64 : 32);
  }

  static void solid(Verdicts sheet) {
    converge(sheet, 3, 4, 16);
  }

  private static void converge(Verdicts sheet, int dimension, int coarsest, int finest) {
    List<String> fields = List.of("displacement", "pressure", "damage");
    double[] before = new double[fields.size()];
    for (int cells = coarsest; cells <= finest; cells *= 2) {
      try (Cube cube =
          Cube.of(dimension, SmoothFields.SIDE, cells, 0, RefinementRule.NONE, sheet.ranks())) {
        double[] errors = new Manufactured(cube).errors();
        for (int i = 0; i < errors.length; i++) {
          sheet.show(cells + " cells a side: relative error of " + fields.get(i), errors[i]);
        }
        for (int i = 0; i < errors.length && cells == finest; i++) {
          sheet.within(
              "order of " + fields.get(i),
              i == 0 ? 3 : 2,
              0.2,
              Verdicts.order(before[i], errors[i]));
        }
        before = errors;
      }
    }
  }

  private double[] errors() {
    boolean[] held = new boolean[d];
    Arrays.fill(held, true);
    DirichletCondition driven =
        new DirichletCondition.Driven(
            held,
            (x, step, out) -> {
              for (int axis = 0; axis < d; axis++) {
                out[axis] = SmoothFields.displacement(x, axis);
              }
            });
    var setting =
        new MechanicsProblem(
            ICE,
            new Sea(0, false),
            Model.pointwise(Model.Start.UNLOADED, 0),
            Collections.nCopies(2 * d, driven),
            0);
    try (var mechanics =
        new Pointwise(
            cube.shape(), cube.state(), setting, SolverMethod.AUTO, new SolverStatistics())) {
      mechanics.initialise();
      prestrain();
      mechanics.begin(STEP);
      mechanics.setDamage(
          DegradationField.none(mesh), Pieces.find(mesh, new double[mesh.vertices().size()]));
      mechanics.solve(new Tolerances(1e-10, Double.NaN, 1e-7, 50));
      mechanics.accept();
      return new double[] {
        displacementError(mechanics.displacement()),
        linearError(
            mechanics.effectivePressure(), x -> -Tensors.trace(SmoothFields.stress(x), 0) / 3),
        damageError(setting)
      };
    }
  }

  private void prestrain() {
    double[] deviators = cube.state().values(DEVIATOR);
    double[] dilations = cube.state().values(DILATION);
    for (int at = 0; at < dilations.length; at++) {
      double[] x = cube.place(rule, at / rule.count(), at % rule.count());
      double[] stress = SmoothFields.stress(x);
      double[] strain = SmoothFields.strain(x);
      dilations[at] = removeMean(stress) / ICE.bulkModulus() - 3 * removeMean(strain);
      double compliance =
          1 / (2 * ICE.shearModulus())
              + STEP.length() * RATE_FACTOR * Tensors.square(stress, 0) / 2;
      for (int i = 0; i < SIZE; i++) {
        deviators[at * SIZE + i] = compliance * stress[i] - strain[i];
      }
    }
  }

  private static double removeMean(double[] tensor) {
    double mean = Tensors.trace(tensor, 0) / 3;
    for (int i = 0; i < 3; i++) {
      tensor[i] -= mean;
    }
    return mean;
  }

  private double damageError(MechanicsProblem problem) {
    double l = 0.15 * SmoothFields.SIDE;
    try (var field =
        ThresholdLaw.of(ICE, l, 0, 2 * l)
            .on(new DamageLaw.Domain(cube.shape(), cube.state(), problem))) {
      field.growBy(
          (cell, psi) ->
              Arrays.setAll(
                  psi,
                  point -> {
                    double[] x = cube.place(rule, cell, point);
                    double damage = SmoothFields.damage(x);
                    return (damage - l * l * SmoothFields.laplacianOfDamage(x)) / (1 - damage);
                  }));
      return linearError(field.damage(), SmoothFields::damage);
    }
  }

  private double displacementError(double[] displacement) {
    double[][] shapes = QuadraticCell.shapes(lattice);
    int nodes = shapes[0].length;
    double sum = 0;
    for (int axis : IntStream.range(0, d).toArray()) {
      Sampled found =
          (cell, point) -> {
            double value = 0;
            for (int a = 0; a < nodes; a++) {
              value +=
                  shapes[point][a] * displacement[mesh.cellNodes()[cell * nodes + a] * d + axis];
            }
            return value;
          };
      sum += Math.pow(error(found, x -> SmoothFields.displacement(x, axis)), 2);
    }
    return Math.sqrt(sum / d);
  }

  private double linearError(double[] field, ToDoubleFunction<double[]> exact) {
    return error((cell, point) -> cube.linear(field, lattice, cell, point), exact);
  }

  /** The root mean square of the error, over that of the field. All cells have one volume. */
  private double error(Sampled found, ToDoubleFunction<double[]> exact) {
    double[] sums = new double[2];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int point = 0; point < lattice.count(); point++) {
        double wanted = exact.applyAsDouble(cube.place(lattice, cell, point));
        double gap = found.at(cell, point) - wanted;
        sums[0] += gap * gap;
        sums[1] += wanted * wanted;
      }
    }
    mesh.ranks().sum(sums);
    return Math.sqrt(sums[0] / sums[1]);
  }

  /** The centres of the upright simplices of a cell whose edges are cut in four. */
  private static Quadrature lattice(int corners) {
    double[] points =
        IntStream.range(0, 1 << (2 * corners))
            .mapToObj(code -> IntStream.range(0, corners).map(i -> (code >> (2 * i)) & 3).toArray())
            .filter(steps -> Arrays.stream(steps).sum() == 3)
            .flatMapToInt(Arrays::stream)
            .mapToDouble(steps -> (steps + 1.0 / corners) / 4)
            .toArray();
    double[] weights = new double[points.length / corners];
    Arrays.fill(weights, 1.0 / weights.length);
    return new Quadrature(corners, points, weights);
  }
}
