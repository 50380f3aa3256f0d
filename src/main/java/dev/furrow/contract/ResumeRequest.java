package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Schema(
    description =
        "How far a job was flown, as `flown`, `track` or both, and what has changed since.")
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
    Coverage.@Nullable Allowance budget) {

  @Schema(description = "A tour that was flown from its start.")
  public record FlownTour(
      @Schema(description = "An index into the result's `tours`. Default 0.")
          @Nullable Integer tour,
      @Schema(description = "The last waypoint reached, counted from 0. Default: the whole tour.")
          @Nullable Integer toWaypoint,
      @Schema(description = "How far it got along the next leg. Default 0.")
          @Nullable Double metersBeyond) {}
}
