package dev.furrow.planning.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Tour;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.planning.Ground;
import dev.furrow.planning.Samples;
import dev.furrow.planning.field.lanes.LanePattern;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldReader;
import dev.furrow.planning.field.model.FieldRoutes;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.Sweep;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Settings;
import dev.furrow.sorties.Sorties;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The default mode, in which the clock decides how far each phase gets. */
class TimedModeTest {
  private static final Ground GLOBE = Ground.GLOBE;
  private static final Geometry FIELD = Samples.blob(0, 0, 260, 8, new SplittableRandom(3));
  private static final Geometry POND = Samples.box(-20, -10, 15, 25);
  private static final double SWATH_METERS = 15;

  private static String job(String area, String more) {
    return "{"
        + more
        + "'home': "
        + GLOBE.position(-280, -200)
        + ", 'area': {'type': 'polygon', 'swathWidthMeters': "
        + SWATH_METERS
        + area
        + ", 'geometry': "
        + GLOBE.json(FIELD)
        + ", 'noFly': "
        + GLOBE.json(POND)
        + "}, 'solver': {'timeLimitSeconds': 1}}";
  }

  static Stream<Arguments> jobsAndClocks() {
    String batteries = "'vehicle': {'enduranceSeconds': 420}, ";
    return Stream.of(
            job("", ""),
            job("", batteries),
            job(", 'pattern': 'parallel'", batteries + "'fleet': [{}, {}], "),
            job("", batteries + "'fleet': [{}, {}], 'separationMeters': 10, "))
        .flatMap(
            job ->
                LongStream.of(1_000_000_000, 3_000_000, 40_000)
                    .mapToObj(nanos -> Arguments.of(job, nanos)));
  }

  @ParameterizedTest(name = "{index}: {1} ns a reading")
  @MethodSource("jobsAndClocks")
  void whereverTimeRunsOutTheFlightDoesTheJob(String job, long nanosAReading) {
    assertDoesTheJob(Samples.planOnClock(job, nanosAReading));
  }

  private static void assertDoesTheJob(PlanResult result) {
    assertThat(
            Ground.share(
                FIELD.difference(POND),
                Ground.under(GLOBE.coveringLegs(result), SWATH_METERS, false)))
        .isGreaterThan(0.989);
    for (Tour tour : result.tours()) {
      assertThat(GLOBE.path(tour.waypoints()).distance(POND)).isGreaterThan(3);
    }
  }

  @ParameterizedTest
  @CsvSource({"200, false", "300, true"})
  void onlyASearchThatLacksGroundGetsOvertime(double farCorner, boolean lacksGround) {
    JobRequest request =
        Samples.request(
            "{'sprayer': {'litersPerHectare': 20}, 'area': {'type': 'polygon', 'crs': 'local', 'swathWidthMeters': 10, 'geometry': {'type': 'Polygon', 'coordinates': [[[0, 0], [200, 0], ["
                + farCorner
                + ", "
                + (lacksGround ? 35 : 100)
                + "], [0, 100], [0, 0]]]}}}");
    FieldJob job = FieldReader.read(request, (PolygonArea) request.area());
    AtomicInteger asked = new AtomicInteger();
    Sweep.SearchListener listener =
        new Sweep.SearchListener() {
          @Override
          public void phase(String name) {}

          @Override
          public Deadline overtime() {
            asked.incrementAndGet();
            return Deadline.after(0);
          }

          @Override
          public boolean wantsSteps() {
            return false;
          }

          @Override
          public void improved(double cost, Supplier<FieldRoutes> routes) {}
        };

    LanePattern.sweep(job, ReachableGround.of(job), 1, Deadline.after(0))
        .search(
            new Settings(Settings.Effort.UNTIL_STALLED, 1, 0, 0, 1),
            1,
            Deadline.after(0),
            listener);

    assertThat(asked.get() > 0).isEqualTo(lacksGround);
  }

  @Test
  void moreTimeGivesACheaperFlight() {
    assertThat(Samples.planOnClock(job("", ""), 10_000).cost().total())
        .isLessThan(0.99 * Samples.planOnClock(job("", ""), 1_000_000_000).cost().total());
  }

  @ParameterizedTest
  @CsvSource({"free, search", "parallel, order"})
  void aSearchThatRunsOutOfMemoryKeepsItsBestFlight(String pattern, String phase) {
    AtomicInteger reports = new AtomicInteger();
    AtomicLong clock = new AtomicLong();
    int fatal = phase.equals("search") ? 2 : 1;

    PlanResult result =
        Samples.plan(
            job(", 'pattern': '" + pattern + "'", ""),
            progress -> {
              if (progress.phase().equals(phase) && reports.incrementAndGet() == fatal) {
                throw new OutOfMemoryError("scripted");
              }
            },
            () -> clock.addAndGet(40_000));

    assertDoesTheJob(result);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("ran out of memory"));
  }

  @Test
  void aCandidateThatFailsItsAuditFailsTheJobOnlyIfItIsTheLast() {
    JobRequest request = Samples.request(job("", ""));
    FieldJob job = FieldReader.read(request, (PolygonArea) request.area());
    Candidates candidates = new Candidates(job, ReachableGround.of(job), null);
    Coordinate pond = job.forbidden().getCentroid().getCoordinate();
    Function<Double, Supplier<Sorties>> lineAt =
        north ->
            () ->
                Sorties.plan(
                    List.of(
                        Path.closed(
                            List.of(
                                new Corner(pond.x - 5, pond.y + north, true),
                                new Corner(pond.x + 5, pond.y + north, true)))),
                    job.airspace()
                        .with(
                            job.setup()
                                .withDrones(Samples.setup("", job.setup().plane()).drones())),
                    0,
                    Deadline.NEVER);

    assertThat(candidates.offer("through the pond", lineAt.apply(0.0))).isNull();
    assertThatThrownBy(candidates::best).hasMessageContaining("no-fly area");
    Candidate beside = candidates.offer("beside it", lineAt.apply(40.0));
    assertThat(candidates.best()).isSameAs(beside);
  }
}
