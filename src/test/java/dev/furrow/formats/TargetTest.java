package dev.furrow.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.ExportTarget;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.planning.Ground;
import dev.furrow.planning.Samples;
import dev.furrow.raster.RasterSource;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetTest {
  private static final Ground GLOBE = Ground.GLOBE;
  private static final ExportOptions OWN = new ExportOptions(null, null, null, null, null, null);
  private static final String MINI =
      "'camera': {'preset': 'dji-mini-4-pro'}, 'vehicle': {'enduranceSeconds': 900}";
  private static final String FLEET =
      "'vehicle': {'enduranceSeconds': 420}, 'fleet': [{}, {}, {}], 'separationMeters': 10";

  private record Planned(JobRequest request, PlanResult result) {
    Briefing briefing(ExportOptions options) {
      return new Exporter(RasterSource.NONE).briefing(request, result, options);
    }

    ExportFile export(ExportOptions options) {
      return new Exporter(RasterSource.NONE).export(request, result, options);
    }
  }

  private static String job(String area, String more) {
    String ground =
        switch (area) {
          case "field" ->
              "{'type': 'polygon', "
                  + (more.contains("camera") ? "" : "'swathWidthMeters': 15, ")
                  + "'geometry': "
                  + GLOBE.json(Samples.blob(0, 0, 220, 7, new SplittableRandom(2)))
                  + "}";
          case "strip" ->
              "{'type': 'polygon', 'swathWidthMeters': 30, 'geometry': "
                  + GLOBE.json(Samples.box(0, 0, 4500, 240))
                  + "}";
          case "grid" ->
              "{'type': 'grid', 'rows': "
                  + Collections.nCopies(12, "'############'")
                  + ", 'georeference': {'cellSizeMeters': 25, 'origin': "
                  + GLOBE.position(-150, -150)
                  + "}}";
          default ->
              "{'type': 'points', 'points': "
                  + IntStream.range(0, 30)
                      .mapToObj(
                          i ->
                              "{'at': ["
                                  + (9.3 + i % 6 * 7e-4)
                                  + ", "
                                  + (50.7 + i * 7 % 30 * 1e-4)
                                  + "]}")
                      .toList()
                  + "}";
        };
    return "{'area': "
        + ground
        + ", 'home': "
        + GLOBE.position(-240, -180)
        + ", "
        + more
        + ", 'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}}";
  }

  private static Planned plan(String area, String more) {
    return new Planned(Samples.request(job(area, more)), Samples.plan(job(area, more)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "field | dji-wpml | " + MINI,
        "field | dji-wpml | " + MINI + ", 'target': {'maxItems': 60}",
        "field | litchi | 'target': {'format': 'litchi', 'maxItems': 20}",
        "strip | litchi | 'target': {'format': 'litchi'}",
        "field | waypoints | 'target': {'format': 'waypoints', 'maxItems': 30}",
        "field | qgc-plan | 'target': {'autopilot': 'px4', 'maxItems': 40}, 'sprayer': {'litersPerHectare': 10}",
        "field | qgc-plan | 'target': {'autopilot': 'px4', 'maxItems': 24}, " + FLEET,
        "points | qgc-plan | 'target': {'maxItems': 50}",
        "grid | dji-wpml | " + MINI + ", 'target': {'maxItems': 120}"
      })
  void theToursAreTheMissions(String area, String format, String more) throws Exception {
    Planned job = plan(area, more);
    List<Tour> tours = job.result.tours();

    List<Briefing.MissionFile> missions = job.briefing(OWN).missions();

    assertThat(job.result.target().format()).isEqualTo(format);
    assertThat(missions).hasSizeGreaterThan(1).hasSameSizeAs(tours);
    for (int i = 0; i < tours.size(); i++) {
      assertThat(missions.get(i).durationSeconds()).isEqualTo(tours.get(i).durationSeconds());
      assertThat(missions.get(i).startSeconds()).isEqualTo(tours.get(i).startSeconds());
    }
    assertThat(Loader.loadAll(format, job.export(OWN)))
        .allSatisfy(
            file -> assertThat(file.items()).isLessThanOrEqualTo(job.result.target().maxItems()));
    assertThat(job.export(ExportOptions.of(format)).bytes()).isEqualTo(job.export(OWN).bytes());
  }

  @Test
  void timedPhotosFlyAtASpeedThatSuitsTheIntervalAndEachChoiceNamesTheOther() {
    Planned stopping = plan("field", MINI);
    Planned timed = plan("field", MINI + ", 'target': {'photos': 'timed'}");

    double speed = timed.result.tours().get(0).speedMetersPerSecond();
    assertThat(2 * speed)
        .isBetween(
            timed.result.survey().triggerDistanceMeters() - 0.02,
            timed.result.survey().triggerDistanceMeters());
    assertThat(timed.result.tours().size()).isLessThan(stopping.result.tours().size());
    assertThat(timed.briefing(OWN).settings())
        .anyMatch(setting -> setting.value().equals("every 2 s"));
    assertThat(timed.briefing(OWN).missions()).hasSameSizeAs(timed.result.tours());
    assertThat(timed.result.warnings())
        .anyMatch(warning -> warning.contains("target.photos waypoints"));
    assertThat(stopping.result.warnings())
        .anyMatch(warning -> warning.contains("target.photos timed"));
  }

  @Test
  void aTargetThatShootsByDistanceGetsNoStopsForPhotos() {
    Planned job = plan("field", MINI);

    double seconds =
        job.briefing(ExportOptions.of("litchi")).missions().stream()
            .mapToDouble(Briefing.MissionFile::durationSeconds)
            .sum();

    assertThat(seconds)
        .isLessThan(0.6 * job.result.tours().stream().mapToDouble(Tour::durationSeconds).sum());
  }

  @Test
  void aMixedFleetGetsEachVehiclesOwnFormat() {
    Planned job =
        plan(
            "field",
            "'fleet': [{'vehicle': {'profile': 'px4'}}, {'target': {'format': 'litchi'}}, {'vehicle': {'preset': 'dji-matrice-300-rtk'}}]");

    assertThat(job.result.fleetTargets())
        .extracting(ExportTarget::format)
        .containsExactly("qgc-plan", "litchi", "dji-wpml");
    assertThat(job.briefing(OWN).missions())
        .extracting(file -> file.fileName().replaceAll(".*\\.", ""))
        .containsExactly("plan", "csv", "kmz");
  }

  @ParameterizedTest
  @CsvSource({"qgc-plan,", "litchi, 16"})
  void anotherTargetIsTimedAnewSoThatNoTwoVehiclesAreOverOnePad(String format, Integer maxItems) {
    Planned job = plan("field", FLEET);
    ExportOptions options = new ExportOptions(format, null, maxItems, null, null, null);

    List<Briefing.MissionFile> missions = job.briefing(options).missions();

    for (Briefing.MissionFile one : missions) {
      for (Briefing.MissionFile later :
          missions.subList(missions.indexOf(one) + 1, missions.size())) {
        if (job.result
            .tours()
            .get(one.tour())
            .vehicle()
            .equals(job.result.tours().get(later.tour()).vehicle())) {
          assertThat(later.startSeconds())
              .isGreaterThanOrEqualTo(one.startSeconds() + one.durationSeconds() + 120);
        } else {
          overPad(one)
              .forEach(
                  time ->
                      assertThat(overPad(later)).allMatch(other -> Math.abs(time - other) > 30));
        }
      }
    }
    int last = job.result.tours().size() - 1;
    assertThat(job.briefing(new ExportOptions(format, last, maxItems, null, null, null)).missions())
        .isEqualTo(missions.stream().filter(file -> file.tour() == last).toList());
  }

  /** The middles of its climb and of its descent. */
  private static List<Double> overPad(Briefing.MissionFile file) {
    return List.of(file.startSeconds() + 20, file.startSeconds() + file.durationSeconds() - 20);
  }

  @Test
  void withoutATargetAPlanIsStillForPx4() {
    Planned job = plan("field", "'altitudeMeters': 40");

    assertThat(job.result.target())
        .isEqualTo(new ExportTarget("qgc-plan", "ardupilot", null, 650, null, null));
    assertThat(job.export(ExportOptions.of("qgc-plan")).bytes())
        .isEqualTo(job.export(new ExportOptions("qgc-plan", null, null, "px4", null, null)).bytes())
        .isNotEqualTo(job.export(OWN).bytes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    invalid-option       | target.format   | 'target': {'format': 'kml'}
    invalid-option       | target.maxItems | 'target': {'maxItems': 0}
    field-not-applicable | target.photos   | 'target': {'format': 'litchi', 'photos': 'timed'}
    field-not-applicable | target          | 'target': {'format': 'litchi'}, 'vehicle': {'profile': 'px4'}
    format-cannot-spray  | target          | 'target': {'format': 'litchi'}, 'sprayer': {'litersPerHectare': 10}
    too-fast-for-format  | fleet[0].target | 'fleet': [{'target': {'drone': 'm30'}}], 'vehicle': {'speedMetersPerSecond': 20}
    mission-too-large    | target.maxItems | 'target': {'maxItems': 8}
    """)
  void aTargetThatCannotFlyTheJobIsRefused(String code, String path, String more) {
    Refusal refusal = Samples.refusal(() -> plan("field", more));

    assertThat(List.of(refusal.code(), refusal.path())).containsExactly(code, path);
  }
}
