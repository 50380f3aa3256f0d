package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A planning job. Only the area is required. */
public record JobRequest(
    @Nullable String name,
    Area area,
    @Nullable Coverage coverage,
    @Nullable Goal goal,
    @Nullable Costs costs,
    @Nullable SolverOptions solver,
    @Nullable Position home,
    @Nullable Double altitudeMeters,
    @Nullable Vehicle vehicle,
    @Nullable Camera camera,
    @Nullable List<FleetMember> fleet) {

  /** One closed tour, or any number of them. */
  public enum Goal {
    @JsonProperty("tour")
    TOUR,
    @JsonProperty("cycleCover")
    CYCLE_COVER
  }
}
