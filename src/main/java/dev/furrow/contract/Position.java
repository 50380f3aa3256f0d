package dev.furrow.contract;

import org.jspecify.annotations.Nullable;

/** A place: latitude and longitude, or x and y where the job is not on the globe. */
public record Position(
    @Nullable Double lat, @Nullable Double lon, @Nullable Double x, @Nullable Double y) {}
