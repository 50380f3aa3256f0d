package dev.furrow.planning.resume;

import static dev.furrow.planning.Samples.box;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.ResumeRequest;
import dev.furrow.contract.Waypoint;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Ground;
import dev.furrow.planning.Samples;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;
import tools.jackson.databind.json.JsonMapper;

class ResumptionTest {
  private static final JsonMapper JSON = new JsonMapper();
  private static final Ground GLOBE = new Ground(LocalPlane.centredOn(new Coordinate(9.5, 47.9)));
  private static final String QUICK =
      "'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}";
  private static final double SWATH_METERS = 20;

  private record Planned(JobRequest request, PlanResult result) {
    static Planned of(String json) {
      return new Planned(Samples.request(json), Samples.plan(json));
    }

    JobRequest rest(String body) {
      return Resumption.rest(
          request, result, JSON.readValue(body.replace('\'', '"'), ResumeRequest.class));
    }

    Planned resumed(String body) {
      return of(
          JSON.writeValueAsString(rest(body)).replaceAll("\"\\w+\":null,|,\"\\w+\":null", ""));
    }

    List<Waypoint> first() {
      return result.tours().get(0).waypoints();
    }
  }

  private static String upTo(int waypoint) {
    return "{'flown': [{'toWaypoint': " + waypoint + "}]}";
  }

  private static String home(double x, double y) {
    Coordinate place = GLOBE.plane().toPlace(new Coordinate(x, y));
    return "'home': {'lon': " + place.x + ", 'lat': " + place.y + "}";
  }

  private static Planned field(Geometry field, String area, String more) {
    return Planned.of(
        "{"
            + QUICK
            + ", "
            + home(-30, -20)
            + more
            + ", 'area': {'type': 'polygon', 'swathWidthMeters': 20, 'geometry': "
            + GLOBE.json(field)
            + area
            + "}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      1 | ""                          | ""
      2 | ""                          | ""
      3 | , 'minCoverage': 1          | ""
      4 | ""                          | , 'vehicle': {'enduranceSeconds': 300}
      5 | , 'overfly': 'anywhere'     | , 'fleet': [{}, {}]
      6 | , 'pattern': 'parallel'     | ""
      7 | , 'pattern': 'crosshatch'   | ""
      8 | ""                          | , 'sprayer': {'litersPerHectare': 20, 'tankLiters': 90}
      9 | , 'overfly': 'anywhere'     | , 'vehicle': {'profile': 'fixedWing', 'turnRadiusMeters': 30, 'navigationPeriodSeconds': 8}
      """)
  void aFieldIsFinishedWithLittleMoreThanWasLeft(long seed, String area, String more) {
    SplittableRandom random = new SplittableRandom(seed);
    Geometry field = Samples.blob(0, 0, 230, 7, random).difference(box(20, 20, 45, 40));
    Planned job = field(field, area, more);
    double promised = Math.min(0.99, job.result.coverage().fraction());
    List<LineString> flown = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      int stop = (int) (job.first().size() * random.nextDouble(0.25, 0.7));
      List<LineString> now = GLOBE.coveringLegs(job.first().subList(0, stop + 1));
      double left = Ground.meters(GLOBE.coveringLegs(job.result)) - Ground.meters(now);
      flown.addAll(now);
      job = job.resumed(upTo(stop));
      List<LineString> rest = GLOBE.coveringLegs(job.result);
      assertThat(Ground.meters(rest)).isLessThanOrEqualTo(1.1 * left);
      assertCovers(
          field, Stream.concat(flown.stream(), rest.stream()).toList(), area + more, promised);
    }
  }

  private static void assertCovers(
      Geometry field, List<LineString> legs, String kind, double promised) {
    boolean sprays = kind.contains("sprayer");
    Geometry covered = Ground.under(legs, SWATH_METERS, sprays);
    assertThat(Ground.share(field, covered)).isGreaterThan(promised - 1e-3);
    if (sprays) {
      assertThat(SWATH_METERS * Ground.meters(legs) - covered.getArea())
          .as("dosed twice")
          .isLessThan(0.02 * field.getArea());
    }
    if (kind.contains("crosshatch")) {
      double first = radians(legs.get(0));
      legs.stream()
          .collect(
              Collectors.partitioningBy(leg -> Math.abs(Math.sin(radians(leg) - first)) < 0.01))
          .values()
          .forEach(pass -> assertCovers(field, pass, "", promised));
    }
  }

  private static double radians(LineString leg) {
    return new LineSegment(leg.getCoordinateN(0), leg.getCoordinateN(1)).angle();
  }

  @Test
  void aWobblingTrackCountsUpToWhereItTurnsHome() {
    Planned job = field(box(0, 0, 300, 200), "", "");
    LengthIndexedLine plan = new LengthIndexedLine(GLOBE.path(job.first()));
    SplittableRandom random = new SplittableRandom(1);
    for (double share : new double[] {0.15, 0.33, 0.5, 0.62, 0.8}) {
      double stop = share * plan.getEndIndex();
      List<Coordinate> track = new ArrayList<>();
      for (double at = 0; at < stop; at += 9) {
        // The mean of two places cuts corners, as an autopilot does.
        Coordinate place =
            LineSegment.midPoint(
                plan.extractPoint(Math.max(0, at - 5)), plan.extractPoint(Math.min(stop, at + 5)));
        track.add(
            new Coordinate(place.x + random.nextDouble(-2, 2), place.y + random.nextDouble(-2, 2)));
      }
      track.add(plan.extractPoint(0));
      double left = 0;
      for (int i = 0; i < job.first().size() - 1; i++) {
        double start = i == 0 ? 0 : GLOBE.path(job.first().subList(0, i + 1)).getLength();
        double end = GLOBE.path(job.first().subList(0, i + 2)).getLength();
        left += job.first().get(i).covering() ? Math.max(0, end - Math.max(start, stop)) : 0;
      }
      assertThat(metersLeft(job.rest(track(track))))
          .as("at " + share)
          .isBetween(left - 5, left + 30);
    }
  }

  @Test
  void tracksAddUpWithWhatIsListedAsFlown() {
    Planned job = field(box(0, 0, 300, 200), "", ", 'vehicle': {'enduranceSeconds': 220}");
    String second =
        track(List.of(GLOBE.path(job.result.tours().get(1).waypoints()).getCoordinates()));

    assertThat(metersLeft(job.rest(second.replace("{'track'", "{'flown': [{'tour': 0}], 'track'"))))
        .isPositive()
        .isCloseTo(metersLeft(job.rest("{'flown': [{'tour': 0}, {'tour': 1}]}")), within(1.0));
  }

  @Test
  void aTrackThatFollowsNoTourIsRefused() {
    Planned job = field(box(0, 0, 300, 200), "", "");
    List<Coordinate> backwards =
        List.of(GLOBE.path(job.first().subList(2, 8)).reverse().getCoordinates());
    for (List<Coordinate> track :
        List.of(backwards, List.of(new Coordinate(9e5, 0), new Coordinate(9e5, 4e5)))) {
      assertThat(Samples.refusal(() -> job.rest(track(track))).code()).isEqualTo("track-off-plan");
    }
    assertThat(
            Samples.refusal(
                    () -> job.rest(track(List.of(GLOBE.path(job.first()).getCoordinates()))))
                .code())
        .isEqualTo("nothing-left");
  }

  private static String track(List<Coordinate> points) {
    return "{'track': "
        + GLOBE.json(Shapes.FACTORY.createLineString(points.toArray(Coordinate[]::new)))
        + "}";
  }

  private static double metersLeft(JobRequest rest) {
    return GeoJson.lines(((PolygonArea) rest.area()).startLines(), "").stream()
        .mapToDouble(line -> LocalPlane.mapped(line, GLOBE.plane()::toPlane).getLength())
        .sum();
  }

  @Test
  void aNewHomeAndBatteryReachEveryVehicle() {
    Planned job =
        field(
            box(0, 0, 200, 100),
            "",
            ", 'fleet': [{'vehicle': {'speedMetersPerSecond': 7, 'enduranceSeconds': 2000}, "
                + home(210, 50)
                + "}]");
    PlanResult rest =
        job.resumed(
                "{'flown': [{'toWaypoint': 2, 'metersBeyond': 1}], 'vehicle': {'enduranceSeconds': 170}, "
                    + home(100, -10)
                    + "}")
            .result;
    assertThat(rest.tours())
        .hasSizeGreaterThan(1)
        .allSatisfy(
            tour -> {
              assertThat(GLOBE.point(tour.waypoints().get(0)).distance(new Coordinate(100, -10)))
                  .isCloseTo(0, within(0.01));
              assertThat(tour.speedMetersPerSecond()).isEqualTo(7);
              assertThat(tour.durationSeconds()).isLessThanOrEqualTo(170);
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pointsKeepTheirNumbersDownToTheLast(boolean byTrack) {
    SplittableRandom random = new SplittableRandom(3);
    String points =
        Stream.generate(
                () ->
                    GLOBE
                        .plane()
                        .toPlace(new Coordinate(random.nextDouble(400), random.nextDouble(400))))
            .limit(9)
            .map(at -> "{'at': [" + at.x + ", " + at.y + "]}")
            .collect(Collectors.joining(", "));
    Planned job =
        Planned.of(
            "{"
                + QUICK
                + ", "
                + home(-30, -20)
                + ", 'area': {'type': 'points', 'points': ["
                + points
                + "]}}");
    for (int count : new int[] {5, 3}) {
      List<Integer> order = visited(job);
      int stop = job.first().stream().map(Waypoint::point).toList().indexOf(order.get(count - 1));
      job =
          job.resumed(
              byTrack
                  ? track(List.of(GLOBE.path(job.first().subList(0, stop + 1)).getCoordinates()))
                  : upTo(stop));
      assertThat(visited(job))
          .containsExactlyInAnyOrderElementsOf(order.subList(count, order.size()));
    }
  }

  private static List<Integer> visited(Planned job) {
    return job.first().stream().map(Waypoint::point).filter(Objects::nonNull).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      square | {'mode': 'full'}
      hex    | {'mode': 'full'}
      square | {'mode': 'penalty', 'defaultPenalty': 1000, 'required': [[0, 0]]}
      """)
  void aGridIsFinishedInParts(String lattice, String coverage) {
    Planned job =
        Planned.of(
            "{"
                + QUICK
                + ", "
                + home(-30, -20)
                + ", 'coverage': "
                + coverage
                + ", 'area': {'type': 'grid', 'lattice': '"
                + lattice
                + "', 'rows': ['########', '########', '###..###', '########', '########', '########'], 'georeference': {'origin': {'lon': 9.5, 'lat': 47.9}, 'cellSizeMeters': 20, 'headingDegrees': 30}}}");
    Set<List<Integer>> seen = new HashSet<>();
    int whole = pixels(job.first()).size();
    for (int round = 0; round < 2; round++) {
      int stop = job.first().size() / 2;
      seen.addAll(pixels(job.first().subList(0, stop + 1)));
      job = job.resumed(upTo(stop));
    }
    assertThat(pixels(job.first())).hasSizeLessThan(whole * 2 / 3);
    seen.addAll(pixels(job.first()));
    assertThat(seen).hasSize(46);
  }

  private static Set<List<Integer>> pixels(List<Waypoint> waypoints) {
    Set<List<Integer>> pixels = new HashSet<>();
    for (int i = 0; i < waypoints.size() - 1; i++) {
      Waypoint from = waypoints.get(i);
      int dx = waypoints.get(i + 1).x().intValue() - from.x().intValue();
      int dy = waypoints.get(i + 1).y().intValue() - from.y().intValue();
      for (int step = 0; from.covering() && step <= Math.max(Math.abs(dx), Math.abs(dy)); step++) {
        pixels.add(
            List.of(
                from.x().intValue() + step * Integer.signum(dx),
                from.y().intValue() + step * Integer.signum(dy)));
      }
    }
    return pixels;
  }
}
