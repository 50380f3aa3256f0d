package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "How a drone flies.")
public record Vehicle(
    @Schema(description = "Default 10.") @Nullable Double speedMetersPerSecond,
    @Schema(description = "The time lost in a 90° turn. Default 3.") @Nullable Double turnSeconds,
    @Schema(description = "Of one battery, less your reserve. Needs a home.")
        @Nullable Double enduranceSeconds,
    @Schema(description = "Up and down. Default 3.") @Nullable Double climbMetersPerSecond) {}
