package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Schema(description = "One or more fields, as GeoJSON.")
@RecordBuilder
public record PolygonArea(
    @Schema(
            description =
                "GeoJSON: a Polygon or MultiPolygon, bare or in a Feature or collection. Holes"
                    + " are not flown over.")
        @Nullable JsonNode geometry,
    @Schema(description = "Required unless the job has a camera.")
        @Nullable Double swathWidthMeters,
    @Schema(description = "GeoJSON: a Polygon or MultiPolygon, bare or in a Feature or collection.")
        @Nullable JsonNode noFly,
    @Schema(description = "GeoJSON that no leg leaves. Ground outside it is out of reach.")
        @Nullable JsonNode keepIn,
    @Schema(
            description =
                "Kept from `noFly` and holes by the flown track. Default: 3 m on the globe wherever there is room, else 0.")
        @Nullable Double clearanceMeters,
    @Schema(
            description =
                "Default `inside`: out only to reach home or another field. A fixed wing needs `anywhere`, which is its default.")
        @Nullable Overfly overfly,
    @Schema(description = "The least share to cover, up to 1. Default 0.99.")
        @Nullable Double minCoverage,
    @Schema(description = "The direction of the lines. Default: searched.")
        @Nullable Double angleDegrees,
    @Schema(description = "Default `wgs84`: lon, lat. `local` is x, y in metres.")
        @Nullable Crs crs,
    @Schema(
            description =
                "Open ground more than half a swath from every border holds no wider circle. Default: a fifth of the swath, where `minCoverage` is 0.95 or more.")
        @Nullable Double maxGapMeters,
    @Schema(description = "GeoJSON of ground that needs no covering.") @Nullable JsonNode done,
    @Schema(
            description =
                "Default `free`. `parallel`: straight lines at one bearing cover; a warning says if a wing or a sprayer needs others to meet the job. `crosshatch`: that twice, at right angles. `lattice`: the paper's tour on a square lattice, as it is.")
        @Nullable Pattern pattern,
    @Schema(
            description =
                "Above 0, the field grows by this much. Below 0, it shrinks, and so does where one may fly.")
        @Nullable Double marginMeters,
    @Schema(description = "`geometry` holds lines, and the field is this wide along them.")
        @Nullable Double corridorWidthMeters,
    @Schema(
            description =
                "For `crosshatch`: GeoJSON of ground that needs no more lines at `angleDegrees`.")
        @Nullable JsonNode doneAlong,
    @Schema(description = "For `crosshatch`: the same for the lines at right angles to those.")
        @Nullable JsonNode doneAcross,
    @Schema(
            description =
                "GeoJSON lines to plan from, in order. Resuming puts the lines that were not flown here.")
        @Nullable JsonNode startLines,
    @Schema(
            description =
                "GeoJSON of ground in the field's holes or beside it that may be flown over, and is not covered. `noFly` still holds there.")
        @Nullable JsonNode flyOver)
    implements Area {

  /** Whether legs may leave the field. */
  public enum Overfly {
    @JsonProperty("inside")
    INSIDE,
    @JsonProperty("anywhere")
    ANYWHERE
  }

  /** Which legs may cover. */
  public enum Pattern {
    @JsonProperty("free")
    FREE,
    @JsonProperty("parallel")
    PARALLEL,
    @JsonProperty("crosshatch")
    CROSSHATCH,
    @JsonProperty("lattice")
    LATTICE
  }
}
