package dev.furrow.formats;

import org.jspecify.annotations.Nullable;

/**
 * What to export, and for which drone.
 *
 * @param format one of {@link Exporter#FORMATS}, or null for the job's own target
 * @param tour the only tour to export, counted from 0
 * @param maxItems the most items or waypoints in one mission, in place of the target's usual limit
 * @param autopilot {@code px4} or {@code ardupilot}, for the MAVLink formats
 * @param drone the DJI model, for {@code dji-wpml}
 * @param lostLink what that does without its radio link
 */
public record ExportOptions(
    @Nullable String format,
    @Nullable Integer tour,
    @Nullable Integer maxItems,
    @Nullable String autopilot,
    @Nullable String drone,
    @Nullable String lostLink) {
  public static ExportOptions of(String format) {
    return new ExportOptions(format, null, null, null, null, null);
  }
}
