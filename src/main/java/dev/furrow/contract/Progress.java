package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "Where a running job stands.")
public record Progress(
    @Schema(description = "For people to read; the names may change.") String phase,
    @Nullable Double bestCost,
    @Nullable Double lowerBound) {}
