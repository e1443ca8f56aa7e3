package calve.petsc;

import static calve.petsc.Petsc.check;

import calve.failure.BadInput;
import calve.failure.MemoryFailure;
import calve.preset.Native;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** A Krylov method with its preconditioner. The user's options win over ours. All is collective. */
public final class Solver implements AutoCloseable {
  /** How a solve ended; {@code residual} is the norm that the method last saw. */
  public record Outcome(boolean converged, int iterations, double residual, String reason) {}

  /**
   * For each prefix, the defaults that are now in PETSc's global database. Solvers may share a
   * prefix, and PETSc reads some options as late as the first solve, so each puts its own there
   * before a call.
   */
  private static final Map<String, String> installed = new HashMap<>();

  /**
   * MUMPS's errors for a work space that it foresaw too small, and for memory that it did not get.
   */
  private static final Set<Integer> WORK_SPACE = Set.of(-8, -9, -14, -15, -17, -20);

  private static final Set<Integer> NO_MEMORY = Set.of(-5, -7, -13, -19);

  /** The per cent by which MUMPS enlarges the work space that it foresees. */
  private static final String SPARE = "mat_mumps_icntl_14";

  private static final int MOST_SPARE = 10_000;

  private final long[] handle = new long[1];
  private final Matrix operator;
  private final Matrix preconditioning;
  private final String prefix;
  private String defaults;
  private int spare = 60;
  private final List<Integer> shells = new ArrayList<>();
  private final boolean userSetTolerance;
  private final boolean userSetIterations;

  /**
   * The matrices stay their owner's, and may change between solves.
   *
   * @param prefix what the names of this solver's options start with, such as {@code coarse_}
   * @param defaults pairs of an option, without the prefix, and its value
   */
  public Solver(String prefix, String defaults, Matrix operator, Matrix preconditioning) {
    this.prefix = prefix;
    this.defaults = defaults;
    this.operator = operator;
    this.preconditioning = preconditioning;
    userSetTolerance = Petsc.userGave("-" + prefix + "ksp_rtol");
    userSetIterations = Petsc.userGave("-" + prefix + "ksp_max_it");
    installDefaults();
    check(Native.calve_solver_create(handle));
    check(Native.KSPSetOptionsPrefix(handle[0], prefix));
    check(Native.KSPSetOperators(handle[0], operator.handle(), preconditioning.handle()));
    checkOptions(Native.KSPSetFromOptions(handle[0]));
    if (Native.calve_mpi_size() > 1 && !Petsc.userGave("-" + prefix + "pc_redundant_number")) {
      check(Native.calve_solver_gather_collectively(handle[0]));
    }
  }

  /** Names the fields of a split: {@code first} local entries in blocks, then {@code second}. */
  public void setFields(String firstName, int first, int block, String secondName, int second) {
    check(Native.calve_solver_set_fields(handle[0], firstName, first, block, secondName, second));
  }

  /** Hands the first field of a split that is set up to a preconditioner in Java. */
  public void preconditionFirstField(String name, LinearOperator preconditioner) {
    int shell = Shells.register(preconditioner);
    shells.add(shell);
    check(Native.calve_solver_set_first_field_shell(handle[0], name, shell));
  }

  /** Builds the preconditioner now, if its matrix has changed. */
  public void setUp() {
    do {
      installDefaults();
      checkOptions(Native.KSPSetUp(handle[0]));
    } while (enlargeWorkSpace());
  }

  /** Sets the drop in the residual that ends a solve, and the most iterations. */
  public void limit(double tolerance, int iterations) {
    check(
        Native.calve_solver_set_limits(
            handle[0], userSetTolerance ? 0 : tolerance, userSetIterations ? 0 : iterations));
  }

  public Outcome solve(Vector right, Vector solution) {
    apply(right, solution);
    int reason = Native.calve_solver_reason(handle[0]);
    return new Outcome(
        reason > 0,
        Native.calve_solver_iterations(handle[0]),
        Native.calve_solver_residual(handle[0]),
        Native.calve_solver_reason_name(reason));
  }

  /** Solves as a part of a preconditioner, where the outer method judges the result. */
  public void apply(Vector right, Vector solution) {
    do {
      installDefaults();
      checkOptions(Native.KSPSolve(handle[0], right.handle(), solution.handle()));
    } while (enlargeWorkSpace());
  }

  /** Says whether a factorisation has failed for want of work space, and now has more. */
  private boolean enlargeWorkSpace() {
    int error = Native.calve_solver_mumps_error(handle[0]);
    if (!WORK_SPACE.contains(error) && !NO_MEMORY.contains(error)) {
      return false;
    }
    if (NO_MEMORY.contains(error) || spare >= MOST_SPARE || Petsc.userGave("-" + prefix + SPARE)) {
      throw new MemoryFailure(
          "MUMPS has no memory for its factorisation (error "
              + error
              + "). solver.method = \"fieldsplit\" needs far less. If you gave -"
              + prefix
              + SPARE
              + " or -"
              + prefix
              + "mat_mumps_icntl_23, raise it.");
    }
    spare *= 4;
    defaults += " -" + SPARE + " " + spare;
    // PETSc keeps a factor that has failed, and would not try again.
    check(Native.KSPReset(handle[0]));
    check(Native.KSPSetOperators(handle[0], operator.handle(), preconditioning.handle()));
    return true;
  }

  @Override
  public void close() {
    check(Native.KSPDestroy(handle));
    shells.forEach(Shells::release);
    clearDefaults();
  }

  private void installDefaults() {
    if (!defaults.equals(installed.get(prefix))) {
      clearDefaults();
      forEachDefault(defaults, (name, value) -> check(Native.calve_option_set(name, value)));
      installed.put(prefix, defaults);
    }
  }

  private void clearDefaults() {
    String former = installed.remove(prefix);
    if (former != null) {
      forEachDefault(former, (name, value) -> check(Native.calve_option_clear(name)));
    }
  }

  /** Leaves out the options that the user gave. */
  private void forEachDefault(String options, BiConsumer<String, String> action) {
    String[] words = options.strip().split("\\s+", -1);
    for (int i = 0; i + 1 < words.length; i += 2) {
      String name = "-" + prefix + words[i].substring(1);
      if (!Petsc.userGave(name)) {
        action.accept(name, words[i + 1]);
      }
    }
  }

  private static void checkOptions(int code) {
    try {
      check(code);
    } catch (PetscException error) {
      if (error.isBadOption()) {
        throw new BadInput(error.getMessage() + ". Check the options after --.");
      }
      throw error;
    }
  }
}
