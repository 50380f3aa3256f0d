package dev.furrow.contract;

import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Schema(
    description =
        "How far a job was flown, as `flown`, `track` or both, and what has changed since.")
@RecordBuilder
public record ResumeRequest(
    @Schema(description = "Tours that are not listed were not begun.")
        @Nullable List<FlownTour> flown,
    @Schema(
            description =
                "GeoJSON lines, in the order of flying. What follows the job's tours counts.")
        @Nullable JsonNode track,
    @Schema(description = "A new home, for every vehicle.") @Nullable Position home,
    @Schema(
            description =
                "Laid over every vehicle. With another `preset` or `profile`, it replaces them.")
        @Nullable Vehicle vehicle,
    @Schema(description = "Replaces the fleet.") @Nullable List<FleetMember> fleet,
    @Nullable Wind wind,
    @Nullable SolverOptions solver,
    @Schema(description = "Default: the job's own, with \"(resumed)\".") @Nullable String name,
    Coverage.@Nullable Allowance budget,
    @Nullable Start start,
    @Schema(description = "GeoJSON polygons, added to the job's own no-fly areas or obstacles.")
        @Nullable JsonNode noFly,
    @Schema(
            description =
                "For `toItem`: the export that was loaded, if it was not the job's own target.")
        @Nullable ExportTarget loadedAs) {

  @Schema(description = "A tour that was flown from its start.")
  public record FlownTour(
      @Schema(description = "An index into the result's `tours`. Default 0.")
          @Nullable Integer tour,
      @Schema(description = "The last waypoint reached, counted from 0. Default: the whole tour.")
          @Nullable Integer toWaypoint,
      @Schema(description = "How far it got along the next leg. Default 0.")
          @Nullable Double metersBeyond,
      @Schema(
              description =
                  "In place of `toWaypoint`: the last mission item reached, by the number that the ground station shows. MAVLink's home is 0, and DJI and Litchi count waypoints from 1. If the station shows the item that was being flown to, give one less.")
          @Nullable Integer toItem) {

    public FlownTour(
        @Nullable Integer tour, @Nullable Integer toWaypoint, @Nullable Double metersBeyond) {
      this(tour, toWaypoint, metersBeyond, null);
    }
  }
}
