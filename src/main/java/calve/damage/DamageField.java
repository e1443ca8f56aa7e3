package calve.damage;

import calve.fem.DegradationField;
import calve.fem.Variable;
import calve.material.ElasticStrains;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The damage on one mesh: that of the last accepted step, and the iterate. Both are in the {@link
 * State}. Methods that change it, or that give a total, are collective.
 */
public interface DamageField extends AutoCloseable {
  /** The damage of the last accepted step. */
  Variable DAMAGE = new Variable("damage", Variable.Kind.VERTEX, 1);

  Variable TRIAL_DAMAGE = new Variable("trial_damage", Variable.Kind.VERTEX, 1);

  /** The iterate's damage at each vertex, with current ghosts. */
  double[] damage();

  /** What the iterate's damage does to the mechanics. */
  DegradationField degradation();

  /**
   * Brings {@link #degradation} up to date with the iterate and the shape, for the solves that
   * follow.
   */
  default void prepare() {}

  /** Breaks the marked cells of the iterate. */
  void notch(boolean[] cells);

  /** One damage solve of the staggered iteration. Returns the largest change. */
  double grow(ElasticStrains.Source strains);

  /** In a pass in which no damage may grow, takes note of the stress. */
  default void follow(ElasticStrains.Source strains) {}

  /** Where new cracks start under the iterate's stress; the same on every rank. */
  default List<Flaw> flaws(ElasticStrains.Source strains) {
    return List.of();
  }

  /** Undoes the last {@link #grow}. */
  void takeBack();

  /** Drops the iterate for the last accepted step. */
  void revert();

  void accept();

  /** The most that the iterate's damage is above the last accepted step's. */
  double growth();

  /** The energy spent on the iterate's cracks, in joules. */
  double energy();

  /**
   * The damage that the mesh must resolve, on the scale of {@link SizeField}: the iterate's, and
   * what finer cells would find in the {@code coarse} ones.
   */
  double[] indicator(ElasticStrains.Source strains, IntPredicate coarse);

  /** Whether a cell has so little damage that it may be joined to its sibling. */
  boolean isUnharmed(int cell);

  @Override
  void close();
}
