package calve.verification;

import static calve.verification.Case.Cost.LONG;
import static calve.verification.Case.Cost.QUICK;

import calve.failure.BadInput;
import calve.failure.SolverFailure;
import calve.parallel.Ranks;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The cases of {@code calve verify}. */
public final class Verification {
  private static final List<Case> CASES =
      List.of(
          new Case("relaxation", QUICK, "Maxwell relaxation at fixed strain", Creeping::relaxation),
          new Case("spreading", QUICK, "A long shelf spreads at Weertman's rate", Creeping::shelf),
          new Case("spreading-3d", QUICK, "A shelf spreads both ways", Creeping::bothWays),
          new Case("manufactured", QUICK, "Manufactured solutions in 2D", Manufactured::plane),
          new Case("manufactured-3d", LONG, "Manufactured solutions in 3D", Manufactured::solid),
          new Case("sneddon", QUICK, "A pressurised slit", Sneddon::slit),
          new Case("sneddon-3d", LONG, "A pressurised penny-shaped crack", Sneddon::penny),
          new Case("notched-plate", QUICK, "Miehe's notched plate in tension", Cracks::plate),
          new Case("notched-plate-fine", LONG, "The same on finer cells", Cracks::plateOnFineCells),
          new Case("intact", QUICK, "Case A: an intact section", Shelves::intact),
          new Case("intact-3d", QUICK, "Case A between slip walls", Shelves::intactBetweenWalls),
          new Case("calving", QUICK, "Case B: a notched section calves", Shelves::calving),
          new Case("calving-3d", QUICK, "Case B3: calving in 3D", Shelves::calvingIn3d),
          new Case("calving-3d-fine", LONG, "Case B3 on finer cells", Shelves::calvingOnFineCells),
          new Case("dry-crevasse", QUICK, "Case C: a dry crevasse in grounded ice", Cracks::dry),
          new Case("cohesive", QUICK, "Cohesive law: case B", CohesiveCracks::notched),
          new Case(
              "cohesive-3d",
              LONG,
              "Cohesive law: case B between slip walls",
              CohesiveCracks::betweenWalls),
          new Case("cohesive-dry", QUICK, "Cohesive law: Clayton's crevasse", CohesiveCracks::dry),
          new Case(
              "cohesive-unnotched",
              QUICK,
              "Cohesive law: no notch, no region",
              CohesiveCracks::unnotched),
          new Case(
              "basal-crevasse",
              LONG,
              "Cohesive law: a basal crevasse under back stress",
              CohesiveCracks::basal),
          new Case("contact", LONG, "A crevasse that closes", CohesiveCracks::contact),
          new Case("tip-load", QUICK, "The load on the tips of notches", TipLoads::sections),
          new Case(
              "tip-load-3d",
              LONG,
              "The same for a penny, an inclined rift and tearing",
              TipLoads::solids),
          new Case("lipovsky", LONG, "Lipovsky's marginal rifts", TipLoads::lipovsky),
          new Case("running-rift", LONG, "A rift runs across a tongue", TipLoads::running),
          new Case("toppling", LONG, "The paper's calving law", Toppling::threshold),
          new Case(
              "toppling-cohesive", LONG, "The same under the cohesive law", Toppling::cohesive),
          new Case(
              "toppling-variants",
              LONG,
              "The same in 3D, and with four fields",
              Toppling::variants),
          new Case("unnotched", LONG, "Case D: no notch, on even cells", Unnotched::evenCells),
          new Case(
              "unnotched-adapting", LONG, "Case D on an adapting mesh", Unnotched::adaptingCells),
          new Case("four-field", QUICK, "Four fields: case A", FourFields::shortSection),
          new Case("four-field-intact", LONG, "Four fields: an unloaded berg", FourFields::berg),
          new Case("four-field-notched", LONG, "Four fields: a crevasse", FourFields::notched),
          new Case("four-field-calving", LONG, "Four fields: a basal notch", FourFields::calving),
          new Case("four-field-3d", LONG, "Four fields between walls", FourFields::betweenWalls),
          new Case("slab", QUICK, "One step of a 3D slab, against FEniCSx", PeerSlab::coarse),
          new Case("slab-fine", LONG, "The same with 2 million unknowns", PeerSlab::fine));

  private Verification() {}

  /** A line for each case. */
  public static List<String> list() {
    return CASES.stream()
        .map(c -> "%-22s %s%s".formatted(c.name(), c.title(), c.cost() == LONG ? " (long)" : ""))
        .toList();
  }

  /**
   * Runs the named cases, or else all, and says whether every value was met or is an unchanged
   * known miss. Collective.
   *
   * @param jobs the folder of the cases' job files
   * @param quick whether to run only the quick forms
   */
  public static boolean run(
      List<String> names, Path jobs, boolean quick, Ranks ranks, Consumer<String> out) {
    List<Case> chosen =
        names.isEmpty()
            ? CASES.stream().filter(c -> !quick || c.cost() == QUICK).toList()
            : names.stream().map(Verification::named).toList();
    Verdicts sheet = new Verdicts(jobs, !quick, ranks, out);
    out.accept(Verdicts.heading());
    for (Case next : chosen) {
      out.accept(next.name() + ": " + next.title());
      long start = System.nanoTime();
      try {
        next.checks().accept(sheet);
      } catch (SolverFailure failure) {
        sheet.fail(String.valueOf(failure.getMessage()));
      }
      out.accept("  (%s s)".formatted(Math.round(1e-9 * (System.nanoTime() - start))));
    }
    out.accept(sheet.total());
    return sheet.isHealthy();
  }

  private static Case named(String name) {
    return CASES.stream()
        .filter(c -> c.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "there is no case '%s'. Choose from %s."
                        .formatted(
                            name, String.join(", ", CASES.stream().map(Case::name).toList()))));
  }
}
