package dev.furrow.flight;

import dev.furrow.contract.Vehicle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A vehicle with every default filled in.
 *
 * @param home where it takes off, in the plane
 * @param homePath the field of the request that gave the home
 * @param endurancePath the field that gave the endurance
 * @param timing its seconds: the motion's, unless the request gives {@code turnSeconds}
 * @param groundSeconds what arming, the slow touch-down and disarming add to a sortie
 * @param enduranceSeconds infinite if there is no limit
 * @param tank if it is a sprayer
 * @param loading if it is planned for a target
 */
public record Drone(
    @Nullable Coordinate home,
    String homePath,
    String endurancePath,
    Vehicle.Profile profile,
    Speeds speeds,
    Motion motion,
    FlightModel timing,
    double groundSeconds,
    double enduranceSeconds,
    double batteryChangeSeconds,
    @Nullable Tank tank,
    @Nullable Loading loading) {

  /** The motion's own error, which no sortie counts on. */
  private static final double MODEL_ERROR = 0.01;

  public double speedMetersPerSecond() {
    return speeds.level();
  }

  /** From arming up to a height, and back down to disarming. */
  public double takeOffAndLandingSeconds(double heightMeters) {
    return home == null
        ? 0
        : speeds.seconds(0, 0, heightMeters) + speeds.seconds(0, 0, -heightMeters) + groundSeconds;
  }

  /** The same with some of each battery and mission kept back. */
  public Drone withReserve(double seconds, int items) {
    return new Drone(
        home,
        homePath,
        endurancePath,
        profile,
        speeds,
        motion,
        timing,
        groundSeconds,
        enduranceSeconds - seconds,
        batteryChangeSeconds,
        tank,
        loading == null ? null : loading.keeping(items));
  }

  /** The longest that a sortie is planned to take. */
  public double usableSeconds() {
    return enduranceSeconds * (timing.equals(motion) ? 1 - MODEL_ERROR : 1);
  }

  /** In metres for each metre over the ground, whatever the wind. A copter has no limit. */
  public double steepestClimb() {
    return canHover() ? Double.POSITIVE_INFINITY : speeds.climb() / speeds.fastest();
  }

  public double steepestDescent() {
    return steepestClimb() * speeds.descent() / speeds.climb();
  }

  public boolean canHover() {
    return motion.arcRadiusMeters() == 0;
  }

  /** What limits a sortie besides its seconds. A mission's limits need a home to cut it at. */
  public List<Resource> resources() {
    List<Resource> resources = new ArrayList<>();
    if (tank != null && Double.isFinite(tank.liters())) {
      resources.add(new Resource(tank, tank.liters()));
    }
    if (loading != null && home != null) {
      resources.addAll(loading.resources());
    }
    return resources;
  }

  /** A measure of its routes as they will be once its target's stops are in them. */
  public Measure loaded(Measure measure) {
    return loading == null ? measure : loading.applied(measure);
  }

  /** How far its tank lasts or, where each photo is a waypoint, its mission. */
  public double coveringRangeMeters() {
    return loading != null && loading.target().stopsForPhotos() && loading.triggerMeters() > 0
        ? loading.triggerMeters() * loading.target().maxItems()
        : tankMeters();
  }

  /** How far it covers in one sortie. Infinite unless it has a tank that runs empty. */
  public double tankMeters() {
    return tank == null ? Double.POSITIVE_INFINITY : tank.meters();
  }
}
