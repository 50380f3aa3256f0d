package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "Makes `altitudeMeters` count from the ground below.")
public record TerrainOptions(
    @Schema(description = "From `POST /terrains`.") @Nullable String id,
    @Schema(
            description =
                "How far a covering leg may be off its height, and any leg below it. Default 5.")
        @Nullable Double toleranceMeters,
    @Schema(
            description =
                "Kept from the ground in every direction, also beside a wall. Default: a third of the altitude, at most 15.")
        @Nullable Double clearanceMeters) {}
