package dev.furrow.planning.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Progress;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.SolverOptions;
import dev.furrow.contract.Waypoint;
import dev.furrow.planning.Planner;
import dev.furrow.planning.job.PlanContext;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

class GridPlannerTest implements PlanContext {
  private static JobRequest request(String json) {
    return JsonMapper.shared().readValue(json.replace('\'', '"'), JobRequest.class);
  }

  private PlanResult plan(JobRequest request) {
    new Planner().check(request);
    return new Planner().plan(request, this);
  }

  @Test
  void aSquareIsFlownAroundItsCorners() {
    PlanResult result =
        plan(
            request(
                "{'area': {'type': 'grid', 'rows': ['##', '##']}, 'costs': {'distance': 1, 'turn': 50}}"));

    assertThat(result.cost()).isEqualTo(new PlanResult.Cost(204, 4, 200, 0));
    assertThat(result.certificate().optimal()).isTrue();
    List<Waypoint> waypoints = result.tours().get(0).waypoints();
    assertThat(waypoints).hasSize(5).endsWith(waypoints.get(0));
  }

  @Test
  void aTourMadeInNoTimeComesWithAWarning() {
    PlanResult result =
        plan(
            request(
                "{'area': {'type': 'grid', 'rows': ['###', '###']}, 'solver': {'timeLimitSeconds': 0}}"));

    assertThat(result.coverage().fraction()).isEqualTo(1);
    assertThat(result.warnings()).singleElement().asString().contains("timeLimitSeconds");
  }

  @Test
  void theTopRowComesFirst() {
    PlanResult result =
        plan(
            request(
                "{'area': {'type': 'grid', 'rows': ['.##', '...', '##.']}, 'coverage': {'mode': 'subset', 'required': [[2, 2]]}}"));

    assertThat(result.tours().get(0).waypoints()).extracting(Waypoint::y).containsOnly(2);
  }

  @Test
  void skippingEverythingGivesNoTour() {
    PlanResult result =
        plan(
            request(
                "{'area': {'type': 'grid', 'rows': ['###']}, 'coverage': {'mode': 'penalty', 'defaultPenalty': 0.5}}"));

    assertThat(result.tours()).isEmpty();
    assertThat(result.cost().penalty()).isEqualTo(1.5);
    assertThat(result.coverage().fraction()).isZero();
  }

  @Test
  void clustersAtTheEndsOfTheIntegersAreOrdinary() {
    PlanResult result =
        plan(
            request(
                "{'goal': 'cycleCover', 'area': {'type': 'grid', 'pixels': [[2147483647, 0], [2147483646, 0], [2147483646, 0], [-2147483648, 0], [-2147483648, 1]]}}"));

    assertThat(result.tours()).hasSize(2);
    assertThat(result.cost().total()).isEqualTo(12);
  }

  @Test
  void aThinDiagonalBandIsOrdinary() {
    int[][] band =
        IntStream.range(0, 30_000)
            .mapToObj(i -> new int[] {i / 3 + i % 3, i / 3})
            .toArray(int[][]::new);
    SolverOptions solver =
        new SolverOptions(SolverOptions.Algorithm.APPROXIMATION, null, null, null);

    PlanResult result =
        plan(JobRequest.plain(new GridArea(band, null, null, null), null, null, null, solver));

    assertThat(result.coverage().fraction()).isEqualTo(1);
    assertThat(result.certificate().gap()).isLessThan(0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'pixels': []}                                                         | grid-too-small       | area.pixels
      'pixels': [[1, 1], [1, 1]]}                                           | grid-too-small       | area.pixels
      'pixels': [[0, 0], [1, 0, 0]]}                                        | bad-coordinate       | area.pixels[1]
      'pixels': [[0, 0], null]}                                             | bad-coordinate       | area.pixels[1]
      'rows': ['#x']}                                                       | bad-row              | area.rows[0]
      'rows': ['##.##']}                                                    | disconnected-area    | area.rows
      'rows': ['##.#']}, 'goal': 'cycleCover'                               | isolated-pixel       | area.rows
      'rows': ['##']}, 'coverage': {'mode': 'subset', 'required': [[5, 0]]} | not-in-area          | coverage.required[0]
      'rows': ['##']}, 'coverage': {'required': [[0, 0]]}                   | field-not-applicable | coverage.required
      'rows': ['##']}, 'costs': {'turn': -1}                                | out-of-range         | costs.turn
      'rows': ['##']}, 'costs': {'turn': 0, 'distance': 0}                  | no-costs             | costs
      """)
  void refusalsNameTheirCause(String rest, String code, String path) {
    JobRequest request = request("{'area': {'type': 'grid', " + rest + "}");

    assertThatThrownBy(() -> new Planner().check(request))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal ->
                assertThat(List.of(refusal.code(), refusal.path())).containsExactly(code, path));
  }

  @Test
  void theAuditRejectsALegOverAMissingPixel() {
    GridAudit audit = new GridAudit(LatticeShape.SQUARE, new Pixels(new int[][] {{0, 0}, {2, 0}}));

    assertThatThrownBy(
            () -> audit.fly(List.of(new int[] {0, 0, 0}, new int[] {2, 0, 0}, new int[] {0, 0, 0})))
        .hasMessageContaining("leaves the grid");
  }

  @Override
  public int threads() {
    return 2;
  }

  @Override
  public boolean isCancelled() {
    return false;
  }

  @Override
  public void report(Progress progress) {}
}
