package calve.damage;

import calve.fem.DegradationField;
import calve.material.ElasticStrains;
import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The damage of the {@link CohesiveLaw}. It has no history: each pass takes the last one's damage
 * as its lower bound.
 *
 * <p>A running crack is paced. Each pass applies the least share of the drive that changes d or g
 * somewhere by 0.2, so that only the most loaded tip advances. Under all of the drive, cracks would
 * branch and overshoot.
 */
final class CohesiveField implements DamageField {
  private static final double PACE = 0.2;

  /** The most that d may rise in a pass. */
  private static final double MOST_RISE = 0.3;

  /** The shares are the powers of 1 / RUNG, down to about 1e-6. */
  private static final double RUNG = 1.25;

  private static final int LOWEST_RUNG = 62;

  /** Less damage than this needs no fine cells. */
  private static final double TRACE = 1e-3;

  private final CohesiveLaw law;
  private final Mesh mesh;
  private final double[] accepted;
  private final double[] damage;
  private final CohesiveDrive drive;
  private final BoundedDamageSolver solver;
  private final FlawFinder finder;

  /** The damage before the last {@link #grow}, and that under the share being tried. */
  private final double[] before;

  private final double[] tried;

  /** The last pass's rung, from which the search starts. */
  private int rung;

  CohesiveField(CohesiveLaw law, DamageLaw.Domain domain) {
    this.law = law;
    mesh = domain.shape().mesh();
    accepted = domain.state().values(DAMAGE);
    damage = domain.state().values(TRIAL_DAMAGE);
    drive = new CohesiveDrive(law, domain, damage);
    solver = new BoundedDamageSolver(law, domain.shape(), drive.loads);
    finder = new FlawFinder(law, domain);
    before = new double[damage.length];
    tried = new double[damage.length];
  }

  @Override
  public double[] damage() {
    return damage;
  }

  @Override
  public DegradationField degradation() {
    return drive.degradation;
  }

  @Override
  public void prepare() {
    drive.prepare();
  }

  /** The cells' vertices get d = 1, and the profile around them relaxes under no drive. */
  @Override
  public void notch(boolean[] cells) {
    mesh.markCorners(cells, damage);
    do {
      System.arraycopy(damage, 0, before, 0, damage.length);
      if (solver.select(before, 0)) {
        solver.solve(0, before, 1, damage);
      }
    } while (largestRise(before, damage) > TRACE);
  }

  @Override
  public double grow(ElasticStrains.Source strains) {
    drive.update(strains);
    System.arraycopy(damage, 0, before, 0, damage.length);
    if (!solver.select(before, 1)) {
      return 0;
    }
    // The lowest rung that is enough, by a search that doubles its stride and then halves it.
    int enough = -1;
    int lacking = LOWEST_RUNG + 1;
    for (int next = rung, stride = 1; lacking - enough > 1; stride *= 2) {
      solver.solve(Math.pow(RUNG, -next), before, MOST_RISE, tried);
      boolean isEnough = isEnough();
      if (isEnough || next == 0) {
        System.arraycopy(tried, 0, damage, 0, damage.length);
      }
      if (isEnough) {
        enough = next;
      } else {
        lacking = next;
      }
      next =
          enough < 0
              ? Math.max(0, lacking - stride)
              : Math.min(enough + stride, (enough + lacking) / 2);
    }
    rung = Math.max(0, enough);
    return enough < 0 ? largestRise(before, damage) : Math.max(PACE, largestRise(before, damage));
  }

  @Override
  public void follow(ElasticStrains.Source strains) {
    drive.update(strains);
  }

  @Override
  public List<Flaw> flaws(ElasticStrains.Source strains) {
    return law.hasFlaws() ? finder.find(strains, damage) : List.of();
  }

  @Override
  public void takeBack() {
    System.arraycopy(before, 0, damage, 0, damage.length);
  }

  @Override
  public void revert() {
    System.arraycopy(accepted, 0, damage, 0, damage.length);
    drive.revert();
  }

  @Override
  public void accept() {
    System.arraycopy(damage, 0, accepted, 0, damage.length);
    drive.accept();
  }

  @Override
  public double growth() {
    return largestRise(accepted, damage);
  }

  @Override
  public double energy() {
    return solver.crackEnergy(damage);
  }

  @Override
  public double[] indicator(ElasticStrains.Source strains, IntPredicate coarse) {
    return Arrays.stream(damage).map(value -> value > TRACE ? 1 : 0).toArray();
  }

  @Override
  public boolean isUnharmed(int cell) {
    return !drive.degradation.isDamaged(cell);
  }

  @Override
  public void close() {}

  private boolean isEnough() {
    boolean enough = false;
    for (int vertex = 0; vertex < tried.length && !enough; vertex++) {
      enough = tried[vertex] - before[vertex] >= PACE;
    }
    return mesh.ranks().any(enough || solver.largestLossOfStiffness(before, tried) >= PACE);
  }

  private double largestRise(double[] from, double[] to) {
    double most = 0;
    for (int vertex = 0; vertex < from.length; vertex++) {
      most = Math.max(most, to[vertex] - from[vertex]);
    }
    return mesh.ranks().max(most);
  }
}
