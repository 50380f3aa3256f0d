package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Schema(description = "Which part of the area must be covered, and what skipping the rest costs.")
public record Coverage(
    @Schema(description = "Default `full`.") @Nullable Mode mode,
    @Schema(description = "Pixels or points that must be covered.")
        @Nullable List<List<Double>> required,
    @Schema(description = "Pixels or points with a price for skipping them.")
        @Nullable List<Penalty> penalties,
    @Schema(description = "The price of skipping any other. Default 0.")
        @Nullable Double defaultPenalty,
    @Schema(description = "For polygons, in place of `required` and `penalties`.")
        @Nullable List<Zone> zones) {

  /** The paper's three variants. */
  public enum Mode {
    @JsonProperty("full")
    FULL,
    @JsonProperty("subset")
    SUBSET,
    @JsonProperty("penalty")
    PENALTY
  }

  @Schema(description = "The price of skipping one pixel or point.")
  public record Penalty(@Nullable List<Double> at, @Nullable Double penalty) {}

  @Schema(description = "A part of a field that is required, or has a price if skipped.")
  public record Zone(
      @Schema(
              description =
                  "GeoJSON: a Polygon or MultiPolygon, bare or in a Feature or collection.")
          @Nullable JsonNode geometry,
      @Nullable Double penaltyPerSquareMeter) {}
}
