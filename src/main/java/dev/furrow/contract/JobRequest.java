package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Schema(description = "A planning job. Only the area is required.")
@RecordBuilder
public record JobRequest(
    @Schema(description = "Any text, up to 500 characters.") @Nullable String name,
    Area area,
    @Nullable Coverage coverage,
    @Schema(description = "Default `tour`.") @Nullable Goal goal,
    @Nullable Costs costs,
    @Nullable SolverOptions solver,
    @Nullable Position home,
    @Schema(description = "Above home or, with `terrain`, the ground below. Default 50.")
        @Nullable Double altitudeMeters,
    @Nullable Vehicle vehicle,
    @Nullable Camera camera,
    @Schema(description = "Vehicles that share the sorties.") @Nullable List<FleetMember> fleet,
    @Nullable TerrainOptions terrain,
    @Nullable Sprayer sprayer,
    @Nullable Wind wind,
    @Schema(
            description =
                "With a `fleet`: further than 30 m from every home, the paths of two vehicles never come closer than this, whenever each starts.")
        @Nullable Double separationMeters,
    @Nullable ExportTarget target,
    @Schema(
            description =
                "No part of a tour is higher above the ground. Left out, a flight above 120 m gets a warning.")
        @Nullable Double maxHeightMeters,
    @Schema(
            description =
                "A copter's height above the ground on the way to, from and between fields. No less than `altitudeMeters`. Left out, a ferry below 10 m gets a warning.")
        @Nullable Double transitAltitudeMeters,
    @Schema(
            description =
                "GeoJSON points, and lines such as roads, in place of `home`. Each tour takes off and lands at one place on them, and a vehicle finishes a site before it moves on.")
        @Nullable JsonNode launchSites,
    @Schema(
            description =
                "No part of a tour is further than this from its take-off, over the ground.")
        @Nullable Double maxDistanceMeters,
    @Nullable Position landing,
    @Nullable Runway runway,
    @Schema(
            description =
                "Tours to fly as they are, in the shape of a result's. Only their `waypoints`, `vehicle` and circuits are read. They are timed, audited and scored, and no waypoint moves.")
        @Nullable List<Tour> tours,
    @Nullable Start start) {

  @Schema(
      description =
          "A fixed wing takes off and lands along it, in whichever direction faces the wind. Home is where it starts to roll, and where it touches down.")
  public record Runway(
      @Schema(
              description =
                  "Clockwise from north. In calm air it is used in this direction, if there is room.")
          @Nullable Double headingDegrees) {}

  /** A job that leaves the vehicle and its conditions to the defaults. */
  public static JobRequest plain(
      Area area,
      @Nullable Coverage coverage,
      @Nullable Goal goal,
      @Nullable Costs costs,
      @Nullable SolverOptions solver) {
    return JobRequestBuilder.builder()
        .area(area)
        .coverage(coverage)
        .goal(goal)
        .costs(costs)
        .solver(solver)
        .build();
  }

  public long givenWaypoints() {
    return tours == null ? 0 : tours.stream().mapToLong(tour -> tour.waypoints().size()).sum();
  }

  public double timeLimitSeconds() {
    Double given = solver == null ? null : solver.timeLimitSeconds();
    return given != null
        ? given
        : start == null
            ? SolverOptions.DEFAULT_TIME_LIMIT_SECONDS
            : SolverOptions.AIRBORNE_TIME_LIMIT_SECONDS;
  }

  public JobRequest withTarget(@Nullable ExportTarget other) {
    return JobRequestBuilder.builder(this).target(other).build();
  }

  /** What the request says of one vehicle's target, the fleet member's fields first. */
  public @Nullable ExportTarget targetOf(int vehicle) {
    ExportTarget own = fleet == null ? null : fleet.get(vehicle).target();
    return own == null ? target : own.or(target);
  }

  /** One closed tour, or any number of them. */
  public enum Goal {
    @JsonProperty("tour")
    TOUR,
    @JsonProperty("cycleCover")
    CYCLE_COVER
  }
}
