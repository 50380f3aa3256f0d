package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The answer to a job. */
public record PlanResult(
    Cost cost,
    Certificate certificate,
    Covered coverage,
    List<Tour> tours,
    @Nullable Survey survey,
    @Nullable Sweep sweep,
    List<String> warnings,
    StopReason stopReason,
    Map<String, Double> phaseSeconds) {

  /** The cost of the waypoints as returned, with its parts already weighted. */
  public record Cost(double total, double distance, double turn, double penalty) {}

  /** No solution of the named discrete model costs less than the lower bound. */
  public record Certificate(
      double cost, double lowerBound, @Nullable Double gap, boolean optimal, String model) {}

  /** The share that is covered and, on the ground, the rest as GeoJSON. */
  public record Covered(double fraction, @Nullable JsonNode uncovered) {}

  /** The sensor settings that the flights were planned for. */
  public record Survey(
      @Nullable Double swathWidthMeters,
      @Nullable Double triggerDistanceMeters,
      @Nullable Double groundSampleCentimeters) {}

  /** The best plain back-and-forth sweep of the same job. {@code saving} is a share of its cost. */
  public record Sweep(
      double cost, double saving, double coverageFraction, double angleDegrees, List<Tour> tours) {}

  /** Why the solver stopped. */
  public enum StopReason {
    @JsonProperty("optimal")
    OPTIMAL,
    @JsonProperty("firstAnswer")
    FIRST_ANSWER,
    @JsonProperty("targetGap")
    TARGET_GAP,
    @JsonProperty("stalled")
    STALLED,
    @JsonProperty("timeLimit")
    TIME_LIMIT,
    @JsonProperty("cancelled")
    CANCELLED
  }
}
