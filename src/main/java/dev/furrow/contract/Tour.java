package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(
    description =
        "One closed flight: its corners, the last repeating the first. Other fields are"
            + " for the ground.")
public record Tour(
    List<Waypoint> waypoints,
    @Nullable Double lengthMeters,
    @Nullable Double durationSeconds,
    @Schema(description = "All its turns together.") @Nullable Double turnDegrees,
    @Nullable Double speedMetersPerSecond,
    @Schema(description = "An index into `fleet`.") @Nullable Integer vehicle) {}
