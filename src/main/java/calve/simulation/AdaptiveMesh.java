package calve.simulation;

import calve.damage.DamageLaw;
import calve.damage.Flaw;
import calve.diagnostics.Clock;
import calve.failure.BadInput;
import calve.fem.PointTransfer;
import calve.fem.TimeStep;
import calve.fracture.SizeField;
import calve.fracture.calving.CalvingEvent;
import calve.job.Job;
import calve.mesh.GuidedRule;
import calve.mesh.Mesh;
import calve.mesh.MeshWithFields;
import calve.mesh.RefinementRule;
import calve.setup.MemoryBudget;
import calve.setup.Problem;
import calve.timing.Timings;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the ice on its present mesh, and changes that mesh: it refines ahead of cracks, coarsens
 * behind them, and removes bergs. All is collective.
 */
final class AdaptiveMesh implements AutoCloseable {
  /**
   * Coarsening keeps fine cells this many length scales further out than refining makes them, so
   * that both are rare.
   */
  private static final double KEPT_BEYOND = 0.25;

  /** Factors on the sizes that faint damage allows, when refining and when coarsening. */
  private static final double MADE_FACTOR = 0.7;

  private static final double KEPT_FACTOR = 0.5;

  /** Coarsening must save this share of the cells to pay for new solvers. */
  private static final double WORTHWHILE = 0.05;

  private static final int STEPS_BETWEEN_COARSENINGS = 8;

  /**
   * The mesh would pass {@code mesh.max_cells}, or outgrow the memory. A shorter step would not
   * help.
   */
  static final class Overflow extends RuntimeException {
    private static final long serialVersionUID = 1;

    Overflow(String message) {
      super(message);
    }
  }

  private final Job job;
  private final Timings timings;
  private Discretisation ice;
  private @Nullable SizeField sizes;

  AdaptiveMesh(Discretisation first, Timings timings) {
    ice = first;
    job = first.problem.job();
    this.timings = timings;
  }

  Discretisation ice() {
    return ice;
  }

  /**
   * Refines if the pass just made has brought damage near coarse cells, and says whether it did. If
   * it has brought damage into them, the pass is taken back, so that no crack ever grows there.
   */
  boolean followCracks(TimeStep step) {
    boolean refined =
        job.mesh().adapts()
            && ice.isDriven(step)
            && timings.measure(Timings.Phase.ADAPTATION, this::refineAtCracks);
    if (refined) {
      ice.mechanics.resume(step);
    }
    return refined;
  }

  /**
   * Starts cracks where the iterate's stress is too high, in fine cells, and says whether any ice
   * broke.
   */
  boolean startCracks(TimeStep step) {
    List<Flaw> flaws =
        ice.isDriven(step)
            ? timings.measure(Timings.Phase.DAMAGE, () -> ice.cracks.flaws(ice.mechanics))
            : List.of();
    if (flaws.isEmpty()) {
      return false;
    }
    long start = System.nanoTime();
    GuidedRule fine = sizes().rule();
    GuidedRule around =
        (corners, surface, base, unused) ->
            fine.wantsSplit(corners, surface, base, sizeNear(flaws, corners));
    if (job.mesh().adapts() && refine(ice.cracks.damage(), around)) {
      ice.mechanics.resume(step);
    }
    boolean[] cells = Flaw.cells(flaws, ice.mesh);
    ice.cracks.notch(cells);
    timings.addSince(Timings.Phase.ADAPTATION, start);
    return ice.mesh.ranks().any(IntStream.range(0, cells.length).anyMatch(cell -> cells[cell]));
  }

  private double sizeNear(List<Flaw> flaws, double[] corners) {
    double gap = Double.POSITIVE_INFINITY;
    for (int i = 0; i < flaws.size(); i++) {
      gap = Math.min(gap, flaws.get(i).gap(corners));
    }
    return job.mesh().crackSize() + SizeField.GROWTH * gap;
  }

  /**
   * Between steps, now and then coarsens. It goes by the clock alone, so that a resumed run does as
   * an unbroken one.
   */
  void beforeStep(Clock clock, boolean hasCalved) {
    if ((job.mesh().adapts() || hasCalved)
        && clock.passes() == 0
        && clock.accepted() % STEPS_BETWEEN_COARSENINGS == 1) {
      timings.run(Timings.Phase.ADAPTATION, this::coarsen);
    }
  }

  private boolean refineAtCracks() {
    SizeField field = sizes();
    double[] damage = ice.cracks.indicator(ice.mechanics, field::isCoarse);
    if (!field.fallShortOf(field.wanted(damage, profile().neededLead(), 1))) {
      return false;
    }
    if (field.fallShortOf(field.wanted(damage, 0, 1))) {
      ice.cracks.takeBack();
    }
    return refine(field.wanted(damage, profile().madeLead(), MADE_FACTOR), field.rule());
  }

  private void coarsen() {
    Mesh mesh = ice.mesh;
    double[] wanted =
        sizes()
            .wanted(
                ice.cracks.indicator(ice.mechanics, cell -> false),
                profile().madeLead() + KEPT_BEYOND,
                KEPT_FACTOR);
    boolean[] marks = new boolean[mesh.cellCount()];
    long marked = 0;
    for (int cell = 0; cell < marks.length; cell++) {
      marks[cell] = sizes().isNeedlesslyFine(cell, wanted) && ice.cracks.isUnharmed(cell);
      marked += marks[cell] ? 1 : 0;
    }
    double least = WORTHWHILE * (double) mesh.globalCellCount();
    if ((double) mesh.ranks().sum(marked) < 2 * least) {
      return;
    }
    Optional<MeshWithFields> coarser =
        mesh.coarsen(
            marks,
            mesh.dimension(),
            ice.problem.refinement(),
            ice.state.fields(),
            new PointTransfer(ice.state));
    coarser.ifPresent(
        next -> {
          if ((double) (mesh.globalCellCount() - next.mesh().globalCellCount()) < least) {
            next.mesh().close();
          } else {
            replace(ice.problem.on(next.mesh()), next);
          }
        });
  }

  /** Removes bergs, and refines a region that has moved with the front. */
  void remove(CalvingEvent departure) {
    MeshWithFields rest = ice.without(departure);
    replace(ice.problem.afterCalving(rest.mesh()), rest);
    RefinementRule rule = ice.problem.refinement();
    refine(
        ice.cracks.damage(),
        (corners, surface, base, unused) -> rule.wantsSplit(corners, surface, base));
  }

  private boolean refine(double[] guide, GuidedRule rule) {
    Optional<MeshWithFields> finer;
    try {
      finer =
          ice.mesh.refineBy(
              rule,
              guide,
              ice.state.fields(),
              new PointTransfer(ice.state),
              MemoryBudget.limit(ice.problem));
    } catch (BadInput refusal) {
      throw new Overflow("The mesh cannot follow the cracks. " + refusal.getMessage());
    }
    finer.ifPresent(next -> replace(ice.problem.on(next.mesh()), next));
    return finer.isPresent();
  }

  private void replace(Problem changed, MeshWithFields next) {
    Discretisation old = ice;
    ice = old.successor(changed, next.fields());
    sizes = null;
    old.close();
  }

  private DamageLaw.Profile profile() {
    return job.fracture().orElseThrow().law().profile();
  }

  private SizeField sizes() {
    if (sizes == null) {
      sizes =
          new SizeField(
              ice.mesh,
              job.fracture().orElseThrow().lengthScale(),
              job.mesh().crackSize(),
              ice.problem.finest());
    }
    return sizes;
  }

  @Override
  public void close() {
    ice.close();
  }
}
