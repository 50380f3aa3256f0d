package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Schema(description = "A stored raster of what ground is worth.")
public record ValueMapSummary(
    @Schema(description = "Give it as `coverage.valueMap.id` in a job.") UUID id,
    @Nullable String name,
    @Schema(description = "West, south, east and north in degrees. Past 180 on the antimeridian.")
        List<Double> bounds,
    @Schema(description = "The shorter side of a cell.") double cellMeters,
    @Schema(description = "The value of its poorest cell.") double lowest,
    double highest,
    @Schema(description = "What it takes of the owner's storage.") long storedBytes,
    Instant createdAt,
    @Schema(description = "Each job that uses it puts this off. Absent if it is kept for ever.")
        @Nullable Instant expiresAt,
    List<String> warnings) {}
