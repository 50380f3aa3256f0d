package dev.furrow.flight;

import dev.furrow.contract.Vehicle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A vehicle with every default filled in.
 *
 * @param site null if the job has no home
 * @param endurancePath the field that gave the endurance
 * @param timing its seconds: the motion's, unless the request gives {@code turnSeconds}
 * @param groundSeconds what arming, the slow touch-down and disarming add to a sortie
 * @param enduranceSeconds infinite if there is no limit
 * @param tank if it is a sprayer
 * @param loading if it is planned for a target
 */
public record Drone(
    @Nullable LaunchSite site,
    String endurancePath,
    Vehicle.Profile profile,
    Speeds speeds,
    Motion motion,
    FlightModel timing,
    double groundSeconds,
    double enduranceSeconds,
    double batteryChangeSeconds,
    double relocationSeconds,
    @Nullable Tank tank,
    @Nullable Loading loading) {

  /** The motion's own error, which no sortie counts on. */
  private static final double MODEL_ERROR = 0.01;

  private static final double ROUNDING_METERS = 0.01;

  public double speedMetersPerSecond() {
    return speeds.level();
  }

  /** Where it takes off, in the plane. */
  public @Nullable Coordinate home() {
    return site == null ? null : site.home();
  }

  /** The field of the request that gave the home. */
  public String homePath() {
    return site == null ? "home" : site.path();
  }

  /** In the air, it has only what is left of its battery and tank. */
  public Drone at(@Nullable LaunchSite other) {
    Airborne start = other == null ? null : other.start();
    return start == null
        ? with(other, timing, enduranceSeconds, loading)
        : new Drone(
            other,
            Airborne.ENDURANCE,
            profile,
            speeds,
            motion,
            timing,
            groundSeconds,
            start.enduranceSeconds(),
            batteryChangeSeconds,
            relocationSeconds,
            tank == null
                ? null
                : new Tank(tank.litersPerMeter(), Math.min(tank.liters(), start.liters())),
            loading);
  }

  /** From arming, or from where it is in the air, to a route that starts so high above its home. */
  public double takeOffSeconds(double heightMeters) {
    Airborne start = site == null ? null : site.start();
    if (start == null) {
      return site == null ? 0 : verticalSeconds(site.takeOff(), heightMeters, speeds.climb());
    }
    double rise = heightMeters - start.altitudeMeters();
    double seconds = Math.max(rise / speeds.climb(), -rise / speeds.descent());
    // Even at the right height, a wing circles until it heads for its route.
    return motion instanceof FixedWing wing ? wing.circlingSeconds(Math.max(1, seconds)) : seconds;
  }

  /** From a route that ends so high above the ground, to disarming. */
  public double landingSeconds(double heightMeters) {
    return site == null ? 0 : verticalSeconds(site.approach(), heightMeters, speeds.descent());
  }

  public double takeOffAndLandingSeconds(double heightMeters) {
    return takeOffSeconds(heightMeters) + landingSeconds(heightMeters);
  }

  /** The route itself passes over a circuit's straight part, and counts the time for it. */
  private double verticalSeconds(@Nullable Circuit circuit, double heightMeters, double rate) {
    if (circuit == null || !(motion instanceof FixedWing wing)) {
      return groundSeconds / 2 + heightMeters / rate;
    }
    return groundSeconds / 2
        + wing.circlingSeconds((heightMeters - circuit.heightMeters()) / rate)
        + (profile == Vehicle.Profile.VTOL ? circuit.heightMeters() / rate : 0);
  }

  /**
   * The same for a sortie that is planned to its limit, with some seconds for its legs. Whatever
   * times it, the motion's error is kept back.
   */
  public Drone fullySpent(FlightModel other) {
    return with(
        site, other, enduranceSeconds * (other.equals(motion) ? 1 : 1 - MODEL_ERROR), loading);
  }

  /** The same with some of each battery and mission kept back. */
  public Drone withReserve(double seconds, int items) {
    return with(
        site, timing, enduranceSeconds - seconds, loading == null ? null : loading.keeping(items));
  }

  private Drone with(
      @Nullable LaunchSite otherSite,
      FlightModel otherTiming,
      double seconds,
      @Nullable Loading otherLoading) {
    return new Drone(
        otherSite,
        endurancePath,
        profile,
        speeds,
        motion,
        otherTiming,
        groundSeconds,
        seconds,
        batteryChangeSeconds,
        relocationSeconds,
        tank,
        otherLoading);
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
    if (loading != null && site != null) {
      resources.addAll(loading.resources());
    }
    if (site != null && Double.isFinite(site.rangeMeters())) {
      resources.add(new Resource(new Range(site.home(), rangeMeters()), 1));
    }
    return resources;
  }

  /** How far from home its waypoints may lie. */
  public double rangeMeters() {
    return site == null
        ? Double.POSITIVE_INFINITY
        : site.rangeMeters() - motion.swayMeters() - ROUNDING_METERS;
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
