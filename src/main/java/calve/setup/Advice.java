package calve.setup;

import calve.damage.ThresholdLaw;
import calve.job.Fracture;
import calve.job.Job;
import calve.job.MeshSettings;
import calve.material.DrivingForce;
import calve.material.Ice;
import calve.mechanics.Model;
import calve.mesh.Mesh;
import calve.text.Format;
import calve.text.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a user should know before a run, beyond the job's own warnings. */
public final class Advice {
  /** The scales of Stocek, Arthern and Marsh: metres, metres and a year. */
  private static final double LENGTH = 100;

  private static final double DISPLACEMENT = 0.01;
  private static final double TIME = Units.YEAR;

  private Advice() {}

  /** Settings that will run, but may not mean what they seem to. Collective. */
  public static List<String> warnings(Problem problem) {
    return warnings(problem, true);
  }

  /** The same, without what only the job's own cells can tell if it was not built. */
  public static List<String> warnings(Problem.Preview preview) {
    return warnings(preview.problem(), preview.sizing().exact());
  }

  private static List<String> warnings(Problem problem, boolean hasOwnCells) {
    Job job = problem.job();
    List<String> warnings = new ArrayList<>(hasOwnCells ? problem.probes().warnings() : List.of());
    warnings.addAll(problem.site().warnings());
    problem.conditions().buoyancy().warning().ifPresent(warnings::add);
    if (problem.conditions().isWalledAtBothEnds() && job.model().gravity() > 0) {
      warnings.add(
          "Walls at both ends keep the ice from spreading along the flow, and take away the tension"
              + " that opens crevasses. Make one end \"ocean\", or move the window to the front.");
    }
    if (job.fracture().isPresent()) {
      Fracture fracture = job.fracture().get();
      farFieldStress(problem, fracture).ifPresent(warnings::add);
      if (hasOwnCells) {
        coarseCells(problem, fracture).ifPresent(warnings::add);
        if (fracture.isConfined()) {
          warnings.addAll(notchesOutsideRegion(problem));
        }
      }
      unloadedStart(job, fracture).ifPresent(warnings::add);
      lostWeight(job, fracture).ifPresent(warnings::add);
    }
    return warnings;
  }

  /** Figures that follow from the job, a sentence each. */
  public static List<String> facts(Job job) {
    List<String> facts = new ArrayList<>();
    job.fracture().ifPresent(fracture -> facts.add(fracture.law().describe()));
    facts.add(paperNumbers(job));
    return facts;
  }

  private static Optional<String> farFieldStress(Problem problem, Fracture fracture) {
    Job job = problem.job();
    double thickness = thickestInRegion(problem);
    double freeboard = thickness * (1 - job.ice().density() / job.ocean().density());
    double stress = job.ice().density() * job.model().gravity() * freeboard / 2;
    if (!problem.conditions().buoyancy().carriesIce()
        || !fracture.law().startsCracks()
        || stress <= fracture.law().strength()) {
      return Optional.empty();
    }
    String outcome =
        fracture.region().isPresent()
            ? "so fracture.region, and not the stress, decides where it breaks"
            : "so expect crevasses all over it, at places that depend on the "
                + (fracture.law().isCohesive() ? "length scale" : "mesh");
    return Optional.of(
        ("The far-field stress of a shelf %s m thick, %s kPa, is above the strength, %s kPa. The"
                + " whole shelf would crevasse, %s.")
            .formatted(
                Format.rough(thickness),
                Format.rough(stress / 1e3),
                Format.rough(fracture.law().strength() / 1e3),
                outcome));
  }

  /** Of the ice in which damage is driven. Collective. */
  private static double thickestInRegion(Problem problem) {
    Mesh mesh = problem.mesh();
    double[] point = new double[mesh.dimension()];
    double thickest = 0;
    for (int vertex = 0; vertex < mesh.vertices().size(); vertex++) {
      System.arraycopy(mesh.initial(), vertex * point.length, point, 0, point.length);
      if (problem.region().contains(point)) {
        thickest = Math.max(thickest, mesh.surface()[vertex] - mesh.base()[vertex]);
      }
    }
    thickest = mesh.ranks().max(thickest);
    return thickest > 0 ? thickest : problem.thickness();
  }

  private static Optional<String> coarseCells(Problem problem, Fracture fracture) {
    MeshSettings mesh = problem.job().mesh();
    double largest = problem.region().largestCell(problem.mesh());
    largest = mesh.adapts() ? Math.min(largest, mesh.crackSize()) : largest;
    if (largest <= 1.1 * fracture.lengthScale()) {
      return Optional.empty();
    }
    String cure =
        mesh.adapts() || fracture.region().isPresent()
            ? "Lower mesh.crack_size to half the length scale."
            : "Set mesh.adapt = true or a fracture.region, or make the whole mesh finer.";
    return Optional.of(
        ("Damage may grow in cells of up to %s m, and fracture.length_scale is %s m. Cracks in"
                + " cells that coarse come out too wide and too tough. %s")
            .formatted(Format.rough(largest), Format.rough(fracture.lengthScale()), cure));
  }

  private static List<String> notchesOutsideRegion(Problem problem) {
    Mesh mesh = problem.mesh();
    int corners = mesh.dimension() + 1;
    double[] point = new double[mesh.dimension()];
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < problem.notches().size() && !problem.region().isEverywhere(); i++) {
      boolean[] inNotch = problem.notches().get(i).cells(mesh);
      boolean meets = false;
      for (int at = 0; at < mesh.cellVertices().length && !meets; at++) {
        int vertex = mesh.cellVertices()[at];
        System.arraycopy(mesh.initial(), vertex * point.length, point, 0, point.length);
        meets = inNotch[at / corners] && problem.region().contains(point);
      }
      if (!mesh.ranks().any(meets)) {
        warnings.add(
            "Notch %s has no vertex in fracture.region, so it may open but hardly grow. Move or widen the region."
                .formatted(i + 1));
      }
    }
    return warnings;
  }

  private static Optional<String> unloadedStart(Job job, Fracture fracture) {
    boolean atRisk =
        !job.model().isLithostatic()
            && job.model().gravity() > 0
            && fracture.law() instanceof ThresholdLaw law
            && law.drivingForce() == DrivingForce.DEVIATORIC
            && fracture.region().isEmpty()
            && fracture.start() == 0;
    return Optional.of(
            "From an unloaded start, the ice's settling under its own weight drives deviatoric"
                + " damage all over its surface. Set fracture.region, or a later fracture.start.")
        .filter(warning -> atRisk);
  }

  private static Optional<String> lostWeight(Job job, Fracture fracture) {
    boolean isLone = fracture.notches().size() == 1 && fracture.region().isPresent();
    return Optional.of(
            "model.broken_weight = \"lost\" is for one crack: one notch, and a region around it. A"
                + " field of weightless crevasses lifts the surface, and can break the ice for that"
                + " reason alone.")
        .filter(
            warning ->
                !isLone
                    && !job.model().isFourField()
                    && job.model().brokenWeight() == Model.BrokenWeight.LOST);
  }

  private static String paperNumbers(Job job) {
    Ice ice = job.ice();
    double shear = ice.shearModulus();
    double weight = job.ocean().density() * job.model().gravity();
    double c1 = LENGTH * LENGTH * weight / (DISPLACEMENT * shear);
    // The paper's C2 is for Glen's law, whose exponent is the slope of the tangent over the secant.
    double power = 1 / ice.rheology().chord(1, 1);
    double c2 =
        Math.pow(ice.rheology().fluidity(1) * TIME, power)
            * Math.pow(DISPLACEMENT / LENGTH, 1 - power)
            * shear;
    String c3 =
        job.fracture()
            .map(f -> shear * DISPLACEMENT * DISPLACEMENT / (f.law().fractureEnergy() * LENGTH))
            .map(value -> ", C3 = " + Format.rough(value))
            .orElse("");
    return "The paper's numbers, on its scales of 100 m, 1 cm and 1 year: C1 = %s, C2 = %s%s."
        .formatted(Format.rough(c1), Format.rough(c2), c3);
  }
}
