package dev.furrow.raster;

import dev.furrow.crs.CoordinateSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What the user says of a file. It goes before what the file says.
 *
 * @param fileName tells where an SRTM tile lies; may be empty
 * @param edges of a PNG that has no world file, in degrees
 */
public record RasterOptions(
    RasterKind kind,
    String fileName,
    @Nullable CoordinateSystem crs,
    @Nullable Double heightUnitMeters,
    @Nullable Envelope edges) {
  public static RasterOptions ofTerrain(
      String fileName, @Nullable CoordinateSystem crs, @Nullable Double heightUnitMeters) {
    return new RasterOptions(RasterKind.TERRAIN, fileName, crs, heightUnitMeters, null);
  }

  public static RasterOptions ofValueMap(
      String fileName, @Nullable CoordinateSystem crs, @Nullable Envelope edges) {
    return new RasterOptions(RasterKind.VALUE_MAP, fileName, crs, null, edges);
  }
}
