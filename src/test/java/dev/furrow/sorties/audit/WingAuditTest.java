package dev.furrow.sorties.audit;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.AirspaceRules;
import dev.furrow.contract.TourBuilder;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightSetup;
import dev.furrow.geo.LocalPlane;
import dev.furrow.planning.Samples;
import dev.furrow.sorties.Notation;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

/** The audit of a plane with a 50 m radius and a 15 m lead, on waypoints that no planner made. */
class WingAuditTest {
  private static final String WING =
      "'vehicle': {'profile': 'fixedWing', 'speedMetersPerSecond': 10, 'turnRadiusMeters': 50}";
  private static final Geometry FAR_AWAY = Samples.box(900, 900, 901, 901);

  /** A lane to the east, and a U-turn that starts and spans so far. */
  private static void check(String setup, Geometry noFly, double beyond, double across) {
    Airspace airspace =
        new Airspace(
            FlightSetup.read(
                Samples.request("{'area': {'type': 'polygon'}, " + setup + "}"),
                LocalPlane.IDENTITY),
            new AirspaceRules(Samples.box(-500, -500, 500, 500), false, noFly, null, 0.0, 0, 0));
    Notation notation = new Notation.Places(airspace.setup());
    List<Corner> corners =
        Stream.of(
                new Corner(-100, 0, true),
                new Corner(0, 0, false),
                new Corner(beyond, 0, false),
                new Corner(beyond, across, false),
                new Corner(-100, across, false))
            .distinct()
            .toList();
    new FlightAudit(airspace)
        .checkTrack(
            TourBuilder.builder()
                .waypoints(
                    corners.stream()
                        .map(corner -> notation.waypoint(corner, corners.get(0).point()))
                        .toList())
                .vehicle(0)
                .build());
  }

  @Test
  void aTurnNeedsRoomForItsArcsAndItsLead() {
    check(WING, FAR_AWAY, 111, 100);

    assertThatIllegalStateException()
        .isThrownBy(() -> check(WING, FAR_AWAY, 111, 99))
        .withMessageContaining("no room");
    assertThatIllegalStateException()
        .isThrownBy(() -> check(WING, FAR_AWAY, 110, 100))
        .withMessageContaining("no room");
    assertThatIllegalStateException()
        .isThrownBy(() -> check(WING, FAR_AWAY, 0, 100))
        .withMessageContaining("banks on a covering leg");
  }

  @Test
  void windWidensTheArcs() {
    String windy = WING + ", 'wind': {'speedMetersPerSecond': 2, 'fromDegrees': 33}";
    check(windy, FAR_AWAY, 146, 144);

    assertThatIllegalStateException()
        .isThrownBy(() -> check(windy, FAR_AWAY, 146, 143))
        .withMessageContaining("no room");
  }

  @Test
  void anArcMustBeClearThoughItsLegsAre() {
    assertThatIllegalStateException()
        .isThrownBy(() -> check(WING, Samples.box(90, 5, 100, 24), 111, 100))
        .withMessageContaining("no-fly");
  }

  @Test
  void soMustTheTrackThatSwingsWideOfThem() {
    assertThatIllegalStateException()
        .isThrownBy(() -> check(WING, Samples.box(20, 102, 50, 120), 111, 100))
        .withMessageContaining("no-fly");
    check(WING, Samples.box(20, 114, 50, 120), 111, 100);
  }
}
