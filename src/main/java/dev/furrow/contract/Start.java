package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
    description =
        "The vehicle is in the air. The first tour begins here, and its mission has no take-off. It needs a `home` to return to.")
public record Start(
    @Schema(description = "Degrees north, WGS84.") @Nullable Double lat,
    @Schema(description = "Degrees east, WGS84.") @Nullable Double lon,
    @Schema(description = "Metres east, with `crs` local.") @Nullable Double x,
    @Schema(description = "Metres north, with `crs` local.") @Nullable Double y,
    @Schema(
            description =
                "Above home. The vehicle first climbs or descends on the spot. Default: the job's altitude.")
        @Nullable Double altitudeMeters,
    @Schema(
            description =
                "What is left of the battery, until disarming. Required if the vehicle has an endurance.")
        @Nullable Double enduranceSeconds,
    @Schema(description = "What is left in a sprayer's tank. Default: it is full.")
        @Nullable Double liters) {

  public Position position() {
    return new Position(lat, lon, x, y);
  }
}
