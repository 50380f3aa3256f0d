package dev.furrow.planning.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.PlanResult;
import dev.furrow.flight.Prices;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.planning.Samples;
import dev.furrow.solver.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Holds the bounds, the exact solver and the paper's factors against an exhaustive search. */
class PointsOptimumTest {
  /** Covers the margin of 0.1 mm by which the planner grows obstacles. */
  private static final double SLACK = 0.01;

  @Property(tries = 15, seed = "6")
  void answersAreWithinThePapersFactorsAndExactOnesOptimal(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Geometry obstacles =
        PlanePolygons.union(
            List.of(Samples.blob(-8, 0, 9, 4, random), Samples.blob(12, 4, 9, 3, random)));
    int omega = random.nextInt(1, 4);
    List<Coordinate> points =
        Stream.generate(
                () -> new Coordinate(10 * random.nextInt(-2, 3), 10 * random.nextInt(-2, 3)))
            .filter(
                point -> !obstacles.isWithinDistance(obstacles.getFactory().createPoint(point), 1))
            .distinct()
            .limit(random.nextInt(2, 7 - omega / 2))
            .toList();
    List<List<Integer>> bearings =
        points.stream()
            .map(
                point ->
                    random.ints(0, 12).distinct().limit(omega).mapToObj(step -> 15 * step).toList())
            .toList();
    Prices prices =
        List.of(new Prices(1, 0), new Prices(0, 10), new Prices(1, 3), new Prices(1, 40))
            .get(random.nextInt(4));
    TinyPoints oracle =
        new TinyPoints(
            points, bearings, Samples.box(-99, -99, 99, 99).difference(obstacles), prices);
    String job =
        String.format(
            Locale.ROOT,
            "{'area': {'type': 'points', 'crs': 'local', 'points': %s, 'obstacles': %s}, 'costs': {'distance': %s, 'turn': %s}",
            IntStream.range(0, points.size())
                .mapToObj(
                    i ->
                        "{'at': "
                            + at(points.get(i))
                            + ", 'orientationsDegrees': "
                            + bearings.get(i)
                            + "}")
                .toList(),
            GeoJson.write(obstacles),
            prices.perMeter(),
            prices.perQuarterTurn());

    for (Coverage.Mode mode : EnumSet.range(Coverage.Mode.FULL, Coverage.Mode.PENALTY)) {
      double[] penalties = new double[points.size()];
      Arrays.setAll(penalties, i -> penalty(mode, random));
      for (boolean tour : List.of(true, false)) {
        double optimum = oracle.optimum(penalties, tour);
        String request =
            job
                + coverage(mode, points, penalties)
                + ", 'goal': '"
                + (tour ? "tour" : "cycleCover")
                + "', 'solver': {'algorithm': '%s'}}";
        PlanResult.Certificate first =
            Samples.plan(request.replace("%s", "approximation")).certificate();
        int factor =
            tour
                ? 4 * omega
                    + Map.of(Coverage.Mode.FULL, 0, Coverage.Mode.SUBSET, 2).getOrDefault(mode, 4)
                : 2 * omega;
        assertThat(first.lowerBound()).as(request).isLessThanOrEqualTo(optimum + SLACK);
        assertThat(first.cost()).as(request).isBetween(optimum - SLACK, factor * optimum + SLACK);
        PlanResult.Certificate exact =
            Samples.plan(request.replace("'%s'", "'exact', 'timeLimitSeconds': 60")).certificate();
        assertThat(exact.cost()).as(request).isCloseTo(optimum, within(SLACK));
        assertThat(exact.optimal()).as(request).isTrue();
      }
    }
  }

  private static double penalty(Coverage.Mode mode, SplittableRandom random) {
    return switch (mode) {
      case FULL -> Problem.REQUIRED;
      case SUBSET -> random.nextBoolean() ? Problem.REQUIRED : 0;
      case PENALTY, BUDGET -> random.nextInt(6) == 0 ? Problem.REQUIRED : 15.0 * random.nextInt(6);
    };
  }

  private static String coverage(Coverage.Mode mode, List<Coordinate> points, double[] penalties) {
    List<String> required = new ArrayList<>();
    List<String> priced = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (penalties[i] == Problem.REQUIRED) {
        required.add(at(points.get(i)));
      } else {
        priced.add("{'at': " + at(points.get(i)) + ", 'penalty': " + penalties[i] + "}");
      }
    }
    return switch (mode) {
      case FULL -> "";
      case SUBSET -> ", 'coverage': {'mode': 'subset', 'required': " + required + "}";
      case PENALTY, BUDGET ->
          ", 'coverage': {'mode': 'penalty', 'required': "
              + required
              + ", 'penalties': "
              + priced
              + "}";
    };
  }

  private static String at(Coordinate point) {
    return "[" + point.x + ", " + point.y + "]";
  }
}
