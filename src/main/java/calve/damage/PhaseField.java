package calve.damage;

import calve.fem.CellMetrics;
import calve.fem.DeformedMesh;
import calve.fem.Quadrature;
import calve.fem.ScreenedPoisson;
import calve.fem.State;
import calve.fem.Variable;
import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * The damage d, from {@code d - l^2 laplace(d) = (2 l / Gc)(1 - d) H}, where the history H is the
 * most that the driving energy has exceeded its threshold. It is solved in the initial shape, so
 * that a crack does not heal as its cells stretch. Methods that change it are collective.
 */
public final class PhaseField implements AutoCloseable {
  /** The damage of the last accepted step. */
  public static final Variable DAMAGE = new Variable("damage", Variable.Kind.VERTEX, 1);

  private static final Variable TRIAL_DAMAGE =
      new Variable("trial_damage", Variable.Kind.VERTEX, 1);
  private static final Variable HISTORY = new Variable("history", Variable.Kind.ROUGH_AT_POINTS, 1);
  private static final Variable TRIAL_HISTORY =
      new Variable("trial_history", Variable.Kind.ROUGH_AT_POINTS, 1);

  /** A notch's history, in units of Gc / l. */
  private static final double NOTCH = 1e6;

  /** The source of the driving energy. */
  @FunctionalInterface
  public interface Driver {
    /** Fills {@code psi} with the energy density at each of a cell's points. */
    void drivingEnergy(int cell, double[] psi);
  }

  private final Mesh mesh;
  private final Quadrature rule;
  private final Toughness toughness;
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

  /** {@code region} says of a point in the initial shape whether damage is driven there. */
  public PhaseField(
      DeformedMesh shape, State state, Toughness toughness, Predicate<double[]> region) {
    this.toughness = toughness;
    mesh = shape.mesh();
    rule = state.rule();
    metrics = new CellMetrics(mesh, mesh.initial());
    solver = new ScreenedPoisson("damage", shape);
    solver.setDiffusion(metrics, cell -> toughness.lengthScale() * toughness.lengthScale());
    accepted = state.values(DAMAGE);
    damage = state.values(TRIAL_DAMAGE);
    acceptedHistory = state.values(HISTORY);
    history = state.values(TRIAL_HISTORY);
    driven = new int[mesh.cellCount()];
    double[] position = new double[mesh.dimension()];
    Arrays.setAll(driven, cell -> pointsIn(region, cell, position));
    mass = new double[damage.length];
    source = new double[damage.length];
    before = new double[damage.length];
    historyBefore = new double[history.length];
  }

  /** The iterate's damage at each vertex, with current ghosts. */
  public double[] damage() {
    return damage;
  }

  /** Breaks the marked cells, for good. */
  public void notch(boolean[] cells) {
    double broken = NOTCH * toughness.fractureEnergy() / toughness.lengthScale();
    for (int at = 0; at < history.length; at++) {
      history[at] = Math.max(history[at], cells[at / rule.count()] ? broken : 0);
    }
    solve();
    accept();
  }

  /** Drops the iterate for the last accepted step. */
  public void revert() {
    System.arraycopy(accepted, 0, damage, 0, damage.length);
    System.arraycopy(acceptedHistory, 0, history, 0, history.length);
  }

  public void accept() {
    System.arraycopy(damage, 0, accepted, 0, damage.length);
    System.arraycopy(history, 0, acceptedHistory, 0, history.length);
  }

  /**
   * Raises the history, solves for the damage, and returns its largest change.
   *
   * @param keepPasses whether the history also remembers the earlier passes of this step
   */
  public double grow(Driver driver, boolean keepPasses) {
    double[] floor = keepPasses ? history : acceptedHistory;
    double[] psi = new double[rule.count()];
    boolean changed = false;
    System.arraycopy(damage, 0, before, 0, damage.length);
    System.arraycopy(history, 0, historyBefore, 0, history.length);
    for (int cell = 0; cell < driven.length; cell++) {
      if (driven[cell] != 0) {
        driver.drivingEnergy(cell, psi);
        for (int point = 0; point < psi.length; point++) {
          int at = cell * psi.length + point;
          double excess = (driven[cell] >> point & 1) == 0 ? 0 : psi[point] - toughness.threshold();
          double raised = Math.max(floor[at], excess);
          changed |= raised != history[at];
          history[at] = raised;
        }
      }
    }
    return mesh.ranks().any(changed) ? solve() : 0;
  }

  /** Undoes the last {@link #grow}. */
  public void takeBack() {
    System.arraycopy(before, 0, damage, 0, damage.length);
    System.arraycopy(historyBefore, 0, history, 0, history.length);
  }

  /** Whether nothing has ever driven damage in a cell, and its own is below a bound. */
  public boolean isUnharmed(int cell, double faint) {
    boolean unharmed = true;
    for (int at = cell * rule.count(); at < (cell + 1) * rule.count(); at++) {
      unharmed &= history[at] == 0;
    }
    for (int at = cell * rule.corners(); at < (cell + 1) * rule.corners(); at++) {
      unharmed &= damage[mesh.cellVertices()[at]] < faint;
    }
    return unharmed;
  }

  /** The most that the iterate's damage is above the last accepted step's. */
  public double growth() {
    double most = 0;
    for (int vertex = 0; vertex < damage.length; vertex++) {
      most = Math.max(most, damage[vertex] - accepted[vertex]);
    }
    return mesh.ranks().max(most);
  }

  /** The energy spent on the iterate's cracks, in joules, without that of the threshold. */
  public double energy() {
    int d = mesh.dimension();
    int[] vertices = mesh.cellVertices();
    double[] gradients = new double[(d + 1) * d];
    double l = toughness.lengthScale();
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
    return mesh.ranks().sum(total) * toughness.fractureEnergy() / (2 * l);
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
    double scale = 2 * toughness.lengthScale() / toughness.fractureEnergy();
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
