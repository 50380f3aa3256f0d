package dev.furrow.contract;

import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(
    description =
        "One closed flight: its corners, the last repeating the first. Other fields are"
            + " for the ground.")
@RecordBuilder
public record Tour(
    List<Waypoint> waypoints,
    @Nullable Double lengthMeters,
    @Schema(description = "With a home, from arming to disarming.")
        @Nullable Double durationSeconds,
    @Schema(description = "All its turns together.") @Nullable Double turnDegrees,
    @Nullable Double speedMetersPerSecond,
    @Schema(description = "An index into `fleet`.") @Nullable Integer vehicle,
    @Schema(description = "What the sprayer gives out.") @Nullable Double liters,
    @Schema(description = "When it is armed, counted from the first take-off of the job.")
        @Nullable Double startSeconds,
    Vehicle.@Nullable Profile profile,
    @Schema(
            description =
                "Above its take-off. A straight return at this height, from anywhere on the tour, clears the terrain by 10 m or more.")
        @Nullable Double returnHeightMeters,
    @Schema(
            description =
                "Over terrain, a fixed wing climbs straight ahead to this height before it circles.")
        @Nullable Double launchHeightMeters) {

  public Tour startingAt(double seconds) {
    return TourBuilder.builder(this).startSeconds(seconds).build();
  }
}
