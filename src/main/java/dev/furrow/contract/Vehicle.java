package dev.furrow.contract;

import org.jspecify.annotations.Nullable;

/** How a drone flies. */
public record Vehicle(
    @Nullable Double speedMetersPerSecond,
    @Nullable Double turnSeconds,
    @Nullable Double enduranceSeconds,
    @Nullable Double climbMetersPerSecond) {}
