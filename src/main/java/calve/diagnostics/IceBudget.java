package calve.diagnostics;

import calve.fem.Arithmetic;
import calve.fracture.IceFront;
import calve.fracture.Pieces;
import calve.fracture.calving.CalvingEvent;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import calve.text.Format;
import calve.text.Units;

/**
 * Accounts for all the ice that a run began with. In the initial shape, what remains and what has
 * left add up exactly. In the present shape they do so as far as the flow keeps volume, which makes
 * that sum a check on a long run. Volumes are areas in 2D. All is collective.
 */
final class IceBudget implements Diagnostic {
  private static final String STORED = "ice_budget";
  private static final String BALANCE = "mass_balance";

  private static final double NOTICEABLE = 0.02;

  private final double atStart;
  private final double frontArea;

  /** What has left: in the initial shape, and in the shape that it had then. */
  private double departed;

  private double departedAsItWas;
  private boolean warned;
  private double melted;
  private double accumulated;

  /** {@code stored} holds what {@link #store} gave an earlier budget, or nothing. */
  IceBudget(Solution solution, Extras stored) {
    double[] state =
        stored
            .list(STORED)
            .orElseGet(
                () ->
                    new double[] {
                      volumes(solution, new boolean[0])[0], IceFront.area(solution.mesh()), 0, 0
                    });
    atStart = state[0];
    frontArea = state[1];
    departed = state[2];
    departedAsItWas = state[3];
    double[] balance = stored.list(BALANCE).orElse(new double[2]);
    melted = balance[0];
    accumulated = balance[1];
  }

  @Override
  public void measure(Solution solution, AcceptedStep step, Quantities out) {
    double[] volumes =
        volumes(solution, step.departure().map(CalvingEvent::cells).orElse(new boolean[0]));
    departed += volumes[2];
    departedAsItWas += volumes[3];
    melted += step.massBalance().map(AcceptedStep.Volumes::melted).orElse(0.0);
    accumulated += step.massBalance().map(AcceptedStep.Volumes::accumulated).orElse(0.0);
    if (step.massBalance().isPresent() || hasBalance()) {
      out.put("melted_volume", melted);
      out.put("accumulated_volume", accumulated);
    }
    double time = step.clock().time();
    out.put("remaining_volume", volumes[0]);
    out.put("departed_volume", departed);
    out.put("current_volume", volumes[1]);
    double error = (volumes[1] + departedAsItWas + melted - accumulated) / atStart - 1;
    if (Math.abs(error) > NOTICEABLE && !warned) {
      warned = true;
      out.warn(
          "By day %s the ice budget is out by %s %%. Shorten the steps: the error goes with the strain of each."
              .formatted(Format.rough(step.clock().day()), Format.rough(100 * error)));
    }
    out.put("budget_error", error);
    out.put(
        "calving_rate", time > 0 && frontArea > 0 ? departed / frontArea / time * Units.YEAR : 0);
  }

  @Override
  public Extras store(Extras extras) {
    Extras kept = extras.with(STORED, atStart, frontArea, departed, departedAsItWas);
    return hasBalance() ? kept.with(BALANCE, melted, accumulated) : kept;
  }

  private boolean hasBalance() {
    return melted != 0 || accumulated != 0;
  }

  /** Of the cells that stay, then of those that leave: the volume at first, and now. */
  private static double[] volumes(Solution solution, boolean[] leaving) {
    Mesh mesh = solution.mesh();
    int corners = mesh.dimension() + 1;
    double[] sums = new double[4];
    double[] carried = solution.lag().clone();
    Arithmetic.axpby(1, solution.shape().positions(), 1, carried, carried.length);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      boolean broken = false;
      for (int at = cell * corners; at < (cell + 1) * corners; at++) {
        broken |= solution.damage()[mesh.cellVertices()[at]] >= Pieces.BROKEN;
      }
      double initial =
          Simplex.volume(corners - 1, mesh.initial(), mesh.cellVertices(), cell * corners);
      int to = cell < leaving.length && leaving[cell] ? 2 : 0;
      sums[to] += initial;
      // What a broken cell has gained is the crack's opening, and no ice.
      sums[to + 1] +=
          broken
              ? initial
              : Simplex.volume(corners - 1, carried, mesh.cellVertices(), cell * corners);
    }
    return mesh.ranks().sum(sums);
  }
}
