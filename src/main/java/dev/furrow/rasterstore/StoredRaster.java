package dev.furrow.rasterstore;

import dev.furrow.contract.TerrainSummary;
import dev.furrow.contract.ValueMapSummary;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What is known of a stored raster without reading its cells. */
public record StoredRaster(
    UUID id,
    @Nullable String name,
    List<Double> bounds,
    double cellMeters,
    double lowest,
    double highest,
    long storedBytes,
    Instant createdAt,
    @Nullable Instant expiresAt,
    List<String> warnings) {
  public TerrainSummary asTerrain() {
    return new TerrainSummary(
        id,
        name,
        bounds,
        rounded(cellMeters),
        rounded(lowest),
        rounded(highest),
        storedBytes,
        createdAt,
        expiresAt,
        warnings);
  }

  public ValueMapSummary asValueMap() {
    return new ValueMapSummary(
        id,
        name,
        bounds,
        rounded(cellMeters),
        lowest,
        highest,
        storedBytes,
        createdAt,
        expiresAt,
        warnings);
  }

  private static double rounded(double meters) {
    return Math.rint(meters * 1000) / 1000;
  }
}
