package dev.furrow.sorties.search;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;

/** The refusals for ground that no drone can get to and back from. */
public final class OutOfReach {
  private OutOfReach() {}

  /** Refuses a point that is out of range even in a straight line. */
  public static void checkRange(FlightSetup setup, Coordinate point, double aboveAltitudeMeters) {
    Drone best = setup.drones().get(0);
    double bestSeconds = Double.POSITIVE_INFINITY;
    for (Drone drone : setup.drones()) {
      Path thereAndBack =
          Path.closed(
              List.of(
                  Corner.inTransit(Objects.requireNonNull(drone.home())), Corner.inTransit(point)));
      double seconds =
          drone.timing().flight(thereAndBack)
              + drone.takeOffAndLandingSeconds(setup.altitudeMeters() + aboveAltitudeMeters);
      if (seconds <= drone.enduranceSeconds()) {
        return;
      }
      if (seconds - drone.enduranceSeconds() < bestSeconds - best.enduranceSeconds()) {
        best = drone;
        bestSeconds = seconds;
      }
    }
    throw outOfRange(setup, best, point, bestSeconds);
  }

  static Refusal outOfRange(FlightSetup setup, Drone drone, Coordinate point, double seconds) {
    String detail =
        String.format(
            Locale.ROOT,
            "The ground at %s is out of range: climbing, flying there from %s and returning takes at"
                + " least %.0f s, and the battery lasts %.0f s.",
            written(setup, point),
            drone.homePath(),
            Math.ceil(seconds),
            drone.enduranceSeconds());
    String remedy =
        "Raise enduranceSeconds or the speed, move the home closer, or add a vehicle with a nearer home.";
    return setup
        .plane()
        .locate(
            Refusal.impossible("out-of-reach", detail, remedy).in(drone.endurancePath()), point);
  }

  public static Refusal walledIn(FlightSetup setup, Drone drone, Coordinate point) {
    Refusal refusal =
        Refusal.impossible(
            "home-walled-in",
            "No-fly areas leave no way from "
                + drone.homePath()
                + " to "
                + written(setup, point)
                + ".",
            "Move the home, leave a gap between the no-fly areas, or lower area.clearanceMeters.");
    return setup.plane().locate(refusal.in(drone.homePath()), Objects.requireNonNull(drone.home()));
  }

  static Refusal tooManyItems(FlightSetup setup, Drone drone, Coordinate point) {
    Refusal refusal =
        Refusal.impossible(
            "mission-too-large",
            "The way from "
                + drone.homePath()
                + " to "
                + written(setup, point)
                + " and back is too much for one mission of the target.",
            "Raise target.maxItems if the drone holds more, or move the home closer.");
    return setup.plane().locate(refusal.in("target.maxItems"), point);
  }

  private static String written(FlightSetup setup, Coordinate point) {
    return setup.plane().written(setup.plane().toPlace(point));
  }
}
