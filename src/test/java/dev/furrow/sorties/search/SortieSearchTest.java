package dev.furrow.sorties.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.AirspaceRules;
import dev.furrow.contract.PlanResult;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.geo.LocalPlane;
import dev.furrow.planning.Ground;
import dev.furrow.planning.Samples;
import dev.furrow.run.Deadline;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.Sweeps;
import dev.furrow.sorties.search.SortieSearch.Brief;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.LineString;

class SortieSearchTest {
  private static final int LEGS = 5;
  private static final Brief THOROUGH = new Brief(Deadline.NEVER, false, 0, 1, 0);

  /**
   * Legs too short to be cut, so that trying every order, direction and break finds the optimum.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void itMatchesExhaustiveSearchOnTinyCases(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String fleet =
        seed % 2 == 0
            ? "'home': {'x': 0, 'y': 0}"
            : "'fleet': [{'home': {'x': 0, 'y': 0}}, {'home': {'x': 500, 'y': 100}, 'vehicle': {'speedMetersPerSecond': 7}}]";
    Airspace airspace =
        open(
            fleet
                + ", 'altitudeMeters': 10, 'vehicle': {'enduranceSeconds': "
                + random.nextInt(195, 215)
                + "}");
    List<List<Corner>> legs = new ArrayList<>();
    while (legs.size() < LEGS) {
      Pose start =
          new Pose(
              random.nextDouble(-100, 550), random.nextDouble(-250, 250), random.nextDouble(-3, 3));
      legs.add(
          List.of(
              new Corner(start.x(), start.y(), true), Corner.inTransit(start.ahead(50).point())));
    }

    Sorties found =
        Sorties.plan(
            List.of(Path.closed(legs.stream().flatMap(List::stream).toList())),
            airspace,
            airspace,
            0,
            Deadline.NEVER,
            THOROUGH);

    FlightSetup setup = airspace.setup();
    Objective best = best(setup, legs, List.of(), List.of(), 0);
    Objective reached =
        objective(
            setup,
            IntStream.range(0, found.tours().size())
                .mapToObj(i -> found.flight(i, setup))
                .toList());
    assertThat(reached.batteries()).isEqualTo(best.batteries());
    assertThat(reached.cost()).isLessThan(best.cost() * (1 + 1e-6));
    assertThat(Sweeps.coveringMeters(found.routes())).isCloseTo(50 * LEGS, within(1e-3));
  }

  /** Goes on from some finished sorties and the legs of an open one. Null if nothing fits. */
  private static Objective best(
      FlightSetup setup,
      List<List<Corner>> left,
      List<Sortie> done,
      List<Corner> begun,
      int drone) {
    List<Objective> options = new ArrayList<>();
    for (List<Corner> leg : left) {
      List<List<Corner>> rest = left.stream().filter(other -> !other.equals(leg)).toList();
      for (List<Corner> way :
          List.of(leg, List.of(leg.get(1).withCovering(true), leg.get(0).inTransit()))) {
        List<Corner> longer = Stream.concat(begun.stream(), way.stream()).toList();
        Drone vehicle = setup.drones().get(drone);
        Sortie sortie =
            new Sortie(
                drone,
                vehicle.site(),
                Path.closed(
                    Stream.concat(Stream.of(Corner.inTransit(vehicle.home())), longer.stream())
                        .toList()));
        if (seconds(setup, sortie) <= 0.999 * vehicle.usableSeconds()) {
          List<Sortie> all = Stream.concat(done.stream(), Stream.of(sortie)).toList();
          options.add(
              rest.isEmpty() ? objective(setup, all) : best(setup, rest, done, longer, drone));
          options.add(rest.isEmpty() ? null : best(setup, rest, all, List.of(), drone));
        }
      }
    }
    if (begun.isEmpty() && drone + 1 < setup.drones().size()) {
      options.add(best(setup, left, done, begun, drone + 1));
    }
    return options.stream()
        .filter(Objects::nonNull)
        .reduce((one, other) -> other.beats(one) ? other : one)
        .orElse(null);
  }

  private static double seconds(FlightSetup setup, Sortie sortie) {
    Drone drone = setup.drones().get(sortie.drone());
    return drone.timing().flight(sortie.route())
        + drone.takeOffAndLandingSeconds(setup.altitudeMeters());
  }

  private static Objective objective(FlightSetup setup, List<Sortie> sorties) {
    if (setup.drones().size() == 1) {
      return new Objective(
          sorties.size(),
          sorties.stream().map(Sortie::route).mapToDouble(setup.prices()::flight).sum());
    }
    double[] landings = {-120, -120};
    sorties.forEach(sortie -> landings[sortie.drone()] += 120 + seconds(setup, sortie));
    return Objective.ofFleet(
        Math.max(landings[0], landings[1]),
        sorties.stream().mapToDouble(sortie -> seconds(setup, sortie)).sum());
  }

  @Test
  void eachHomeServesItsOwnEndOfALongRoute() {
    Airspace airspace =
        open(
            "'fleet': [{'home': {'x': 1000, 'y': -30}}, {'home': {'x': 3000, 'y': -30}}, {'home': {'x': 5000, 'y': -30}}]");
    Path ring =
        Path.closed(
            List.of(
                new Corner(0, 0, true),
                new Corner(6000, 0, false),
                new Corner(6000, 25, true),
                new Corner(0, 25, false)));

    Sorties found = Sorties.plan(List.of(ring), airspace, airspace, 0, Deadline.NEVER, THOROUGH);

    assertThat(found.tours())
        .hasSize(3)
        .allSatisfy(tour -> assertThat(tour.lengthMeters()).isBetween(3900.0, 4250.0));
    assertThat(Sweeps.coveringMeters(found.routes())).isCloseTo(12_000, within(1e-3));
  }

  @Test
  void batteriesGetBlocksOfRows() {
    PlanResult result =
        Samples.plan(
            "{'area': {'type': 'polygon', 'crs': 'local', 'swathWidthMeters': 40, 'pattern': 'parallel', 'angleDegrees': 90, 'overfly': 'anywhere', 'geometry': "
                + Ground.LOCAL.json(Samples.box(0, 0, 2000, 1440))
                + "}, 'home': {'x': 0, 'y': -200}, 'vehicle': {'profile': 'fixedWing', 'turnRadiusMeters': 60, 'enduranceSeconds': 2400}, 'solver': {'algorithm': 'approximation', 'timeLimitSeconds': 600}}");

    Map<Long, Integer> sortieOfRow = new TreeMap<>();
    for (int i = 0; i < result.tours().size(); i++) {
      for (LineString leg : Ground.LOCAL.coveringLegs(result.tours().get(i).waypoints())) {
        if (leg.getLength() > 1000) {
          sortieOfRow.put(Math.round(leg.getCoordinate().y), i);
        }
      }
    }
    List<Integer> rows = List.copyOf(sortieOfRow.values());
    assertThat(result.tours()).hasSize(3);
    assertThat(rows).hasSize(36);
    assertThat(
            IntStream.range(1, rows.size())
                .filter(i -> !rows.get(i).equals(rows.get(i - 1)))
                .count())
        .as("seams")
        .isLessThanOrEqualTo(6);
  }

  private static Airspace open(String fields) {
    return new Airspace(
        Samples.setup(fields, LocalPlane.IDENTITY),
        new AirspaceRules(
            Samples.box(-500, -500, 6500, 500), false, Sweeps.NOTHING, null, null, 0, 0));
  }
}
