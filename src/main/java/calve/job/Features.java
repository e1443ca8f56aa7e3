package calve.job;

import calve.damage.CohesiveLaw;
import calve.damage.DamageLaw;
import calve.damage.RiftLaw;
import calve.damage.ThresholdLaw;
import calve.material.LinearViscous;
import calve.material.MaxwellGlen;
import calve.material.Rheology;
import calve.mechanics.BodyForce;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.Model;
import calve.mechanics.conditions.BackStress;
import calve.mechanics.conditions.Friction;
import calve.mechanics.conditions.PrescribedMotion;
import calve.mechanics.conditions.Traction;
import calve.mechanics.forces.IceRises;
import calve.mechanics.forces.WallDrag;
import calve.param.Choice;
import calve.param.Plugin;
import java.util.List;

/**
 * Every law, condition and force that a job may choose. One line adds one; the order is that of the
 * reference page.
 */
public final class Features {
  public static final Choice<Boolean, Rheology> RHEOLOGIES =
      new Choice<>(List.of(MaxwellGlen.PLUGIN, LinearViscous.PLUGIN));

  public static final Choice<DamageLaw.Context, DamageLaw> DAMAGE_LAWS =
      new Choice<>(List.of(ThresholdLaw.PLUGIN, CohesiveLaw.PLUGIN, RiftLaw.PLUGIN));

  public static final Choice<BoundaryCondition.Context, BoundaryCondition> FACE_CONDITIONS =
      new Choice<>(
          List.of(
              PrescribedMotion.STEADY,
              PrescribedMotion.RAMP,
              BackStress.PLUGIN,
              Friction.PLUGIN,
              Traction.PLUGIN));

  /** Each reads its own table of the job, which may be absent. */
  public static final List<Plugin<Model, BodyForce>> BODY_FORCES =
      List.of(WallDrag.PLUGIN, IceRises.PLUGIN);

  private Features() {}
}
