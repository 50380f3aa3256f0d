package dev.furrow.contract;

import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "A camera. With the altitude it gives swath and trigger distance.")
@RecordBuilder
public record Camera(
    @Schema(description = "Along the image's width.") @Nullable Double sensorWidthMillimeters,
    @Schema(description = "The true one, not the 35 mm equivalent.")
        @Nullable Double focalLengthMillimeters,
    @Nullable Integer imageWidthPixels,
    @Nullable Integer imageHeightPixels,
    @Schema(description = "Between lines. Default 70.") @Nullable Double sideOverlapPercent,
    @Schema(description = "Along a line. Default 70.") @Nullable Double frontOverlapPercent,
    @Schema(description = "True if the image's width lies along the flight.")
        @Nullable Boolean portrait,
    @Schema(description = "A camera from `GET /presets`. Fields given beside it win.")
        @Nullable String preset,
    @Schema(description = "Default -90: straight down.") @Nullable Double gimbalPitchDegrees,
    @Schema(description = "The fastest that it can shoot.") @Nullable Double minIntervalSeconds,
    @Schema(description = "The ground under one pixel. Sets the altitude.")
        @Nullable Double groundSampleCentimeters) {}
