package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One or more fields, as GeoJSON. */
public record PolygonArea(
    @Nullable JsonNode geometry,
    @Nullable Double swathWidthMeters,
    @Nullable JsonNode noFly,
    @Nullable Double clearanceMeters,
    @Nullable Overfly overfly,
    @Nullable Double minCoverage,
    @Nullable Double angleDegrees,
    @Nullable Crs crs)
    implements Area {

  /** Whether legs may leave the field. */
  public enum Overfly {
    @JsonProperty("inside")
    INSIDE,
    @JsonProperty("anywhere")
    ANYWHERE
  }
}
