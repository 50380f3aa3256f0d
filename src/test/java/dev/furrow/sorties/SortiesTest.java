package dev.furrow.sorties;

import static dev.furrow.sorties.Sweeps.NOTHING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.AirspaceRules;
import dev.furrow.contract.Crs;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.TourBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.planning.Samples;
import dev.furrow.sorties.audit.FlightAudit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class SortiesTest {
  private static final Geometry FIELD = Samples.box(0, 0, 600, 400);
  private static final Geometry HORSESHOE = FIELD.difference(Samples.box(200, 100, 400, 500));
  private static final String HOME = "'home': {'x': -50, 'y': 200}";

  @Property(tries = 40, seed = "5")
  void noLegEntersANoFlyAreaAndNoSortieOutlastsItsBattery(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LocalPlane plane =
        LocalPlane.around(
            random.nextBoolean() ? Crs.LOCAL : null, List.of(new Coordinate(179.999, 71)), "area");
    Geometry field =
        PlanePolygons.union(
            List.of(Samples.blob(0, 0, 300, 16, random), Samples.blob(450, 0, 200, 5, random)));
    Geometry zones = Samples.blobs(5, 350, 40, random);
    double clearance = random.nextInt(3) * 6.0;
    List<String> fleet = new ArrayList<>();
    for (int drones = random.nextInt(1, 4); fleet.size() < drones; ) {
      Coordinate home =
          random.nextInt(4) == 0
              ? field.getCoordinates()[fleet.size()]
              : new Coordinate(random.nextDouble(-400, 400), random.nextDouble(-400, 400));

      home =
          zones.isWithinDistance(zones.getFactory().createPoint(home), 15)
              ? new Coordinate(0, -450)
              : home;
      Coordinate place = plane.toPlace(home);
      fleet.add(
          String.format(
              Locale.ROOT,
              "{'home': {'%s': %s, '%s': %s}, 'vehicle': {'speedMetersPerSecond': %d, 'enduranceSeconds': %d}}",
              plane.isOnGlobe() ? "lon" : "x",
              place.x,
              plane.isOnGlobe() ? "lat" : "y",
              place.y,
              random.nextInt(9, 15),
              random.nextInt(550, 900)));
    }
    Airspace airspace = fenced(Samples.setup("'fleet': " + fleet, plane), field, zones, clearance);
    if (airspace.openSpace().parts().size() > 1) {
      return;
    }
    Path route = Sweeps.over(airspace, 25);

    Sorties flights = Sorties.plan(List.of(route), airspace, 0, () -> false);

    assertThat(Sweeps.coveringMeters(flights.routes()))
        .isCloseTo(Sweeps.coveringMeters(List.of(route)), within(0.05));
    for (Tour tour : flights.tours()) {
      Drone drone = airspace.setup().drones().get(tour.vehicle());
      Geometry track = Sweeps.track(tour, plane);
      assertThat(track.distance(zones)).isGreaterThan(clearance);
      assertThat(track.getCoordinate().distance(drone.home())).isLessThan(1e-3);
      double steady = track.getLength() / drone.speedMetersPerSecond() + 50 / 2.5 + 50 / 1.5 + 33;
      assertThat(tour.durationSeconds()).isBetween(steady, drone.enduranceSeconds());
    }
  }

  @Test
  void costAndDurationAreThoseOfTheWaypoints() {
    Airspace airspace =
        airspace(
            "'home': {'x': 0, 'y': 0}, 'altitudeMeters': 30, 'vehicle': {'turnSeconds': 3}, 'costs': {'distance': 2, 'turn': 7}",
            Samples.box(-1, -1, 200, 200));
    Path square =
        Path.closed(
            List.of(
                new Corner(100, 0, true), new Corner(100, 100, true), new Corner(0, 100, false)));
    Sorties flights = Sorties.plan(List.of(square), airspace, 5, () -> false);
    assertThat(flights.cost()).isEqualTo(new PlanResult.Cost(833, 800, 28, 5));
    Tour tour = flights.tours().get(0);
    assertThat(tour.waypoints())
        .extracting(Waypoint::covering)
        .containsExactly(false, true, true, false, false);
    assertThat(tour.durationSeconds())
        .isCloseTo(40 + 4 * 3 + 30 / 2.5 + 30 / 1.5 + 33, within(1e-9));
  }

  @Test
  void cutsFallInsideALegWhenThatSavesABattery() {
    // 1,000 m of line, 100 m from home at its middle: only a cut near the middle leaves two
    // sorties.
    Airspace airspace =
        airspace(
            "'home': {'x': 0, 'y': 0}, 'altitudeMeters': 0, 'vehicle': {'turnSeconds': 0, 'enduranceSeconds': 145}",
            Samples.box(-600, -1, 600, 200));
    Path line = Path.closed(List.of(new Corner(-500, 100, true), new Corner(500, 100, false)));
    assertThat(Sorties.plan(List.of(line), airspace, 0, () -> false).tours()).hasSize(2);
  }

  @Test
  void aBatteryThatJustSufficesIsNotSplit() {
    double seconds = fly(HOME, FIELD).tours().get(0).durationSeconds();
    assertThat(
            fly(HOME + ", 'vehicle': {'enduranceSeconds': " + (seconds / 0.99 + 0.1) + "}", FIELD)
                .tours())
        .hasSize(1);
    assertThat(
            fly(HOME + ", 'vehicle': {'enduranceSeconds': " + (seconds - 30) + "}", FIELD).tours())
        .hasSize(2);
  }

  @Test
  void flightsLeaveTheFieldOnlyToReachHome() {
    Sorties flights = fly(HOME + ", 'vehicle': {'enduranceSeconds': 400}", HORSESHOE);
    assertThat(flights.tours()).hasSizeGreaterThan(3);
    for (Tour tour : flights.tours()) {
      Geometry outside = Sweeps.track(tour, LocalPlane.IDENTITY).difference(HORSESHOE);
      assertThat(outside.getEnvelopeInternal().getMaxX()).isLessThanOrEqualTo(400);
      assertThat(outside.getNumGeometries()).isLessThanOrEqualTo(2);
    }
  }

  @Test
  void aDistantHomeEntersTheFieldWhereTheWorkStarts() {
    Airspace airspace = airspace("'home': {'x': -500, 'y': 0}", FIELD);
    Path line = Path.closed(List.of(new Corner(10, 390, true), new Corner(300, 390, false)));
    assertThat(Sorties.plan(List.of(line), airspace, 0, () -> false).tours().get(0).waypoints())
        .hasSize(4);
  }

  @Test
  void aTransitThatCoversNothingInAnotherFieldStaysInItsOwn() {
    Path route =
        Path.closed(
            List.of(
                new Corner(10, 10, true),
                new Corner(590, 10, false),
                new Corner(800, 20, false),
                new Corner(590, 30, true),
                new Corner(10, 30, false)));
    Sorties flights =
        Sorties.plan(
            List.of(route),
            airspace("", FIELD.union(Samples.box(700, 0, 900, 90))),
            0,
            () -> false);
    assertThat(flights.tours().get(0).lengthMeters()).isEqualTo(1200);
  }

  @Test
  void aHomeOnTheOutlineNeedsNoCornerBesideIt() {
    Coordinate[] track =
        Sweeps.track(fly("'home': {'x': 0, 'y': 0}", FIELD).tours().get(0), LocalPlane.IDENTITY)
            .getCoordinates();
    assertThat(track[1].distance(track[0])).isGreaterThan(1);
    assertThat(track[track.length - 2].distance(track[0])).isGreaterThan(1);
  }

  @Test
  void aFleetFinishesTogetherAndTheFasterDroneDoesMore() {
    double alone = fly(HOME, FIELD).tours().get(0).durationSeconds();
    Sorties flights =
        fly(
            HOME
                + ", 'fleet': [{}, {'home': {'x': 650, 'y': 0}, 'vehicle': {'speedMetersPerSecond': 20}}]",
            FIELD);
    Map<Integer, Double> busy = Sweeps.busySeconds(flights);
    assertThat(flights.tours()).hasSize(2);
    assertThat(busy.get(0))
        .isCloseTo(busy.get(1), within(0.03 * busy.get(1)))
        .isLessThan(0.45 * alone);
    assertThat(flights.tours().get(1).lengthMeters())
        .isGreaterThan(1.5 * flights.tours().get(0).lengthMeters());
  }

  @Test
  void eachDroneServesTheFieldThatItCanReach() {
    Sorties flights =
        fly(
            "'vehicle': {'enduranceSeconds': 500}, 'fleet': [{'home': {'x': 9300, 'y': 0}}, {'home': {'x': 300, 'y': 0}}, {'home': {'x': 50000, 'y': 0}}]",
            FIELD.union(Samples.box(9000, 0, 9600, 400)));
    assertThat(Sweeps.busySeconds(flights)).containsOnlyKeys(0, 1);
    assertThat(flights.warnings())
        .satisfiesExactly(
            idle -> assertThat(idle).startsWith("fleet[2]"),
            together -> assertThat(together).contains("not kept apart"));
  }

  @Test
  void groundOutOfRangeIsNamed() {
    Refusal refusal =
        Samples.refusal(() -> fly(HOME + ", 'vehicle': {'enduranceSeconds': 200}", FIELD));
    assertThat(refusal.code()).isEqualTo("out-of-reach");
    assertThat(refusal.path()).isEqualTo("vehicle.enduranceSeconds");
    assertThat(refusal.coordinate().get(0)).isBetween(350.0, 600.0);
  }

  @Test
  void aHomeInANoFlyAreaOrWalledInIsNamed() {
    FlightSetup setup = Samples.setup(HOME, LocalPlane.IDENTITY);
    Refusal near =
        Samples.refusal(() -> fenced(setup, FIELD, Samples.box(-45, 190, -30, 210), 6.0));
    assertThat(near.code()).isEqualTo("home-in-no-fly");
    assertThat(near.coordinate()).containsExactly(-50.0, 200.0);

    Airspace walled =
        fenced(
            setup,
            FIELD,
            Samples.box(-80, 170, -20, 230).difference(Samples.box(-70, 180, -30, 220)),
            null);
    List<Path> routes = List.of(Sweeps.over(walled, 20));
    assertThat(Samples.refusal(() -> Sorties.plan(routes, walled, 0, () -> false)).code())
        .isEqualTo("home-walled-in");
    assertThat(
            Samples.refusal(() -> Sorties.checkRange(walled, List.of(new Coordinate(9, 9))))
                .coordinate())
        .containsExactly(-50.0, 200.0);
  }

  @Test
  void theAuditStopsRoutesThatMustNotBeFlown() {
    Airspace airspace =
        fenced(Samples.setup("", LocalPlane.IDENTITY), HORSESHOE, Samples.box(50, 50, 60, 60), 5.0);
    Map.of(55.0, "enters a no-fly area", 64.9, "too close", 300.0, "leaves the field")
        .forEach(
            (y, fault) -> {
              Path route = Path.closed(List.of(new Corner(10, y, true), new Corner(590, y, false)));
              assertThatThrownBy(() -> Sorties.plan(List.of(route), airspace, 0, () -> false))
                  .hasMessageContaining(fault);
            });
    Path shortcut =
        Path.closed(
            List.of(
                new Corner(10, 300, false),
                new Corner(590, 300, true),
                new Corner(590, 310, false)));
    assertThatThrownBy(() -> Sorties.plan(List.of(shortcut), airspace, 0, () -> false))
        .hasMessageContaining("leaves the field");
    Tour tooLong = fly(HOME, FIELD).tours().get(0);
    Tour understated =
        TourBuilder.builder()
            .waypoints(tooLong.waypoints())
            .lengthMeters(1.0)
            .durationSeconds(1.0)
            .turnDegrees(1.0)
            .speedMetersPerSecond(10.0)
            .vehicle(0)
            .build();
    assertThatThrownBy(
            () ->
                new FlightAudit(airspace(HOME + ", 'vehicle': {'enduranceSeconds': 900}", FIELD))
                    .check(understated))
        .hasMessageContaining("outlasts its battery");
  }

  private static Airspace airspace(String fields, Geometry field) {
    return fenced(Samples.setup(fields, LocalPlane.IDENTITY), field, NOTHING, null);
  }

  private static Airspace fenced(
      FlightSetup setup, Geometry field, Geometry zones, Double clearance) {
    return new Airspace(setup, new AirspaceRules(field, true, zones, null, clearance, 0, 0));
  }

  private static Sorties fly(String fields, Geometry field) {
    Airspace airspace = airspace(fields, field);
    return Sorties.plan(List.of(Sweeps.over(airspace, 20)), airspace, 0, () -> false);
  }
}
