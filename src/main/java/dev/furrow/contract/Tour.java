package dev.furrow.contract;

import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(
    description =
        "One flight: its corners, the last repeating the first unless it begins at `start` or ends at `landing`. Other fields are for the ground.")
@RecordBuilder
public record Tour(
    List<Waypoint> waypoints,
    @Nullable Double lengthMeters,
    @Schema(description = "With a home, from arming, or from `start`, to disarming.")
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
                "With `launchSites`: the number of its site, counted from 0 in the order in which they are first used.")
        @Nullable Integer site,
    @Nullable Circuit takeOff,
    @Nullable Circuit approach,
    @Schema(
            description =
                "With a budget or a value map: the value that it adds to the tours before it.")
        @Nullable Double value,
    @Schema(
            description =
                "Only if the tour begins in the air: the home that the vehicle took off from, which heights count from.")
        @Nullable Waypoint launchedFrom) {

  @Schema(
      description =
          "How a winged aircraft gets between the ground and its tour's first or last leg, which lies above it. It flies straight between its home and the gate. On a circle that touches that line at the gate, it climbs to the leg or descends from it.")
  public record Circuit(
      Position gate,
      Position circleCenter,
      @Schema(description = "At the gate and the bottom of the circle, above the take-off.")
          double heightMeters,
      @Schema(description = "Of the straight part as it is flown, clockwise from north.")
          double courseDegrees) {}

  /** Where its vehicle takes off, or took off. */
  public Waypoint home() {
    return launchedFrom == null ? waypoints.get(0) : launchedFrom;
  }

  public Tour startingAt(double seconds) {
    return TourBuilder.builder(this).startSeconds(seconds).build();
  }
}
