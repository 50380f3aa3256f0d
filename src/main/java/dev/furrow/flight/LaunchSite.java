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
 * @param landing null if it ends at home
 * @param approach null if the pilot lands by hand
 */
public record LaunchSite(
    Coordinate home,
    String path,
    double rangeMeters,
    @Nullable Coordinate landing,
    @Nullable Circuit takeOff,
    @Nullable Circuit approach) {
  public LaunchSite(Coordinate home, String path, double rangeMeters) {
    this(home, path, rangeMeters, null, null, null);
  }

  public Coordinate end() {
    return Objects.requireNonNullElse(landing, home);
  }

  public LaunchSite movedTo(Coordinate other) {
    return new LaunchSite(other, path, rangeMeters);
  }

  public LaunchSite endingAt(@Nullable Coordinate other) {
    return new LaunchSite(home, path, rangeMeters, other, null, null);
  }

  public LaunchSite with(@Nullable Circuit up, @Nullable Circuit down) {
    return new LaunchSite(home, path, rangeMeters, landing, up, down);
  }

  /** The route through corners that lead from home to its end. */
  public Path route(List<Corner> corners) {
    return landing == null ? Path.closed(corners) : Path.open(corners);
  }
}
