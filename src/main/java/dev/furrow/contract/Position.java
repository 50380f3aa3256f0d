package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
    description = "A place: latitude and longitude, or x and y where the job is not on the globe.")
public record Position(
    @Schema(description = "Degrees north, WGS84.") @Nullable Double lat,
    @Schema(description = "Degrees east, WGS84.") @Nullable Double lon,
    @Schema(description = "Metres east, with `crs` local.") @Nullable Double x,
    @Schema(description = "Metres north, with `crs` local.") @Nullable Double y) {}
