package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "The price of a step or metre, and of a 90° turn.")
public record Costs(
    @Schema(description = "Of a step or metre. Default: 1 on a plain grid, seconds on the ground.")
        @Nullable Double distance,
    @Schema(
            description =
                "Of 90°, linear in the angle. Default: 1 on a plain grid, else `turnSeconds`.")
        @Nullable Double turn) {}
