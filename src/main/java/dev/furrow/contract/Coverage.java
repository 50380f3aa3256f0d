package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Schema(description = "Which part of the area must be covered, and what skipping the rest costs.")
@RecordBuilder
public record Coverage(
    @Schema(description = "Default `full`.") @Nullable Mode mode,
    @Schema(description = "Pixels or points that must be covered.")
        @Nullable List<List<Double>> required,
    @Schema(
            description =
                "Pixels or points with a price for skipping them. It replaces what a value map says of them.")
        @Nullable List<Penalty> penalties,
    @Schema(description = "The price of skipping any other. Default 0.")
        @Nullable Double defaultPenalty,
    @Schema(description = "For polygons, in place of `required` and `penalties`.")
        @Nullable List<Zone> zones,
    @Nullable ValueMapUse valueMap,
    @Nullable Allowance budget) {

  /** Without a value map or a budget. */
  public Coverage(
      @Nullable Mode mode,
      @Nullable List<List<Double>> required,
      @Nullable List<Penalty> penalties,
      @Nullable Double defaultPenalty,
      @Nullable List<Zone> zones) {
    this(mode, required, penalties, defaultPenalty, zones, null, null);
  }

  @Schema(description = "An uploaded raster that says what ground is worth.")
  public record ValueMapUse(
      @Schema(description = "From `POST /api/v1/value-maps`.") @Nullable String id,
      @Schema(description = "With `subset`: cells from this value up are required.")
          @Nullable Double threshold,
      @Schema(description = "With `penalty`: what a missed unit of value costs.")
          @Nullable Double penaltyPerUnit) {}

  @Schema(name = "Budget", description = "What mode `budget` may spend. Give one of the two.")
  public record Allowance(
      @Schema(description = "So many batteries or tanks. A fleet's vehicles take them in turn.")
          @Nullable Integer sorties,
      @Schema(description = "So much flying, of all sorties together.") @Nullable Double seconds) {}

  /** The paper's three variants, and the most value for a budget. */
  public enum Mode {
    @JsonProperty("full")
    FULL,
    @JsonProperty("subset")
    SUBSET,
    @JsonProperty("penalty")
    PENALTY,
    @JsonProperty("budget")
    BUDGET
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
