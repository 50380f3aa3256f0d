package dev.furrow.contract;

import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "A corner of a tour.")
@RecordBuilder
public record Waypoint(
    @Schema(description = "A pixel's coordinate on a grid; metres in a local plane.")
        @Nullable Number x,
    @Nullable Number y,
    @Nullable Number z,
    @Nullable Double lat,
    @Nullable Double lon,
    @Schema(description = "Above home.") @Nullable Double altitudeMeters,
    @Schema(description = "True if the leg that starts here has the sensor on.")
        @Nullable Boolean covering,
    @Schema(description = "The index of the requested point that is crossed here.")
        @Nullable Integer point,
    @Schema(description = "At that point, clockwise from north.") @Nullable Double headingDegrees,
    @Schema(description = "True if the vehicle comes to rest here.") @Nullable Boolean stop,
    @Schema(description = "With `terrain`: the ground below, above sea level.")
        @Nullable Double groundElevationMeters) {

  public Position position() {
    return new Position(
        lat, lon, x == null ? null : x.doubleValue(), y == null ? null : y.doubleValue());
  }
}
