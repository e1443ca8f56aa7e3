package calve.damage;

import calve.fem.CellMetrics;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.Quadrature;
import calve.fem.ScreenedPoisson;
import calve.fem.State;
import calve.fem.Variable;
import calve.material.DrivingEnergy;
import calve.material.ElasticStrains;
import calve.material.Ice;
import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * The damage of the {@link ThresholdLaw}, by the history field of Miehe, Hofacker and Welschinger
 * (2010): {@code d - l^2 laplace(d) = (2 l / Gc)(1 - d) H}, where the history H is the most that
 * the driving energy has exceeded its threshold. It is solved in the initial shape, so that a crack
 * does not heal as its cells stretch. Methods that change it are collective.
 */
public final class HistoryField implements DamageField {
  private static final Variable HISTORY = new Variable("history", Variable.Kind.ROUGH_AT_POINTS, 1);
  private static final Variable TRIAL_HISTORY =
      new Variable("trial_history", Variable.Kind.ROUGH_AT_POINTS, 1);

  /** A notch's history, in units of Gc / l. */
  private static final double NOTCH = 1e6;

  /** Cells with more damage than this, or with any history, are never joined. */
  private static final double FAINT = 0.1;

  private final Mesh mesh;
  private final Quadrature rule;
  private final ThresholdLaw law;
  private final Ice ice;
  private final DrivingEnergy energy;
  private final DegradationField degradation;
  private final DamageIndicator indicator;
  private final ElasticStrains strains = new ElasticStrains();

  /** Whether the history also remembers the earlier passes of this step. */
  private final boolean keepsPasses;

  private final CellMetrics metrics;
  private final ScreenedPoisson solver;
  private final double[] accepted;
  private final double[] damage;
  private final double[] acceptedHistory;
  private final double[] history;

  /** For each cell, a bit for each of its points at which damage is driven. */
  private final int[] driven;

  private final double[] mass;
  private final double[] source;

  /** The damage and the history before the last {@link #grow}. */
  private final double[] before;

  private final double[] historyBefore;

  HistoryField(ThresholdLaw law, DamageLaw.Domain domain) {
    DeformedMesh shape = domain.shape();
    State state = domain.state();
    this.law = law;
    ice = domain.problem().ice();
    energy = new DrivingEnergy(law.drivingForce());
    // A four-field pass that holds the creep may overstress the ice, which must not last.
    keepsPasses = !domain.problem().model().isFourField();
    mesh = shape.mesh();
    rule = state.rule();
    metrics = new CellMetrics(mesh, mesh.initial());
    solver = new ScreenedPoisson("damage", shape);
    solver.setDiffusion(metrics, cell -> law.lengthScale() * law.lengthScale());
    accepted = state.values(DAMAGE);
    damage = state.values(TRIAL_DAMAGE);
    acceptedHistory = state.values(HISTORY);
    history = state.values(TRIAL_HISTORY);
    driven = new int[mesh.cellCount()];
    double[] position = new double[mesh.dimension()];
    Arrays.setAll(driven, cell -> pointsIn(domain.region(), cell, position));
    degradation = new DegradationField(mesh, damage, law::degradation);
    indicator = new DamageIndicator(mesh, shape.metrics(), rule, ice, law);
    mass = new double[damage.length];
    source = new double[damage.length];
    before = new double[damage.length];
    historyBefore = new double[history.length];
  }

  @Override
  public DegradationField degradation() {
    return degradation;
  }

  @Override
  public double[] damage() {
    return damage;
  }

  @Override
  public void notch(boolean[] cells) {
    double broken = NOTCH * law.fractureEnergy() / law.lengthScale();
    for (int at = 0; at < history.length; at++) {
      history[at] = Math.max(history[at], cells[at / rule.count()] ? broken : 0);
    }
    solve();
  }

  @Override
  public void revert() {
    System.arraycopy(accepted, 0, damage, 0, damage.length);
    System.arraycopy(acceptedHistory, 0, history, 0, history.length);
  }

  @Override
  public void accept() {
    System.arraycopy(damage, 0, accepted, 0, damage.length);
    System.arraycopy(history, 0, acceptedHistory, 0, history.length);
  }

  @Override
  public double grow(ElasticStrains.Source source) {
    return growBy(
        (cell, psi) -> {
          source.elasticStrains(cell, strains);
          strains.scaleToUniformIce();
          for (int point = 0; point < psi.length; point++) {
            psi[point] = energy.of(ice, strains.values, point * ElasticStrains.WIDTH);
          }
        });
  }

  /** The source of the driving energy. */
  @FunctionalInterface
  public interface Driver {
    /** Fills {@code psi} with the energy density at each of a cell's points. */
    void drivingEnergy(int cell, double[] psi);
  }

  /** Raises the history, solves for the damage, and returns its largest change. */
  public double growBy(Driver driver) {
    double[] floor = keepsPasses ? history : acceptedHistory;
    double[] psi = new double[rule.count()];
    boolean changed = false;
    System.arraycopy(damage, 0, before, 0, damage.length);
    System.arraycopy(history, 0, historyBefore, 0, history.length);
    for (int cell = 0; cell < driven.length; cell++) {
      if (driven[cell] != 0) {
        driver.drivingEnergy(cell, psi);
        for (int point = 0; point < psi.length; point++) {
          int at = cell * psi.length + point;
          double excess = (driven[cell] >> point & 1) == 0 ? 0 : psi[point] - law.threshold();
          double raised = Math.max(floor[at], excess);
          changed |= raised != history[at];
          history[at] = raised;
        }
      }
    }
    return mesh.ranks().any(changed) ? solve() : 0;
  }

  @Override
  public void takeBack() {
    System.arraycopy(before, 0, damage, 0, damage.length);
    System.arraycopy(historyBefore, 0, history, 0, history.length);
  }

  @Override
  public double[] indicator(ElasticStrains.Source source, IntPredicate coarse) {
    double[] foreseen = indicator.damage(source, coarse);
    Arrays.setAll(foreseen, vertex -> Math.max(foreseen[vertex], damage[vertex]));
    return foreseen;
  }

  @Override
  public boolean isUnharmed(int cell) {
    boolean unharmed = true;
    for (int at = cell * rule.count(); at < (cell + 1) * rule.count(); at++) {
      unharmed &= history[at] == 0;
    }
    for (int at = cell * rule.corners(); at < (cell + 1) * rule.corners(); at++) {
      unharmed &= damage[mesh.cellVertices()[at]] < FAINT;
    }
    return unharmed;
  }

  @Override
  public double growth() {
    double most = 0;
    for (int vertex = 0; vertex < damage.length; vertex++) {
      most = Math.max(most, damage[vertex] - accepted[vertex]);
    }
    return mesh.ranks().max(most);
  }

  /** Without that of the threshold. */
  @Override
  public double energy() {
    int d = mesh.dimension();
    int[] vertices = mesh.cellVertices();
    double[] gradients = new double[(d + 1) * d];
    double l = law.lengthScale();
    double total = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      metrics.gradients(cell, gradients);
      double density = 0;
      for (int axis = 0; axis < d; axis++) {
        double slope = 0;
        for (int corner = 0; corner <= d; corner++) {
          double value = damage[vertices[cell * (d + 1) + corner]];
          slope += value * gradients[corner * d + axis];
          density += axis == 0 ? value * value / (d + 1) : 0;
        }
        density += l * l * slope * slope;
      }
      total += density * metrics.volumes()[cell];
    }
    return mesh.ranks().sum(total) * law.fractureEnergy() / (2 * l);
  }

  /** Solves for the ice that is sound, 1 - d, whose source does not grow with the history. */
  private double solve() {
    assemble();
    for (int vertex = 0; vertex < damage.length; vertex++) {
      damage[vertex] = 1 - damage[vertex];
    }
    solver.solve(mass, source, damage);
    double change = 0;
    for (int vertex = 0; vertex < damage.length; vertex++) {
      damage[vertex] = Math.max(0, Math.min(1, 1 - damage[vertex]));
      change = Math.max(change, Math.abs(damage[vertex] - before[vertex]));
    }
    return mesh.ranks().max(change);
  }

  private void assemble() {
    int corners = rule.corners();
    int[] vertices = mesh.cellVertices();
    double scale = 2 * law.lengthScale() / law.fractureEnergy();
    Arrays.fill(mass, 0);
    Arrays.fill(source, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double volume = metrics.volumes()[cell];
      for (int corner = 0; corner < corners; corner++) {
        double drive = 0;
        for (int point = 0; point < rule.count(); point++) {
          drive +=
              rule.weights()[point]
                  * rule.points()[point * corners + corner]
                  * history[cell * rule.count() + point];
        }
        source[vertices[cell * corners + corner]] += volume / corners;
        mass[vertices[cell * corners + corner]] += volume * (1.0 / corners + scale * drive);
      }
    }
  }

  private int pointsIn(Predicate<double[]> region, int cell, double[] position) {
    int d = mesh.dimension();
    int bits = 0;
    for (int point = 0; point < rule.count(); point++) {
      Arrays.fill(position, 0);
      for (int at = 0; at < (d + 1) * d; at++) {
        int vertex = mesh.cellVertices()[cell * (d + 1) + at / d];
        position[at % d] +=
            rule.points()[point * (d + 1) + at / d] * mesh.initial()[vertex * d + at % d];
      }
      bits |= region.test(position) ? 1 << point : 0;
    }
    return bits;
  }

  @Override
  public void close() {
    solver.close();
  }
}
