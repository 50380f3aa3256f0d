package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Schema(description = "The answer to a job.")
@RecordBuilder
public record PlanResult(
    Cost cost,
    Certificate certificate,
    Covered coverage,
    List<Tour> tours,
    @Nullable Survey survey,
    @Nullable Sweep sweep,
    @Schema(description = "What the pilot should know before flying.") List<String> warnings,
    StopReason stopReason,
    @Schema(description = "The time that each phase took.") Map<String, Double> phaseSeconds,
    @Nullable FlightBound flightBound,
    @Schema(
            description =
                "The export whose missions are the tours. Of a fleet, the first vehicle's.")
        @Nullable ExportTarget target,
    @Schema(description = "Where a fleet's targets differ: each vehicle's, or null if it has none.")
        @Nullable List<@Nullable ExportTarget> fleetTargets,
    @Nullable Steps steps) {

  /** Not yet planned for a target. */
  public PlanResult(
      Cost cost,
      Certificate certificate,
      Covered coverage,
      List<Tour> tours,
      @Nullable Survey survey,
      @Nullable Sweep sweep,
      List<String> warnings,
      StopReason stopReason,
      Map<String, Double> phaseSeconds,
      @Nullable FlightBound flightBound) {
    this(
        cost,
        certificate,
        coverage,
        tours,
        survey,
        sweep,
        warnings,
        stopReason,
        phaseSeconds,
        flightBound,
        null,
        null,
        null);
  }

  public PlanResult withWarning(String warning) {
    return PlanResultBuilder.builder(this)
        .warnings(Stream.concat(warnings.stream(), Stream.of(warning)).toList())
        .build();
  }

  public @Nullable ExportTarget targetOf(int vehicle) {
    return fleetTargets == null ? target : fleetTargets.get(vehicle);
  }

  @Schema(description = "The cost of the waypoints as returned, with its parts already weighted.")
  public record Cost(double total, double distance, double turn, double penalty) {}

  @Schema(description = "No solution of the named discrete model costs less than the lower bound.")
  public record Certificate(
      double cost,
      double lowerBound,
      @Schema(description = "`cost` / `lowerBound` - 1. Absent where that is undefined.")
          @Nullable Double gap,
      @Schema(description = "True only with a proof. For a field, only if `isOfTours`.")
          boolean optimal,
      @Schema(description = "What was solved. Off a grid, the flown cost differs from its cost.")
          String model,
      @Schema(
              description =
                  "Whether its cost and its proof are those of the tours that are returned. Absent in older results.")
          @Nullable Boolean isOfTours) {

    /** Of a model that the tours only derive from. */
    public Certificate(
        double cost, double lowerBound, @Nullable Double gap, boolean optimal, String model) {
      this(cost, lowerBound, gap, optimal, model, false);
    }

    /** For a field whose flight is not the model's solution, which no proof then covers. */
    public Certificate unproven(String otherModel) {
      return new Certificate(cost, lowerBound, gap, false, otherModel);
    }

    /** The same about tours that fly the model's solution, if flying has not changed its cost. */
    public Certificate about(Cost flown) {
      return new Certificate(
          cost, lowerBound, gap, optimal, model, Math.abs(flown.total() - cost) <= 1e-4 * cost);
    }
  }

  @Schema(description = "The value of the ground that was not yet done. Ground counts once.")
  public record Value(
      double covered,
      double total,
      @Schema(description = "With a budget: no flights within it gather more.")
          @Nullable Double upperBound) {}

  @Schema(
      description = "For a field: no flight with this coverage costs less than the lower bound.")
  public record FlightBound(
      double lowerBound,
      @Schema(description = "`cost.total` / `lowerBound` - 1. Absent where that is undefined.")
          @Nullable Double gap) {}

  @Schema(description = "The share that is covered and, on the ground, the rest as GeoJSON.")
  public record Covered(
      @Schema(description = "From 0 to 1.") double fraction,
      @Schema(description = "GeoJSON.") @Nullable JsonNode uncovered,
      @Schema(
              description =
                  "For a field: the widest circle in the open ground that lies more than half a swath from every border.")
          @Nullable Double widestGapMeters,
      @Schema(
              description =
                  "For a field: each separate piece of required ground. `minCoverage` is meant for each.")
          @Nullable List<CoveredPart> parts,
      @Nullable Value value) {
    public Covered(double fraction, @Nullable JsonNode uncovered) {
      this(fraction, uncovered, null, null, null);
    }

    public Covered with(Value gathered) {
      return new Covered(fraction, uncovered, widestGapMeters, parts, gathered);
    }
  }

  @Schema(description = "A separate piece of required ground.")
  public record CoveredPart(
      @Schema(description = "The share of it that is covered.") double fraction,
      double areaSquareMeters,
      @Schema(description = "A place in it: lon, lat, or x, y.") List<Double> at) {}

  @Schema(description = "The sensor settings that the flights were planned for.")
  public record Survey(
      @Nullable Double swathWidthMeters,
      @Nullable Double triggerDistanceMeters,
      @Nullable Double groundSampleCentimeters,
      @Nullable Integer photoCount,
      @Schema(description = "The shortest time between two photos of a line.")
          @Nullable Double photoIntervalSeconds,
      @Schema(description = "Over the field as it was given, without its margin.")
          @Nullable Integer fewestPhotosOfAPoint) {
    /** Timed shots go on throughout each flight. */
    public Survey withTimedPhotos(double flyingSeconds, double intervalSeconds) {
      return new Survey(
          swathWidthMeters,
          triggerDistanceMeters,
          groundSampleCentimeters,
          (int) Math.ceil(flyingSeconds / intervalSeconds),
          intervalSeconds,
          fewestPhotosOfAPoint);
    }
  }

  @Schema(
      description =
          "The best plain back-and-forth sweep of the same job, with its line ends trimmed to the coverage of the answer. `saving` is a share of its cost.")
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
