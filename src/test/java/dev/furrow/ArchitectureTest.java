package dev.furrow;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The package borders that docs/architecture.md describes. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.furrow");

  @Test
  void dataFlowsOneWay() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name :
        List.of(
            "api",
            "jobs",
            "formats",
            "planning",
            "geo",
            "contract",
            "solver",
            "highs",
            "benchmark")) {
      layers = layers.layer(name).definedBy("dev.furrow." + name + "..");
    }
    layers
        .whereLayer("api")
        .mayOnlyAccessLayers("jobs", "formats", "contract")
        .whereLayer("jobs")
        .mayOnlyAccessLayers("planning", "contract")
        .whereLayer("formats")
        .mayOnlyAccessLayers("geo", "contract")
        .whereLayer("planning")
        .mayOnlyAccessLayers("solver", "geo", "contract")
        .whereLayer("benchmark")
        .mayOnlyAccessLayers("planning", "solver", "geo", "contract")
        .whereLayer("geo")
        .mayOnlyAccessLayers("contract")
        .whereLayer("solver")
        .mayOnlyAccessLayers("highs")
        .whereLayer("contract")
        .mayNotAccessAnyLayer()
        .whereLayer("highs")
        .mayNotAccessAnyLayer()
        .check(SOURCE);
  }

  @Test
  void onlyTheEdgeKnowsSpringAndSql() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.furrow", "dev.furrow.api..", "dev.furrow.jobs..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.springframework..", "java.sql..", "javax.sql..", "jakarta..")
        .check(SOURCE);
  }

  @Test
  void theSolverKnowsNeitherJsonNorGeometry() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.furrow.solver..", "dev.furrow.highs..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "tools.jackson..", "com.fasterxml..", "org.locationtech..", "net.sf.geographiclib..")
        .check(SOURCE);
  }

  @Test
  void theSolversPartsFormNoCycle() {
    slices().matching("dev.furrow.solver.(*)..").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(
            SOURCE.stream()
                .map(type -> type.getPackage())
                .distinct()
                .filter(found -> !found.isAnnotatedWith(NullMarked.class))
                .map(found -> found.getName()))
        .isEmpty();
  }
}
