package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
    description = "How a drone flies. What is left out comes from its preset, then its profile.")
@RecordBuilder
public record Vehicle(
    @Schema(
            description =
                "Over the ground, default 10. Of a fixed wing, through the air, default 15.")
        @Nullable Double speedMetersPerSecond,
    @Schema(description = "If given, a turn takes this long for each 90°, whatever the profile.")
        @Nullable Double turnSeconds,
    @Schema(description = "Of one battery, less your reserve. Needs a home.")
        @Nullable Double enduranceSeconds,
    @Schema(description = "Up, and down too unless `descentMetersPerSecond` is given.")
        @Nullable Double climbMetersPerSecond,
    @Nullable Profile profile,
    @Nullable Double accelerationMetersPerSecondSquared,
    @Nullable Double jerkMetersPerSecondCubed,
    @Schema(description = "How far a copter may cut a corner. 0 stops at every waypoint.")
        @Nullable Double cornerRadiusMeters,
    @Nullable Double descentMetersPerSecond,
    @Schema(description = "An aircraft from `GET /presets`.") @Nullable String preset,
    @Schema(
            description =
                "With wings: every corner leaves room for an arc of this radius, or for a wider one if the wind or the navigation period asks for it. Default: that of a 30° bank.")
        @Nullable Double turnRadiusMeters,
    @Schema(description = "In wind, a copter holds its ground speed up to this airspeed.")
        @Nullable Double maxAirspeedMetersPerSecond,
    @Schema(description = "On the ground between two sorties. Default 120.")
        @Nullable Double batteryChangeSeconds,
    @Schema(description = "What a move to another of the `launchSites` takes. Default 600.")
        @Nullable Double relocationSeconds,
    @Schema(
            description =
                "With wings: the period of its navigation controller, as ArduPlane's `NAVL1_PERIOD`. A longer one needs wider turns and more room. Default 17.")
        @Nullable Double navigationPeriodSeconds) {

  /** The autopilots whose way of flying is modelled. */
  @Schema(
      name = "VehicleProfile",
      enumAsRef = true,
      description = "How it flies, with that autopilot's defaults. Default `arducopter`.")
  public enum Profile {
    @JsonProperty("arducopter")
    ARDUCOPTER,
    @JsonProperty("px4")
    PX4,
    @JsonProperty("dji")
    DJI,
    @JsonProperty("fixedWing")
    FIXED_WING,
    @JsonProperty("vtol")
    VTOL;

    public boolean hasWings() {
      return this == FIXED_WING || this == VTOL;
    }
  }
}
