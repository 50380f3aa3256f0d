package dev.furrow.contract;

import org.jspecify.annotations.Nullable;

/** A camera that looks straight down. With the altitude it gives swath and trigger distance. */
public record Camera(
    @Nullable Double sensorWidthMillimeters,
    @Nullable Double focalLengthMillimeters,
    @Nullable Integer imageWidthPixels,
    @Nullable Integer imageHeightPixels,
    @Nullable Double sideOverlapPercent,
    @Nullable Double frontOverlapPercent,
    @Nullable Boolean portrait) {}
