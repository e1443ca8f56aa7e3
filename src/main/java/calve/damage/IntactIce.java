package calve.damage;

import calve.fem.DegradationField;
import calve.material.ElasticStrains;
import calve.mesh.Mesh;
import java.util.function.IntPredicate;

/** The damage of a job without fracture: zero for ever. */
public final class IntactIce implements DamageField {
  private final DegradationField none;

  public IntactIce(Mesh mesh) {
    none = DegradationField.none(mesh);
  }

  @Override
  public double[] damage() {
    return none.damage();
  }

  @Override
  public DegradationField degradation() {
    return none;
  }

  @Override
  public void notch(boolean[] cells) {}

  @Override
  public double grow(ElasticStrains.Source strains) {
    return 0;
  }

  @Override
  public void takeBack() {}

  @Override
  public void revert() {}

  @Override
  public void accept() {}

  @Override
  public double growth() {
    return 0;
  }

  @Override
  public double energy() {
    return 0;
  }

  @Override
  public double[] indicator(ElasticStrains.Source strains, IntPredicate coarse) {
    return damage();
  }

  @Override
  public boolean isUnharmed(int cell) {
    return true;
  }

  @Override
  public void close() {}
}
