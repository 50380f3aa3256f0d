package dev.furrow.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Steps;
import dev.furrow.formats.scene.Scene;
import dev.furrow.formats.scene.SvgExport;
import dev.furrow.geo.GeoJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's work on show: its steps, its tour on a field, and what a certificate is about. */
class StepsTest {
  private static final String SOLVER =
      ", 'solver': {'algorithm': 'exact', 'timeLimitSeconds': 600, 'steps': true}}";
  private static final String ELL =
      "{'area': {'type': 'polygon', 'crs': 'local', 'swathWidthMeters': 20, 'geometry': "
          + GeoJson.write(
              Samples.shape("POLYGON ((0 0, 160 0, 160 40, 40 40, 40 120, 0 120, 0 0))"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'type': 'grid', 'rows': ['######', '##..##', '######', '###...']",
        "'type': 'grid', 'rows': ['####', '####']",
        "'type': 'grid', 'lattice': 'hex', 'rows': ['####', '##.#', '####']",
        "'type': 'points', 'crs': 'local', 'points': [{'at': [0, 0]}, {'at': [90, 0]}, {'at': [90, 70]}, {'at': [10, 60]}]"
      })
  void theStepsLieBetweenTheBoundAndTheFirstTour(String area) {
    String json = "{'area': {" + area + "}" + SOLVER;
    PlanResult result = Samples.plan(json);
    Steps steps = result.steps();

    assertThat(steps.relaxation().cost())
        .isPositive()
        .isLessThanOrEqualTo(Math.min(steps.cycles().cost(), result.certificate().cost()) + 1e-6);
    assertThat(steps.tour().cost()).isGreaterThanOrEqualTo(result.certificate().cost() - 1e-6);
    assertThat(steps.relaxation().lines())
        .allMatch(strip -> strip.value() > 0)
        .hasSizeGreaterThanOrEqualTo(steps.strips().lines().size());
    assertThat(steps.strips().lines())
        .hasSize((int) Math.max(area.chars().filter(mark -> mark == '#').count(), 4));
    assertThat(steps.tour().lines())
        .hasSize(1)
        .allMatch(tour -> tour.points().get(0).equals(tour.points().get(tour.points().size() - 1)));
    assertThat(SvgExport.write(new Scene(Samples.request(json), result, null)))
        .contains("1. Relaxation", "4. Tour");
  }

  @Test
  void theLatticePatternIsTheCertificatesTour() {
    PlanResult result = Samples.plan(ELL + ", 'pattern': 'lattice'}" + SOLVER);
    assertThat(result.certificate())
        .returns(true, PlanResult.Certificate::isOfTours)
        .returns(true, PlanResult.Certificate::optimal);
    assertThat(result.certificate().cost())
        .isCloseTo(result.cost().total(), withinPercentage(0.01));
    assertThat(result.tours().get(0).lengthMeters()).isCloseTo(24 * 20, within(0.1));
    assertThat(result.coverage().fraction()).isGreaterThan(0.999);
    assertThat(result.steps().strips().lines()).hasSize(24);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "}",
        ", 'pattern': 'parallel'}",
        ", 'pattern': 'lattice'}, 'home': {'x': -50, 'y': 0}"
      })
  void anyOtherFlightOverAFieldIsNotCalledOptimal(String more) {
    PlanResult result = Samples.plan(ELL + more + SOLVER.replace("exact", "approximation"));
    assertThat(result.certificate())
        .returns(false, PlanResult.Certificate::isOfTours)
        .returns(false, PlanResult.Certificate::optimal);
    assertThat(result.warnings().stream().anyMatch(warning -> warning.contains("no steps")))
        .isEqualTo(more.contains("parallel"))
        .isEqualTo(result.steps() == null);
  }
}
