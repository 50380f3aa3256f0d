package dev.furrow;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The package borders that docs/architecture.md describes. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .importUrl(FurrowApplication.class.getProtectionDomain().getCodeSource().getLocation());

  /** Each package, with those that it may use. */
  private static final Map<String, String> USES =
      Map.ofEntries(
          entry("run", ""),
          entry("contract", ""),
          entry("highs", "run"),
          entry("solver", "highs run"),
          entry("geo", "contract run"),
          entry("crs", "contract"),
          entry("geometry", "geo run"),
          entry("raster", "crs geometry geo contract run"),
          entry("flight", "raster geometry geo contract run"),
          entry("heights", "flight raster geometry geo contract"),
          entry("airspace", "flight geometry geo solver contract run"),
          entry("sorties", "airspace heights flight raster geometry geo run contract"),
          entry(
              "planning",
              "sorties airspace heights flight raster geometry geo solver run contract"),
          entry("formats", "planning sorties airspace flight raster geometry geo crs run contract"),
          entry("benchmark", "planning flight raster geometry geo solver contract"),
          entry("rasterstore", "raster crs contract"),
          entry("jobs", "planning rasterstore raster contract run"),
          entry("api", "jobs formats planning rasterstore raster flight crs contract run"));

  @Test
  void dataFlowsOneWay() {
    Map<String, Set<String>> forbidden = new TreeMap<>();
    for (JavaClass type : SOURCE) {
      String from = topPackage(type);
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        String to = topPackage(dependency.getTargetClass());
        if (!from.isEmpty()
            && !to.isEmpty()
            && !to.equals(from)
            && !List.of(USES.getOrDefault(from, "").split(" ", -1)).contains(to)) {
          forbidden
              .computeIfAbsent(from + " uses " + to, pair -> new TreeSet<>())
              .add(type.getSimpleName());
        }
      }
    }
    assertThat(forbidden).isEmpty();
  }

  /** Empty for a library's class, and for the application's own. */
  private static String topPackage(JavaClass type) {
    String name = type.getPackageName();
    return name.startsWith("dev.furrow.") ? name.split("\\.", -1)[2] : "";
  }

  @Test
  void onlyTheEdgeKnowsSpringAndSql() {
    var inner =
        noClasses()
            .that()
            .resideOutsideOfPackages(
                "dev.furrow", "dev.furrow.api..", "dev.furrow.jobs..", "dev.furrow.rasterstore..");
    inner
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.springframework..", "javax.sql..", "jakarta..")
        .check(SOURCE);
    // A GeoPackage is an SQLite file.
    inner
        .and()
        .haveNameNotMatching(".*GeoPackageReader.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.sql..")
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
  void noPackagesFormACycle() {
    slices().matching("dev.furrow.(**)").should().beFreeOfCycles().check(SOURCE);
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
