package dev.furrow.sorties.search;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchRules;
import dev.furrow.flight.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/** The refusals for ground that no drone can get to and back from. */
public final class OutOfReach {
  private OutOfReach() {}

  /** Refuses a point that is out of range even in a straight line. */
  public static void checkRange(FlightSetup setup, Coordinate point, double aboveAltitudeMeters) {
    Drone best = null;
    double bestSeconds = Double.POSITIVE_INFINITY;
    for (Drone drone : setup.drones()) {
      Coordinate home = Objects.requireNonNull(drone.home());
      Coordinate landing = Objects.requireNonNullElse(setup.launch().landing(), home);
      double seconds =
          Stream.of(home, landing)
                  .mapToDouble(
                      end ->
                          drone.timing().flight(Path.through(List.of(home, point)))
                              + drone.timing().flight(Path.through(List.of(point, end))))
                  .min()
                  .orElseThrow()
              + drone.takeOffAndLandingSeconds(setup.altitudeMeters() + aboveAltitudeMeters);
      if (home.distance(point) > setup.launch().rangeMeters()) {
        continue;
      }
      if (seconds <= drone.enduranceSeconds()) {
        return;
      }
      if (best == null
          || seconds - drone.enduranceSeconds() < bestSeconds - best.enduranceSeconds()) {
        best = drone;
        bestSeconds = seconds;
      }
    }
    throw best == null
        ? tooFar(setup, setup.drones().get(0), point)
        : outOfRange(setup, best, point, bestSeconds);
  }

  static Refusal outOfRange(FlightSetup setup, Drone drone, Coordinate point, double seconds) {
    String detail =
        String.format(
            Locale.ROOT,
            "The ground at %s is out of range: climbing, flying there from %s and returning takes at"
                + " least %.0f s, and the battery lasts %.0f s%s.",
            written(setup, point),
            drone.homePath(),
            Math.ceil(seconds),
            drone.enduranceSeconds(),
            seconds > drone.enduranceSeconds() ? "" : ", which leaves no room for error");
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

  static Refusal noWayBack(FlightSetup setup, Drone drone, Coordinate point, double seconds) {
    Refusal refusal =
        Refusal.impossible(
            "out-of-reach",
            String.format(
                Locale.ROOT,
                "Flying back and landing takes %.0f s, and the battery lasts %.0f s more.",
                Math.ceil(seconds),
                drone.enduranceSeconds()),
            "Land at the nearest safe place.");
    return setup.plane().locate(refusal.in(drone.endurancePath()), point);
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

  static Refusal tooFar(FlightSetup setup, Drone drone, Coordinate point) {
    Refusal refusal =
        Refusal.impossible(
            "out-of-reach",
            String.format(
                Locale.ROOT,
                "Covering the ground at %s takes the flight further than %.0f m from %s.",
                written(setup, point),
                setup.launch().rangeMeters(),
                setup.launch().sites() == null ? drone.homePath() : "any of the launchSites"),
            "Raise maxDistanceMeters, or give launchSites nearer to it.");
    return setup.plane().locate(refusal.in(LaunchRules.RANGE), point);
  }
}
