package dev.furrow.contract;

import io.soabase.recordbuilder.core.RecordBuilder;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Schema(description = "Points among obstacles, each to be crossed in one of its orientations.")
@RecordBuilder
public record PointsArea(
    @Nullable List<Target> points,
    @Schema(description = "How many, evenly spaced, for points without their own.")
        @Nullable Integer orientations,
    @Schema(description = "GeoJSON: a Polygon or MultiPolygon, bare or in a Feature or collection.")
        @Nullable JsonNode obstacles,
    @Schema(
            description =
                "Kept from obstacles by the flown track. Default: 3 m on the globe wherever there is room, else 0.")
        @Nullable Double clearanceMeters,
    @Schema(description = "Default `wgs84`.") @Nullable Crs crs,
    @Schema(description = "GeoJSON that no leg leaves.") @Nullable JsonNode keepIn)
    implements Area {

  @Schema(description = "A point. Orientations count clockwise from north (the y axis).")
  public record Target(
      @Schema(description = "`[lon, lat]`, or `[x, y]` in metres.") @Nullable List<Double> at,
      @Nullable List<Double> orientationsDegrees,
      @Schema(description = "True if it needs no visit. Resuming sets this.")
          @Nullable Boolean done) {}
}
