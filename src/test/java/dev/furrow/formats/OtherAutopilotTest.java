package dev.furrow.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.raster.RasterSource;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** Tours that are exported for another autopilot than they were planned for, or for none. */
class OtherAutopilotTest {
  private final Orchard orchard = new Orchard(171);
  private final Exporter exporter = new Exporter(RasterSource.NONE);

  private JobRequest request(double enduranceSeconds) {
    return orchard.request(
        "{\"vehicle\": {\"speedMetersPerSecond\": 7.5, \"enduranceSeconds\": "
            + enduranceSeconds
            + "}}");
  }

  private PlanResult plannedFor(String profile) {
    return Orchard.result(
        List.of(
            Orchard.with(
                orchard.result(1, 7.5).tours().get(0),
                Tour.class,
                "{\"profile\": \"" + profile + "\"}")));
  }

  @Test
  void splitsAFlightThatStoppingMakesTooLongForItsBattery() throws Exception {
    ExportOptions dji = ExportOptions.of("dji-wpml");
    Briefing briefing = exporter.briefing(request(1500), plannedFor("arducopter"), dji);
    assertThat(briefing.missions()).hasSize(2).allMatch(part -> part.durationSeconds() <= 1500);
    assertThat(briefing.warnings())
        .singleElement()
        .asString()
        .contains("fresh battery", "vehicle.profile dji");
    assertThat(
            Loader.loadAll(
                    "dji-wpml", exporter.export(request(1500), plannedFor("arducopter"), dji))
                .stream()
                .flatMap(part -> part.fixes().stream()))
        .filteredOn(fix -> fix.trigger() > 0)
        .hasSize(Orchard.LINES);
  }

  @Test
  void refusesWithTheRemedyWhereNoSplitHelps() {
    assertThatThrownBy(
            () ->
                exporter.export(request(200), plannedFor("arducopter"), ExportOptions.of("litchi")))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal ->
                assertThat(refusal.code() + " " + refusal.remedy())
                    .startsWith("outlasts-battery")
                    .contains("vehicle.profile dji"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"qgc-plan", "waypoints", "dji-wpml", "litchi"})
  void exportsAnOldResultWithAWarning(String format) {
    assertThat(
            exporter
                .export(request(5000), orchard.result(1, 7.5), ExportOptions.of(format))
                .warnings())
        .isEmpty();
    assertThat(
            exporter
                .export(request(200), orchard.result(1, 7.5), ExportOptions.of(format))
                .warnings())
        .anyMatch(warning -> warning.contains("on a battery of 200 s"));
  }

  @Test
  void warnsWhereTheGivenTurnTimeFlattersTheBattery() {
    JobRequest request =
        Orchard.with(request(1500), JobRequest.class, "{\"vehicle\": {\"turnSeconds\": 0.5}}");
    assertThat(exporter.export(request, plannedFor("dji"), ExportOptions.of("dji-wpml")).warnings())
        .singleElement()
        .asString()
        .contains("vehicle.turnSeconds");
  }

  @Test
  void stopsAtTheCornerThatTheAutopilotWouldCutIntoTheClearance() {
    Coordinate home = new Coordinate(50, 398, 40);
    Tour tour =
        orchard.tour(
            "{\"profile\": \"px4\"}",
            home,
            new Coordinate(107, 398, 40),
            new Coordinate(107, 27, 40),
            new Coordinate(50, 27, 40),
            home);
    Tour around =
        orchard.tour(
            "{\"profile\": \"px4\"}",
            home,
            new Coordinate(119.5, 398, 40),
            new Coordinate(119.5, 39.5, 40),
            new Coordinate(250, 39.5, 40),
            new Coordinate(250, 5, 40),
            new Coordinate(50, 5, 40),
            home);
    JobRequest request =
        orchard.request("{\"area\": {\"overfly\": \"anywhere\", \"clearanceMeters\": 0.3}}");
    assertThat(holds(request, tour)).containsOnly(0.0);
    assertThat(holds(request, around)).containsExactly(0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0);
  }

  private List<Double> holds(JobRequest request, Tour tour) {
    ExportFile plan =
        exporter.export(
            request,
            Orchard.result(List.of(tour)),
            new ExportOptions("qgc-plan", null, null, "ardupilot", null, null));
    return Loader.items(new String(plan.bytes(), StandardCharsets.UTF_8)).stream()
        .filter(item -> item[1] == 16)
        .map(item -> item[2])
        .toList();
  }
}
