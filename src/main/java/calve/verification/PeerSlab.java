package calve.verification;

import static calve.verification.SlabBenchmark.Case.CRACKED;
import static calve.verification.SlabBenchmark.Case.CUT;
import static calve.verification.SlabBenchmark.Case.INTACT;

import calve.mechanics.SolverMethod;
import java.util.Locale;

/** The step of {@code calve bench slab}, against what FEniCSx finds on the same mesh. */
final class PeerSlab {
  private static final double MARGIN = 1.5e-3;

  private PeerSlab() {}

  static void coarse(Verdicts sheet) {
    compare(sheet, 10, CRACKED, 0.20809, -0.31485);
    if (sheet.isFull()) {
      compare(sheet, 10, INTACT, 0.16082, -0.27541);
      compare(sheet, 10, CUT, Double.NaN, -0.01007);
    }
  }

  static void fine(Verdicts sheet) {
    compare(sheet, 20, CRACKED, 0.17145, -0.28315);
    compare(sheet, 20, INTACT, 0.16114, -0.27573);
    compare(sheet, 20, CUT, Double.NaN, -0.03270);
  }

  /** A cut berg's drift is arbitrary, and so has no {@code ux}. */
  private static void compare(
      Verdicts sheet, int resolution, SlabBenchmark.Case kind, double ux, double uz) {
    SlabBenchmark.Corner corner =
        SlabBenchmark.run(
                new SlabBenchmark.Problem(resolution, kind), SolverMethod.FIELDSPLIT, sheet.ranks())
            .cornerY0();
    String name = kind.name().toLowerCase(Locale.ROOT);
    if (!Double.isNaN(ux)) {
      sheet.within(name + ": u_x (m)", ux, MARGIN, corner.ux());
    }
    sheet.within(name + ": u_z (m)", uz, MARGIN, corner.uz());
  }
}
