package calve.diagnostics;

import calve.damage.DamageLaw;
import calve.fracture.tips.NotchFront;
import calve.fracture.tips.RiftFront;
import calve.fracture.tips.Tip;
import calve.fracture.tips.TipIntegral;
import calve.fracture.tips.TipLoad;
import calve.mechanics.MechanicsProblem;
import calve.mesh.Mesh;
import calve.spatial.MapPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Measures the load on the tips of all rifts and notches. It follows the {@link CrackSurvey}. */
final class TipSurvey implements Diagnostic {
  /**
   * Folias's factor on the bending stress at a crack in a floating plate, for Poisson's ratio near
   * 1/3.
   */
  private static final double FOLIAS = 0.7646;

  private final List<NotchFront> notches;

  TipSurvey(Solution first, Extras stored) {
    notches =
        first.problem().notches().stream()
            .map(notch -> new NotchFront(notch, first.mesh(), law(first).tipRadius()))
            .toList();
  }

  @Override
  public void measure(Solution solution, AcceptedStep step, Quantities out) {
    if (notches.isEmpty() && out.rifts.isEmpty()) {
      return;
    }
    Mesh mesh = solution.mesh();
    TipIntegral integral = new TipIntegral(mesh, solution.degradation());
    Stresses stresses = new Stresses(solution);
    Function<List<Tip>, List<TipLoad>> loads =
        tips ->
            tips.stream()
                .map(tip -> integral.load(tip, stresses::lessHydrostatic))
                .filter(load -> Double.isFinite(load.opening()))
                .toList();
    List<CrackFront> fronts = new ArrayList<>();
    for (StepReport.NumberedRift rift : out.rifts) {
      List<RiftFront> ends =
          RiftFront.of(rift.rift(), mesh, solution.damage(), law(solution).tipRadius());
      for (int end = 0; end < 2; end++) {
        List<TipLoad> found = loads.apply(ends.get(end).tips());
        fronts.add(
            front(
                solution,
                rift.number(),
                end + 1,
                found,
                found.size() == 1
                    ? bending(solution.problem().mechanics(), ends.get(end).thickness())
                    : 0));
      }
    }
    for (int notch = 0; notch < notches.size(); notch++) {
      fronts.add(
          front(
              solution,
              notch + 1,
              CrackFront.OF_NOTCH,
              loads.apply(notches.get(notch).tips(mesh, solution.degradation())),
              0));
    }
    out.fronts = fronts.stream().filter(front -> !front.loads().isEmpty()).toList();
    if (!out.fronts.isEmpty()) {
      out.put(
          "tip_load",
          out.fronts.stream().mapToDouble(front -> front.mean().equivalent()).max().orElseThrow());
      out.put("toughness", law(solution).toughness());
    }
  }

  private static CrackFront front(
      Solution solution, int number, int end, List<TipLoad> loads, double bending) {
    double[] origin = solution.mesh().origin();
    return new CrackFront(
        number,
        end,
        loads,
        bending,
        new MapPoint(origin[0], origin.length == 3 ? origin[1] : 0),
        solution.problem().job().ice(),
        law(solution).toughness());
  }

  /**
   * What the sea's moment on the faces of a rift adds to K_I at the base of an elastic shelf
   * (Lipovsky, 2020).
   */
  private static double bending(MechanicsProblem problem, double thickness) {
    if (problem.seaWeight() == 0) {
      return 0;
    }
    double ratio = problem.iceWeight() / problem.seaWeight();
    double stress = (3 * ratio - 2 * ratio * ratio - 1) * problem.iceWeight() * thickness / 2;
    double rigidity = problem.ice().planeStrainModulus() * Math.pow(thickness, 3) / 12;
    return FOLIAS * stress * Math.pow(rigidity / problem.seaWeight(), 1.0 / 8);
  }

  private static DamageLaw law(Solution solution) {
    return solution.problem().job().fracture().orElseThrow().law();
  }
}
