package calve.mechanics.conditions;

import calve.fem.DirichletCondition;
import calve.mechanics.BoundaryCondition;
import calve.param.Scalars;
import calve.site.BoundaryFace;
import calve.site.Site;

/** The conditions that are one word. */
public enum PlainCondition implements BoundaryCondition {
  /** Sea below z = 0, air above. */
  OCEAN(Hold.NONE),
  /** No motion along the normal, and no friction. */
  SLIP(Hold.SLIDING),
  /** No motion. */
  FIXED(Hold.FIRM);

  private final Hold hold;

  PlainCondition(Hold hold) {
    this.hold = hold;
  }

  @Override
  public Placed place(Site site, int tag) {
    return new Placed(
        switch (this) {
          case OCEAN -> new DirichletCondition.Free();
          case SLIP -> new DirichletCondition.Slip();
          case FIXED -> PrescribedMotion.driven(new double[site.dimension()], step -> 0);
        });
  }

  @Override
  public String word() {
    return Scalars.word(this);
  }

  @Override
  public Hold hold() {
    return hold;
  }

  @Override
  public boolean fixesHeight(BoundaryFace face) {
    return this == FIXED || BoundaryCondition.super.fixesHeight(face);
  }

  @Override
  public boolean isWall() {
    return this != OCEAN;
  }
}
