package dev.furrow.flight;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Where a sortie starts and ends. A winged aircraft's circuits are fitted once the ground is known.
 *
 * @param path the field of the request that gave it
 * @param rangeMeters how far from home the sortie may get; infinite if there is no limit
 * @param start null if it begins with a take-off at home
 * @param landing null if it ends at home
 * @param approach null if the pilot lands by hand
 */
public record LaunchSite(
    Coordinate home,
    String path,
    double rangeMeters,
    @Nullable Airborne start,
    @Nullable Coordinate landing,
    @Nullable Circuit takeOff,
    @Nullable Circuit approach) {

  public LaunchSite(Coordinate home, String path, double rangeMeters) {
    this(home, path, rangeMeters, null, null, null, null);
  }

  public Coordinate origin() {
    return start == null ? home : start.point();
  }

  public Coordinate end() {
    return Objects.requireNonNullElse(landing, home);
  }

  public LaunchSite movedTo(Coordinate other) {
    return new LaunchSite(other, path, rangeMeters);
  }

  public LaunchSite beginningAt(@Nullable Airborne other) {
    return new LaunchSite(home, path, rangeMeters, other, landing, null, null);
  }

  public LaunchSite endingAt(@Nullable Coordinate other) {
    return new LaunchSite(home, path, rangeMeters, start, other, null, null);
  }

  public LaunchSite with(@Nullable Circuit up, @Nullable Circuit down) {
    return new LaunchSite(home, path, rangeMeters, start, landing, up, down);
  }

  /** The route through corners that lead from its origin to its end. */
  public Path route(List<Corner> corners) {
    return start == null && landing == null ? Path.closed(corners) : Path.open(corners);
  }
}
