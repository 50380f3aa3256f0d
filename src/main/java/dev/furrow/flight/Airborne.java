package dev.furrow.flight;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.Start;
import dev.furrow.geo.LocalPlane;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A vehicle that is in the air when its job begins.
 *
 * @param altitudeMeters above its home
 * @param enduranceSeconds what is left of its battery; infinite if the request does not say
 * @param liters what is left in its tank; infinite if the request does not say
 */
public record Airborne(
    Coordinate point, double altitudeMeters, double enduranceSeconds, double liters) {
  public static final String PATH = "start";
  public static final String ENDURANCE = PATH + ".enduranceSeconds";

  private static final double MOST_SECONDS = 1e6;
  private static final double MOST_LITERS = 100_000;

  /**
   * Null unless the request has one. Throws a {@link Refusal} if the job cannot begin in the air.
   */
  static @Nullable Airborne read(JobRequest request, LocalPlane plane, double jobAltitudeMeters) {
    Start start = request.start();
    if (start == null) {
      return null;
    }
    Require.absent(
        request.launchSites(),
        LaunchRules.SITES,
        "A vehicle in the air returns to where it took off: give that as home.");
    if (request.fleet() != null && request.fleet().size() > 1) {
      Require.absent(
          start, PATH, "It is the position of one vehicle: give a fleet of that one alone.");
    }
    if (request.sprayer() == null) {
      Require.absent(start.liters(), PATH + ".liters", "Only a sprayer has a tank: leave it out.");
    }
    double highest = FlightSetup.HIGHEST_METERS;
    Require.between(start.altitudeMeters(), -highest, highest, PATH + ".altitudeMeters");
    Require.between(start.enduranceSeconds(), 0, MOST_SECONDS, ENDURANCE);
    Require.between(start.liters(), 0, MOST_LITERS, PATH + ".liters");
    return new Airborne(
        plane.toPlaneNearby(FlightSetup.place(start.position(), plane.isOnGlobe(), PATH), PATH),
        Objects.requireNonNullElse(start.altitudeMeters(), jobAltitudeMeters),
        Objects.requireNonNullElse(start.enduranceSeconds(), Double.POSITIVE_INFINITY),
        Objects.requireNonNullElse(start.liters(), Double.POSITIVE_INFINITY));
  }
}
