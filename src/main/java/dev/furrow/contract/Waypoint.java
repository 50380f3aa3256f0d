package dev.furrow.contract;

import org.jspecify.annotations.Nullable;

/**
 * A corner of a tour. x, y and z are whole pixels on a grid, and metres in a local plane. {@code
 * covering} is true if the leg that starts here has the sensor on. {@code point} is the index of
 * the requested point that is crossed here, at {@code headingDegrees}.
 */
public record Waypoint(
    @Nullable Number x,
    @Nullable Number y,
    @Nullable Number z,
    @Nullable Double lat,
    @Nullable Double lon,
    @Nullable Double altitudeMeters,
    @Nullable Boolean covering,
    @Nullable Integer point,
    @Nullable Double headingDegrees) {}
