package dev.furrow.contract;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One closed flight: its corners, the last repeating the first. Other fields are for the ground.
 */
public record Tour(
    List<Waypoint> waypoints,
    @Nullable Double lengthMeters,
    @Nullable Double durationSeconds,
    @Nullable Double turnDegrees,
    @Nullable Double speedMetersPerSecond,
    @Nullable Integer vehicle) {}
