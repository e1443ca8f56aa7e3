package calve.simulation;

import calve.damage.DamageIndicator;
import calve.diagnostics.Calving;
import calve.diagnostics.Clock;
import calve.failure.BadInput;
import calve.fem.PointTransfer;
import calve.fem.TimeStep;
import calve.fracture.SizeField;
import calve.fracture.calving.CalvingEvent;
import calve.job.Fracture;
import calve.job.Job;
import calve.mesh.GuidedRule;
import calve.mesh.Mesh;
import calve.mesh.MeshWithFields;
import calve.setup.Physics;
import calve.setup.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides when one body's mesh must change, and makes the body that takes its place. The old body
 * stays open. All is collective.
 */
final class Remesher {
  /**
   * How far the finest cells reach beyond localised damage, in length scales. Refining goes further
   * than is needed, and coarsening keeps further still, so that both are rare.
   */
  private static final double NEEDED_LEAD = 0.75;

  private static final double MADE_LEAD = 2;
  private static final double KEPT_LEAD = MADE_LEAD + 0.25;

  /** The same, as factors on the sizes that faint damage allows. */
  private static final double MADE_FACTOR = 0.7;

  private static final double KEPT_FACTOR = 0.5;

  /** Cells with more damage than this, or with any history, are never joined. */
  private static final double FAINT = 0.1;

  /** Coarsening must save this share of the cells to pay for new solvers. */
  private static final double WORTHWHILE = 0.05;

  private static final int STEPS_BETWEEN_COARSENINGS = 8;

  /** The mesh would pass {@code mesh.max_cells}. A shorter step would not help. */
  static final class Overflow extends RuntimeException {
    private static final long serialVersionUID = 1;

    Overflow(String message) {
      super(message);
    }
  }

  private final Discretisation body;
  private final Mesh mesh;
  private final Job job;
  private @Nullable Gauge gauge;

  Remesher(Discretisation body) {
    this.body = body;
    mesh = body.mesh;
    job = body.domain.job();
  }

  /**
   * Refines if the pass just made has brought damage near coarse cells. If it has brought damage
   * into them, the pass is taken back, so that no crack ever grows there.
   */
  Optional<Discretisation> afterPass(TimeStep step) {
    if (!job.mesh().adapts() || step.end() < job.fracture().orElseThrow().start()) {
      return Optional.empty();
    }
    SizeField sizes = gauge().sizes();
    double[] damage = gauge().forecast().damage(body.mechanics::drivingEnergy, sizes::isCoarse);
    Arrays.setAll(damage, vertex -> Math.max(damage[vertex], body.damage[vertex]));
    if (!sizes.fallShortOf(sizes.wanted(damage, NEEDED_LEAD, 1))) {
      return Optional.empty();
    }
    if (sizes.fallShortOf(sizes.wanted(damage, 0, 1))) {
      body.takeBackPass();
    }
    return refined(body, sizes.wanted(damage, MADE_LEAD, MADE_FACTOR), sizes.rule());
  }

  /**
   * Between steps: removes the bergs of the last step, or now and then coarsens. It goes by the
   * state alone, so that a resumed run does as an unbroken one.
   */
  Optional<Discretisation> beforeStep(Clock clock, List<Calving> calvings) {
    if (clock.passes() > 0 || clock.accepted() == 0) {
      return Optional.empty();
    }
    if (!calvings.isEmpty() && calvings.get(calvings.size() - 1).day() == clock.day()) {
      return body.watch.departure(body.damage).map(this::without);
    }
    boolean mayBeTooFine = job.mesh().adapts() || !calvings.isEmpty();
    boolean isDue = clock.accepted() % STEPS_BETWEEN_COARSENINGS == 1;
    return mayBeTooFine && isDue ? coarsened() : Optional.empty();
  }

  private Optional<Discretisation> coarsened() {
    SizeField sizes = gauge().sizes();
    double[] wanted = sizes.wanted(body.damage, KEPT_LEAD, KEPT_FACTOR);
    boolean[] marks = new boolean[mesh.cellCount()];
    long marked = 0;
    for (int cell = 0; cell < marks.length; cell++) {
      marks[cell] = sizes.isNeedlesslyFine(cell, wanted) && body.isUnharmed(cell, FAINT);
      marked += marks[cell] ? 1 : 0;
    }
    double least = WORTHWHILE * (double) mesh.globalCellCount();
    if ((double) mesh.ranks().sum(marked) < 2 * least) {
      return Optional.empty();
    }
    Optional<MeshWithFields> coarser =
        mesh.coarsen(
            marks,
            mesh.dimension(),
            body.domain.refinement(),
            body.state.fields(),
            new PointTransfer(body.state));
    if (coarser.isPresent()
        && (double) (mesh.globalCellCount() - coarser.get().mesh().globalCellCount()) < least) {
      coarser.get().mesh().close();
      return Optional.empty();
    }
    return coarser.map(next -> body.successor(body.domain.on(next.mesh()), next.fields()));
  }

  /** Removes bergs, and refines a region that has moved with the front. */
  private Discretisation without(CalvingEvent departure) {
    MeshWithFields rest =
        mesh.remove(departure.cells(), CalvingEvent.NEW_FACES, body.state.fields());
    Discretisation left = body.successor(Problem.restore(job, rest.mesh()), rest.fields());
    var rule = left.domain.refinement();
    try {
      Optional<Discretisation> finer =
          refined(
              left,
              left.damage,
              (corners, surface, base, unused) -> rule.wantsSplit(corners, surface, base));
      finer.ifPresent(next -> left.close());
      return finer.orElse(left);
    } catch (Overflow overflow) {
      left.close();
      throw overflow;
    }
  }

  private Optional<Discretisation> refined(Discretisation old, double[] guide, GuidedRule rule) {
    long most = job.mesh().maxCells();
    Optional<MeshWithFields> finer;
    try {
      finer =
          old.mesh.refineBy(rule, guide, old.state.fields(), new PointTransfer(old.state), most);
    } catch (BadInput refusal) {
      throw new Overflow("The mesh cannot follow the cracks. " + refusal.getMessage());
    }
    return finer.map(next -> old.successor(old.domain.on(next.mesh()), next.fields()));
  }

  private record Gauge(SizeField sizes, DamageIndicator forecast) {}

  private Gauge gauge() {
    if (gauge == null) {
      Fracture fracture = job.fracture().orElseThrow();
      gauge =
          new Gauge(
              new SizeField(
                  mesh, fracture.lengthScale(), job.mesh().crackSize(), body.domain.finest()),
              new DamageIndicator(
                  mesh,
                  body.shape.metrics(),
                  body.state.rule(),
                  Physics.setting(body.domain).ice(),
                  Physics.toughness(fracture),
                  fracture.drivingForce()));
    }
    return gauge;
  }
}
