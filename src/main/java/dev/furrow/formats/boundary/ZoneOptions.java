package dev.furrow.formats.boundary;

import org.jspecify.annotations.Nullable;

/**
 * Which of a file's zones matter.
 *
 * @param near {@code lon,lat}: only those that reach within the radius of it
 * @param altitudeMeters only those that reach down to a flight so high above the ground
 * @param groundMeters the highest ground under that flight, above sea level
 */
public record ZoneOptions(
    @Nullable String near,
    @Nullable Double radiusMeters,
    @Nullable Double altitudeMeters,
    @Nullable Double groundMeters) {
  public static final ZoneOptions NONE = new ZoneOptions(null, null, null, null);
}
