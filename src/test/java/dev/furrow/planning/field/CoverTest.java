package dev.furrow.planning.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.geo.LocalPlane;
import dev.furrow.planning.ground.Prices;
import dev.furrow.planning.ground.Route;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** The search's running account of cost and open ground, against a fresh one by JTS. */
class CoverTest {
  private static Terrain terrain(Job job) {
    FieldJob read = FieldJob.read(job.request(), job.area());
    return new Terrain(read, Reach.of(read));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void openGroundAndCostStayExactThroughManyChanges(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Geometry field =
        RandomFieldsTest.blob(random, 0, 0, 200)
            .difference(RandomFieldsTest.blob(random, 20, 0, 30));
    Terrain terrain = terrain(new Job(field));
    Flight flight = new Flight(terrain, 0.3);
    assertThat(Seeds.draw(flight, Line.atAngle(seed), random, () -> false)).isTrue();
    double drawn = flight.score();

    new Polisher(flight, () -> false).polishAll(Polisher.ROUGH);
    Rebuilder rebuilder = new Rebuilder(flight, true, random, () -> false);
    for (int i = 0; i < 40; i++) {
      rebuilder.rebuildSomewhere();
    }

    Draft draft = flight.draft();
    double[] cycle = draft.cycles().get(0);
    Route route =
        new Route(
            IntStream.range(0, cycle.length / 2)
                .mapToObj(i -> new Route.Corner(cycle[2 * i], cycle[2 * i + 1], true))
                .toList());
    Geometry missed = new Footprint(List.of(route), 20, LocalPlane.IDENTITY).missed(field);
    assertThat(flight.score()).isLessThan(drawn);
    assertThat(draft.open().area).isCloseTo(missed.getArea(), within(0.01));
    assertThat(draft.travel()).isCloseTo(terrain.tariff.cycleCost(cycle), within(1e-6));
    assertThat(terrain.tariff.flownCost(draft))
        .isCloseTo(route.cost(new Prices(1, 30)), within(1e-6));
  }

  @Test
  void partitionCutsPolygonsAndLinesAtTheBorders() {
    Partition partition =
        new Partition(
            List.of(
                new Partition.Region(
                    Job.box(0, 0, 100, 50).difference(Job.box(40, 10, 60, 40)),
                    Partition.Worth.REQUIRED),
                new Partition.Region(Job.box(80, 0, 120, 50), new Partition.Worth(0, 2)),
                new Partition.Region(Job.box(110, 0, 120, 50), new Partition.Worth(0, 3))));
    Cover.Tally tally = new Cover.Tally();

    partition.forEachPart(new Line(1, 0, 25).band(-10, 200, 5), tally);

    assertThat(tally.area).isCloseTo(800, within(1e-9));
    assertThat(tally.penalty).isCloseTo(300 * 2 + 100 * 3, within(1e-9));
    assertThat(partition.stretches(new Line(1, 0, 25), -10, 200))
        .containsExactly(new double[] {0, 40, 60, 120}, within(1e-9));
  }

  @Test
  void shuffledLanesAreJoinedIntoTheShortestTour() {
    Terrain terrain = terrain(new Job(Job.box(0, 0, 300, 400)));
    List<double[]> lanes = new ArrayList<>();
    for (int y = 10; y < 400; y += 20) {
      lanes.add(new double[] {30, y, 290, y});
    }
    lanes.add(new double[] {10, 10, 10, 390});
    Collections.shuffle(lanes, new Random(1));

    List<double[]> cycles = ChainOrder.join(terrain, lanes, new SplittableRandom(1), () -> false);

    assertThat(cycles).hasSize(1);
    assertThat(terrain.tariff.flownCost(cycles.get(0)))
        .isCloseTo(20 * 260 + 380 + 21 * 20 + 40 * 30, within(1e-6));
  }
}
