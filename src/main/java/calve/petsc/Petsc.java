package calve.petsc;

import calve.failure.BadInput;
import calve.preset.Native;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** PETSc itself: its start and end, its errors, and the options that the user gave it. */
public final class Petsc {
  private static final Pattern OPTION_NAME = Pattern.compile("-[A-Za-z].*");

  /** The user's options from every source. Names are in lower case, as PETSc ignores their case. */
  private static final Map<String, String> userOptions = new HashMap<>();

  private static final Set<String> commandLine = new LinkedHashSet<>();

  /** PETSc reads these only as it starts. */
  private static final Pattern READ_AT_START = Pattern.compile("-(info|memory_view|malloc)\\w*");

  private static List<String> early = List.of();

  private Petsc() {}

  /**
   * Shows it the command line's options before it starts. {@link #insertOptions} takes them all.
   */
  public static void foresee(List<String> words) {
    early = List.copyOf(words);
  }

  /** Called once, after MPI has started. PETSc reads PETSC_OPTIONS and .petscrc here. */
  public static void start() {
    for (int i = 0; i < early.size(); i++) {
      if (READ_AT_START.matcher(early.get(i)).matches()) {
        check(Native.calve_option_set(early.get(i), hasValue(early, i) ? early.get(i + 1) : ""));
      }
    }
    check(Native.calve_petsc_start(Shells.CALLBACK));
    check(Native.calve_krylov_register());
    List<String> lines = Native.calve_options_unread().lines().toList();
    for (int i = 0; i + 1 < lines.size(); i += 2) {
      userOptions.put("-" + lines.get(i).toLowerCase(Locale.ROOT), lines.get(i + 1));
    }
  }

  public static void stop() {
    check(Native.calve_petsc_stop());
  }

  public static String version() {
    return Native.calve_petsc_version();
  }

  public static int indexBits() {
    return Native.calve_petsc_index_bits();
  }

  public static String mpiVersion() {
    return Native.calve_mpi_version().split("[,\n]", 2)[0].replaceAll("\\s+", " ").strip();
  }

  /** Whether PETSc was built with a package, such as {@code mumps}. */
  public static boolean hasPackage(String name) {
    return Native.calve_petsc_has_package(name);
  }

  /** Takes the user's options, word by word as on a command line. They win over our defaults. */
  public static void insertOptions(List<String> words) {
    for (int i = 0; i < words.size(); i++) {
      String name = words.get(i);
      if (!OPTION_NAME.matcher(name).matches()) {
        throw new BadInput(
            "after --, '" + name + "' is no PETSc option. Write options as -ksp_type gmres.");
      }
      String value = hasValue(words, i) ? words.get(++i) : "";
      check(Native.calve_option_set(name, value));
      userOptions.put(name.toLowerCase(Locale.ROOT), value);
      commandLine.add(name);
    }
    if (commandLine.contains("-log_view")) {
      check(Native.calve_petsc_start_logging());
    }
  }

  private static boolean hasValue(List<String> words, int name) {
    return name + 1 < words.size() && !OPTION_NAME.matcher(words.get(name + 1)).matches();
  }

  /** Whether the user gave this option, in any of PETSc's ways. Its name starts with a dash. */
  public static boolean userGave(String name) {
    return userOptions.containsKey(name);
  }

  /** Whether the user gave any option that starts in one of these ways. */
  public static boolean userGaveAny(String... starts) {
    return userOptions.keySet().stream()
        .anyMatch(name -> Stream.of(starts).anyMatch(name::startsWith));
  }

  /** The value that the user gave an option, if any. */
  public static Optional<String> userValue(String name) {
    return Optional.ofNullable(userOptions.get(name));
  }

  /** The command line's options that nothing has read so far: most likely, they are misspelt. */
  public static List<String> unusedOptions() {
    return commandLine.stream()
        .filter(name -> !name.equals("-log_view") && !name.equals("-options_left"))
        .filter(name -> !Native.calve_option_used(name.substring(1)))
        .toList();
  }

  /** Throws if a native call returned an error code. */
  public static void check(int code) {
    if (code != 0) {
      Shells.rethrowFailure();
      throw new PetscException(code, Native.calve_petsc_message());
    }
  }
}
