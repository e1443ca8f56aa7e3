package calve.damage;

import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Plugin;
import calve.param.TableReader;
import calve.text.Format;

/**
 * Linear elastic fracture mechanics for rifts, on cells far wider than the ice is thick. A rift is
 * one row of broken cells. It grows at once, by a few cells at a time, while the load on its tip is
 * above the toughness, and in the direction of the greatest hoop stress. No other crack starts.
 */
public record RiftLaw(double lengthScale, double toughness, double fractureEnergy)
    implements DamageLaw {
  /** Only in a cell with all its corners on the rift is d above this, at any quadrature point. */
  private static final double WHOLLY_BROKEN = 0.95;

  private static final Profile PROFILE = new Profile(1, 0.25, 1, 0.9, 5e-3, 0.25);

  public static final Plugin<Context, DamageLaw> PLUGIN =
      new Plugin<>("rift", KeyTable.group(), RiftLaw::read);

  @Override
  public double strength() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double degradation(double damage) {
    return damage > WHOLLY_BROKEN ? ThresholdLaw.FLOOR : 1;
  }

  @Override
  public Profile profile() {
    return PROFILE;
  }

  @Override
  public boolean isCohesive() {
    return true;
  }

  @Override
  public boolean isForRifts() {
    return true;
  }

  @Override
  public boolean startsCracks() {
    return false;
  }

  @Override
  public String describe() {
    return "Rift law: a rift grows while the load on its tip is above %s MPa m^0.5."
        .formatted(Format.rough(toughness / 1e6));
  }

  @Override
  public DamageField on(Domain domain) {
    return new RiftField(this, domain);
  }

  private static RiftLaw read(TableReader table, Context job) {
    table.require(Capability.POINTWISE, "law", "= \"rift\"");
    if (table.dimension() == 2) {
      table.forbid("= \"rift\" is for 3D ice, and this job is a section", "law");
    }
    table.forbid("does not apply to the rift law, which starts no cracks", STRENGTH);
    double toughness = table.get(TOUGHNESS, CohesiveLaw.USUAL_TOUGHNESS);
    return new RiftLaw(
        table.get(LENGTH_SCALE), toughness, toughness * toughness / job.ice().youngsModulus());
  }
}
