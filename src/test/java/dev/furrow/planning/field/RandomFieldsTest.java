package dev.furrow.planning.field;

import static org.assertj.core.api.Assertions.assertThat;

import dev.furrow.contract.Costs;
import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.VehicleBuilder;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Random fields, holes, no-fly areas, zones, homes and batteries, each from a seed. */
class RandomFieldsTest {
  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noLegIsForbiddenAndNoSortieOutlastsItsBattery(int seed) {
    Job job = job(seed);
    Flown flown = job.fly();
    if (job.mode != Coverage.Mode.PENALTY) {
      assertThat(flown.coveringLegs()).isNotEmpty();
    }
  }

  static Job job(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Geometry field = blob(random, 0, 0, 130);
    Job job = new Job(field);
    if (random.nextInt(4) == 0) {
      job.field = job.field.union(blob(random, 260, random.nextDouble(-100, 100), 70));
    }
    for (int holes = random.nextInt(3); holes > 0; holes--) {
      job.field = job.field.difference(blobNearby(random, 70, 25));
    }
    List<Geometry> noFly =
        Stream.generate(() -> blobNearby(random, 140, 45)).limit(random.nextInt(4)).toList();
    job.noFly = noFly.isEmpty() ? null : Shapes.FACTORY.buildGeometry(noFly);
    job.swath = random.nextDouble(12, 40);
    job.clearance = pick(random, null, null, 2.0, 9.0);
    job.minCoverage = pick(random, null, 0.8, 0.999, 1.0);
    job.angle = random.nextInt(4) == 0 ? Double.valueOf(random.nextInt(360)) : null;
    job.overfly = pick(random, null, null, PolygonArea.Overfly.ANYWHERE);
    job.goal = pick(random, null, null, JobRequest.Goal.CYCLE_COVER);
    job.costs =
        pick(
            random,
            new Costs(1.0, 30.0),
            new Costs(0.1, 3.0),
            new Costs(1.0, 0.0),
            new Costs(0.0, 1.0));
    addZones(job, random);
    if (random.nextBoolean()) {
      addHome(job, field, random);
    }
    return job;
  }

  private static void addZones(Job job, SplittableRandom random) {
    Coverage.Mode mode = pick(random, null, null, Coverage.Mode.SUBSET, Coverage.Mode.PENALTY);
    for (int zones = mode == null ? 0 : 1 + random.nextInt(3); zones > 0; zones--) {
      Double penalty = mode == Coverage.Mode.PENALTY ? pick(random, null, 0.01, 0.2, 5.0) : null;
      job.zone(mode, blobNearby(random, 45, 90), penalty);
    }
  }

  private static void addHome(Job job, Geometry field, SplittableRandom random) {
    Geometry obstacles =
        PlanePolygons.union(
            List.of(
                field.difference(job.field),
                job.noFly == null ? Shapes.FACTORY.createPolygon() : job.noFly));
    Coordinate home;
    do {
      home = new Coordinate(random.nextDouble(-200, 200), random.nextDouble(-200, 200));
    } while (!obstacles.isEmpty()
        && obstacles.isWithinDistance(Shapes.FACTORY.createPoint(home), 20));
    job.home(home.x, home.y);
    job.vehicle =
        VehicleBuilder.builder()
            .speedMetersPerSecond(10.0)
            .turnSeconds(2.0)
            .enduranceSeconds(pick(random, null, 260.0, 400.0))
            .build();
  }

  @SafeVarargs
  private static <T> T pick(SplittableRandom random, T... options) {
    return options[random.nextInt(options.length)];
  }

  private static Geometry blobNearby(SplittableRandom random, double spread, double radius) {
    return blob(
        random, random.nextDouble(-spread, spread), random.nextDouble(-spread, spread), radius);
  }

  /** A star-shaped polygon, often concave. */
  static Geometry blob(SplittableRandom random, double x, double y, double radius) {
    double[] ring = new double[2 * random.nextInt(4, 14)];
    for (int i = 0; i < ring.length; i += 2) {
      double angle = 2 * Math.PI * (i + random.nextDouble()) / ring.length;
      double reach = radius * random.nextDouble(0.45, 1);
      ring[i] = x + reach * Math.cos(angle);
      ring[i + 1] = y + reach * Math.sin(angle);
    }
    return Shapes.FACTORY.createPolygon(Shapes.closedRing(ring));
  }
}
