package calve.petsc;

import static calve.petsc.Petsc.check;

import calve.failure.BadInput;
import calve.preset.Native;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  private final long[] handle = new long[1];
  private final String prefix;
  private final String defaults;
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
    userSetTolerance = Petsc.userGave("-" + prefix + "ksp_rtol");
    userSetIterations = Petsc.userGave("-" + prefix + "ksp_max_it");
    installDefaults();
    check(Native.calve_solver_create(handle));
    check(Native.KSPSetOptionsPrefix(handle[0], prefix));
    check(Native.KSPSetOperators(handle[0], operator.handle(), preconditioning.handle()));
    checkOptions(Native.KSPSetFromOptions(handle[0]));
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
    installDefaults();
    checkOptions(Native.KSPSetUp(handle[0]));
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
    installDefaults();
    checkOptions(Native.KSPSolve(handle[0], right.handle(), solution.handle()));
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
