package calve.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import calve.hdf5.Versions;
import calve.mechanics.operator.Kernels;
import calve.parallel.Ranks;
import calve.petsc.GraphPartitioner;
import calve.petsc.Petsc;
import calve.text.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The libraries that this process has loaded, and where the ranks are, as Linux tells it. */
final class Inventory {
  private static final int RANKS_SHOWN = 16;
  private static final String FAST_BLAS = "(?i).*(openblas|mkl|blis|armpl|libsci|atlas|flexi).*";

  private Inventory() {}

  /** Collective. */
  static List<String> lines(Ranks ranks) {
    String packages =
        Stream.of("mumps", "superlu_dist", "hypre", "ptscotch", "parmetis")
            .filter(Petsc::hasPackage)
            .collect(Collectors.joining(", "));
    List<String> lines = new ArrayList<>();
    lines.add(row("Calve", Calve.version(), System.getProperty("calve.launcher", "")));
    lines.add(row("Java", Runtime.version().toString(), System.getProperty("java.home", "")));
    lines.add(
        row(
            "PETSc",
            "%s, %s-bit indices".formatted(Petsc.version(), Petsc.indexBits()),
            loaded("petsc")));
    lines.add(row("  with", packages.isEmpty() ? "no external solver" : packages, ""));
    lines.add(row("MPI", Petsc.mpiVersion(), loaded("mpi(ch)?\\.so")));
    lines.add(row("mpiexec", "", System.getProperty("calve.mpiexec", "")));
    lines.add(row("HDF5", Versions.parallel() + ", parallel", loaded("hdf5(_\\w*mpi\\w*)?\\.so")));
    lines.add(row("HDF5 Java", Versions.java(), loaded("hdf5_java")));
    lines.add(row("BLAS", "", blas()));
    lines.add(row("vectors", Format.count(Kernels.lanes(), "cell") + " at once", ""));
    lines.add(row("cores", System.getProperty("calve.cores", "unknown"), ""));
    lines.addAll(places(ranks));
    return lines;
  }

  static List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Kernels.whyPlain()
        .ifPresent(why -> warnings.add("3D runs are slower without vector instructions. " + why));
    if (!GraphPartitioner.isAvailable()) {
      warnings.add(
          "this PETSc has no working ParMETIS or PT-Scotch. Meshes are shared along a curve, which"
              + " makes the ranks exchange more.");
    }
    if (!blas().isEmpty() && !blas().matches(FAST_BLAS)) {
      warnings.add(
          "this looks like the reference BLAS, which slows direct solves. Install OpenBLAS.");
    }
    return warnings;
  }

  static String host() {
    return first("/proc/sys/kernel/hostname", "");
  }

  /** Those that this rank may run on, as in "0-3,8". */
  static String cpus() {
    return first("/proc/self/status", "Cpus_allowed_list:");
  }

  private static List<String> places(Ranks ranks) {
    String place =
        "%s, CPUs %s, heap up to %s MB"
            .formatted(host(), cpus(), Runtime.getRuntime().maxMemory() >> 20);
    List<String> lines = new ArrayList<>();
    for (int rank = 0; rank < Math.min(ranks.size(), RANKS_SHOWN); rank++) {
      lines.add(row("rank " + rank, ranks.broadcast(place, rank), ""));
    }
    if (ranks.size() > RANKS_SHOWN) {
      lines.add(row("", "and " + (ranks.size() - RANKS_SHOWN) + " more", ""));
    }
    return lines;
  }

  private static String row(String name, String value, String file) {
    return "%-10s %-26s %s".formatted(name, value, file).stripTrailing();
  }

  private static String blas() {
    return loaded("(\\w*blas|mkl|blis|armpl|sci_)");
  }

  /** The file of the first library in memory whose name, after "lib", starts with the pattern. */
  private static String loaded(String pattern) {
    return read("/proc/self/maps").stream()
        .filter(line -> line.matches(".*/lib" + pattern + "[^/]*"))
        .map(line -> line.substring(line.indexOf('/')))
        .findFirst()
        .orElse("");
  }

  private static String first(String file, String key) {
    Optional<String> line = read(file).stream().filter(each -> each.startsWith(key)).findFirst();
    return line.map(found -> found.substring(key.length()).strip()).orElse("unknown");
  }

  private static List<String> read(String file) {
    try {
      return Files.readAllLines(Path.of(file), ISO_8859_1);
    } catch (IOException notLinux) {
      return List.of();
    }
  }
}
