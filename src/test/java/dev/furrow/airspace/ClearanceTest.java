package dev.furrow.airspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.furrow.contract.Tour;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.Path;
import dev.furrow.flight.Pose;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Angles;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.Samples;
import dev.furrow.run.Deadline;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.TourWriter;
import dev.furrow.sorties.search.Sortie;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class ClearanceTest {
  private static final LocalPlane GLOBE =
      LocalPlane.around(null, List.of(new Coordinate(9, 48)), "area");
  private static final Geometry FIELD = Samples.box(-200, -200, 200, 200);
  private static final Geometry POND = Samples.box(-30, -30, 30, 30);

  @Test
  void theDefaultIsThreeMetresOnTheGlobeAndRoomForCornersIfTheSwathAllows() {
    assertThat(airspace("", POND, null, 0).workSpace().region().distance(POND)).isBetween(3.0, 3.1);
    assertThat(airspace("", POND, null, 10).workSpace().region().distance(POND))
        .isBetween(5.0, 5.2);
  }

  @Test
  void aHomeBesideANoFlyAreaLowersTheDefaultThereAlone() {
    Airspace airspace = airspace(home(31, 0), POND, null, 0);
    assertThat(airspace.openSpace().contains(31, 0)).isTrue();
    assertThat(airspace.openSpace().contains(0, 32.5)).isFalse();
    Path line = Path.closed(List.of(new Corner(-100, 50, true), new Corner(-100, -50, false)));
    assertThat(Sorties.plan(List.of(line), airspace, 0, Deadline.NEVER).warnings())
        .singleElement()
        .asString()
        .contains("keeps 1.0 m");
    assertThat(Samples.refusal(() -> airspace(home(31, 0), POND, 3.0, 0)).code())
        .isEqualTo("home-in-no-fly");
  }

  @Test
  void aNarrowGateStaysOpenUnlessTheClearanceIsGiven() {
    Geometry wall = Samples.box(-5, -300, 5, 300).difference(Samples.box(-9, 98, 9, 102));
    assertThat(airspace("", wall, null, 10).workSpace().parts()).hasSize(1);
    assertThat(airspace("", wall, 3.0, 10).workSpace().parts()).hasSize(2);
  }

  @Test
  void aHomeAtTheTipOfAPointedCornerKeepsItsClearance() {
    Airspace airspace = airspace(home(32.5, 32.5), POND, 3.0, 0);
    assertThat(airspace.openSpace().parts()).hasSize(1);
    assertThat(airspace.tightSpots().isEmpty()).isTrue();
  }

  @Test
  void aCoveringCornerAtAnObstacleIsAStopAndATransitsMovesOut() {
    Airspace airspace = airspace("", POND, 3.0, 0);
    Drone drone = airspace.setup().drones().get(0);
    for (boolean covering : List.of(true, false)) {
      Path way =
          Path.open(
              List.of(
                  new Corner(-150, 33.1, covering),
                  new Corner(33.1, 33.1, covering),
                  new Corner(33.1, -150, false)));
      Corner corner = airspace.cornering().flyable(way, drone).corner(1);
      assertThat(corner.stop()).isEqualTo(covering);
      assertThat(corner.x() > 33.1).isNotEqualTo(covering);
    }
  }

  @Test
  void theAuditSeesACornerThatIsCutTooClose() {
    Airspace airspace = airspace("", POND, 3.0, 0);

    Conditions conditions = Conditions.of(airspace);
    Path tight =
        Path.closed(
            List.of(
                new Corner(-150, 33.1, true),
                new Corner(33.1, 33.1, true),
                new Corner(33.1, -150, true),
                new Corner(-150, -150, true)));
    Tour tour = new TourWriter(conditions).tours(List.of(new Sortie(0, null, tight))).get(0);
    assertThatThrownBy(() -> conditions.audit().check(tour)).hasMessageContaining("too close");
  }

  @Test
  void aWayRoundACircleHasNoShortLeg() {
    Geometry tank = Shapes.FACTORY.createPoint(new Coordinate(0, 0)).buffer(12, 32);
    Airspace airspace = airspace("", tank, 3.0, 0);
    Path way = airspace.way(new Pose(-25, 1, Angles.ANY), new Pose(25, 0, Angles.ANY));
    Path eased = airspace.cornering().flyable(way, airspace.setup().drones().get(0));
    assertThat(way.legCount()).isGreaterThan(20);
    assertThat(eased.legCount()).isLessThanOrEqualTo(3);
  }

  private static String home(double x, double y) {
    Coordinate place = GLOBE.toPlace(new Coordinate(x, y));
    return "'home': {'lon': " + place.x + ", 'lat': " + place.y + "}";
  }

  private static Airspace airspace(
      String request, Geometry obstacles, Double clearance, double reachMeters) {
    return new Airspace(
        Samples.setup(request, GLOBE),
        new AirspaceRules(FIELD, true, obstacles, null, clearance, reachMeters, 0));
  }
}
