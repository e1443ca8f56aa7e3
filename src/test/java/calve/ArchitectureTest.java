package calve;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import calve.text.Csv;
import calve.text.DelimitedText;
import calve.text.TextFile;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A package uses those in lower rows, and its own row without cycles. */
class ArchitectureTest {
  private static final Path SOURCES = Path.of("src/main/java");
  private static final int MOST_FILES = 25;

  private static final List<String> ROWS =
      List.of(
          "cli",
          "study report verification export",
          "output",
          "simulation",
          "diagnostics",
          "setup",
          "job",
          "storage view",
          "geometry.grid geometry.gmsh geometry.flowline geometry.slab",
          "mechanics.conditions mechanics.pointwise mechanics.fourfield",
          "mechanics.forces",
          "mechanics.solver",
          "motion",
          "mechanics.operator",
          "mechanics damage",
          "site",
          "geometry",
          "raster",
          "fracture.calving fracture.cracks fracture.notches fracture.tips",
          "fracture",
          "material",
          "multigrid fem fem.springs mesh mesh.query",
          "parallel petsc hdf5 gdal",
          "param",
          "spatial timing text failure");

  private static final Map<String, Integer> ROW_OF = new HashMap<>();

  static {
    for (int row = 0; row < ROWS.size(); row++) {
      for (String name : words(ROWS.get(row))) {
        ROW_OF.put("calve." + name, row);
      }
    }
  }

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> hasProductSource(location.asURI().toString()))
          .importPackages("calve");

  @Test
  void everyPackageHasARowAndSaysWhatItIsFor() {
    Set<String> found = PRODUCT.stream().map(ArchitectureTest::name).collect(Collectors.toSet());
    assertThat(words(String.join(" ", ROWS))).containsExactlyInAnyOrderElementsOf(found);
    assertThat(found)
        .allSatisfy(name -> assertThat(folder(name).resolve("package-info.java")).exists());
  }

  @Test
  void noPackageUsesAHigherRow() {
    Stream<String> upward =
        PRODUCT.stream()
            .flatMap(user -> user.getDirectDependenciesFromSelf().stream())
            .filter(use -> row(use.getTargetClass()) < row(use.getOriginClass()))
            .map(use -> arrow(use) + " in " + use.getSourceCodeLocation().getSourceFileName());
    assertThat(upward.distinct().sorted()).isEmpty();
  }

  /** Cycles through two rows would need a use of a higher one, so each row is checked alone. */
  @Test
  void noRowHasACycle() {
    for (String row : ROWS) {
      SlicesRuleDefinition.slices()
          .matching("calve.(**)")
          .should()
          .beFreeOfCycles()
          .check(PRODUCT.that(describe(row, type -> words(row).contains(name(type)))));
    }
  }

  @Test
  void packagesAreSmallButForTheMeshAndTheCommands() throws IOException {
    Map<Path, Long> sizes =
        sources().stream().collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
    sizes.keySet().removeAll(List.of(folder("mesh"), folder("cli")));
    assertThat(sizes)
        .isNotEmpty()
        .allSatisfy(
            (folder, size) -> assertThat(size).as("%s", folder).isLessThanOrEqualTo(MOST_FILES));
  }

  @Test
  void noTwoFilesShareAName() throws IOException {
    assertThat(sources()).isNotEmpty().extracting(Path::getFileName).doesNotHaveDuplicates();
  }

  @Test
  void onlyTheBindingsTouchNativeCodeAndMpj() {
    noClasses()
        .that()
        .resideOutsideOfPackages(trees("parallel petsc hdf5 gdal"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "calve.preset", "org.bytedeco..", "mpi..", "mpjdev..", "mpjbuf..", "xdev..")
        .check(PRODUCT);
  }

  @Test
  void packagesKeepToTheirOwnJob() {
    forbid("cli", "damage fem material");
    forbid("study report", "petsc");
    forbid("output geometry storage", "mechanics damage");
    forbid("simulation", "storage hdf5");
    forbid("mechanics fracture damage", "hdf5");
    forbid("material", "mesh fem parallel petsc hdf5");
  }

  @Test
  void theNumericsReadNoTextFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(trees("simulation mechanics fracture damage"))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(TextFile.class, DelimitedText.class, Csv.class)
        .check(PRODUCT);
  }

  private static void forbid(String users, String used) {
    for (String user : trees(users)) {
      noClasses()
          .that()
          .resideInAPackage(user)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(trees(used))
          .check(PRODUCT);
    }
  }

  /** Patterns for these packages with their sub-packages. */
  private static String[] trees(String names) {
    assertThat(words(names)).allSatisfy(name -> assertThat(folder(name)).isDirectory());
    return words(names).stream().map(name -> "calve." + name + "..").toArray(String[]::new);
  }

  /** Counted from the top. Libraries lie below all rows. */
  private static int row(JavaClass type) {
    return ROW_OF.getOrDefault(type.getPackageName(), ROWS.size());
  }

  private static String arrow(Dependency use) {
    return name(use.getOriginClass()) + " -> " + name(use.getTargetClass());
  }

  private static String name(JavaClass type) {
    return type.getPackageName().replaceFirst("^calve\\.", "");
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  private static Path folder(String name) {
    return SOURCES.resolve("calve/" + name.replace('.', '/'));
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCES)) {
      return files
          .filter(file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
          .toList();
    }
  }

  /** Leaves out the tests and the generated preset, wherever they were compiled to. */
  private static boolean hasProductSource(String classFile) {
    String outermost =
        classFile.substring(classFile.lastIndexOf("/calve/") + 1).replaceFirst("[$.].*", "");
    return Files.exists(SOURCES.resolve(outermost + ".java"));
  }
}
