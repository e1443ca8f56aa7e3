package calve;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A package uses those in lower rows, and its own row without cycles. */
class ArchitectureTest {
  private static final Path SOURCES = Path.of("src/main/java");

  private static final List<String> ROWS =
      List.of(
          "cli",
          "study report verification",
          "output",
          "simulation",
          "job geometry storage view",
          "mechanics fracture damage",
          "material",
          "multigrid fem mesh",
          "parallel petsc hdf5",
          "text failure");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> hasProductSource(location.asURI().toString()))
          .importPackages("calve");

  @Test
  void everyPackageHasARowAndSaysWhatItIsFor() {
    Set<String> found = PRODUCT.stream().map(JavaClass::getPackageName).collect(Collectors.toSet());
    assertThat(found).contains("calve.parallel");
    assertThat(packages(String.join(" ", ROWS))).containsAll(found);
    assertThat(found)
        .allSatisfy(
            name ->
                assertThat(SOURCES.resolve(name.replace('.', '/') + "/package-info.java"))
                    .exists());
  }

  @Test
  void noPackageUsesAHigherRow() {
    for (int row = 1; row < ROWS.size(); row++) {
      forbid(ROWS.get(row), packages(String.join(" ", ROWS.subList(0, row))));
    }
  }

  @Test
  void thereAreNoCycles() {
    slices().matching("calve.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheBindingsTouchNativeCodeAndMpj() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("parallel petsc hdf5"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "calve.preset", "org.bytedeco..", "mpi..", "mpjdev..", "mpjbuf..", "xdev..")
        .check(PRODUCT);
  }

  @Test
  void packagesKeepToTheirOwnJob() {
    forbid("cli", packages("mechanics damage fem material"));
    forbid("study report", packages("petsc"));
    forbid("output job geometry storage", packages("mechanics damage"));
    forbid("simulation", packages("storage hdf5 text"));
    forbid("mechanics fracture damage", packages("hdf5 text"));
    forbid("material", packages("mesh fem parallel petsc hdf5"));
  }

  private static void forbid(String users, String[] used) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .allowEmptyShould(true)
        .check(PRODUCT);
  }

  private static String[] packages(String names) {
    List<String> packages = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      packages.add("calve." + name);
    }
    return packages.toArray(String[]::new);
  }

  /** Leaves out the tests and the generated preset, wherever they were compiled to. */
  private static boolean hasProductSource(String classFile) {
    String outermost =
        classFile.substring(classFile.lastIndexOf("/calve/") + 1).replaceFirst("[$.].*", "");
    return Files.exists(SOURCES.resolve(outermost + ".java"));
  }
}
