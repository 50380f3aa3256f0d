package dev.furrow.api;

import dev.furrow.raster.Raster;
import dev.furrow.raster.RasterKind;
import dev.furrow.raster.RasterOptions;
import dev.furrow.raster.RasterPicture;
import dev.furrow.raster.RasterReader;
import dev.furrow.rasterstore.Rasters;
import dev.furrow.rasterstore.StoredRaster;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** What the routes of terrains and of value maps have in common. */
@Component
class OwnRasters {
  static final int MOST_PIXELS = 2048;
  static final String BOX = "`west,south,east,north` in degrees. By default the `bounds`.";
  static final String PIXELS = "The picture's longer side, at most " + MOST_PIXELS + ".";
  static final String CRS = "Overrules the file: `wgs84`, `EPSG:n` or a PROJ string.";

  private final Rasters rasters;
  private final RasterUploads uploads;
  private final Conversions conversions;

  OwnRasters(Rasters rasters, RasterUploads uploads, Conversions conversions) {
    this.rasters = rasters;
    this.uploads = uploads;
    this.conversions = conversions;
  }

  StoredRaster store(
      @Nullable String name,
      Function<String, RasterOptions> optionsOfFile,
      Principal caller,
      HttpServletRequest http) {
    Upload upload = Upload.file(http);
    String label = Objects.requireNonNullElse(name, upload.fileName());
    RasterOptions options =
        optionsOfFile.apply(upload.fileName().isEmpty() ? label : upload.fileName());
    return uploads.receive(
        upload,
        HangUps.of(http),
        file ->
            rasters.add(options.kind(), caller.getName(), label, RasterReader.read(file, options)));
  }

  Stream<StoredRaster> list(RasterKind kind, Principal caller) {
    return rasters.list(kind, caller.getName()).stream();
  }

  StoredRaster find(RasterKind kind, String id, Principal caller) {
    return rasters.find(kind, caller.getName(), id).orElseThrow(() -> notFound(kind));
  }

  void delete(RasterKind kind, String id, Principal caller) {
    if (!rasters.delete(kind, caller.getName(), id)) {
      throw notFound(kind);
    }
  }

  ResponseEntity<byte[]> picture(
      RasterKind kind,
      String id,
      @Nullable String bbox,
      int pixels,
      Principal caller,
      HttpServletRequest http) {
    Parameters.allowOnly(http, "bbox", "pixels");
    if (pixels < 1 || pixels > MOST_PIXELS) {
      throw Parameters.bad("pixels", "a number from 1 to " + MOST_PIXELS);
    }

    Raster raster = rasters.raster(kind, caller.getName(), id).orElseThrow(() -> notFound(kind));
    Envelope box = bbox == null ? raster.grid().lonLatBounds() : box(bbox);
    return ResponseEntity.ok()
        .contentType(MediaType.IMAGE_PNG)
        .body(
            conversions.run(
                HangUps.of(http),
                () ->
                    kind == RasterKind.TERRAIN
                        ? RasterPicture.relief(raster, box, pixels)
                        : RasterPicture.shading(
                            raster, find(kind, id, caller).highest(), box, pixels)));
  }

  static Envelope box(String bbox) {
    if (bbox.matches("(-?\\d{1,3}(\\.\\d{1,30})?([eE]-\\d{1,2})?(, ?(?!$)|$)){4}")) {
      double[] edges =
          Arrays.stream(bbox.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      if (edges[2] - edges[0] > 1e-7
          && edges[3] - edges[1] > 1e-7
          && edges[2] - edges[0] <= 360
          && edges[1] >= -90
          && edges[3] <= 90) {
        return new Envelope(edges[0], edges[2], edges[1], edges[3]);
      }
    }
    throw Parameters.bad("bbox", "west,south,east,north in degrees");
  }

  private static Problems.Raised notFound(RasterKind kind) {
    return new Problems.Raised(
        404,
        kind.slug() + "-not-found",
        "There is no such " + kind.noun() + ".",
        "Check the id and the key. The "
            + kind.noun()
            + " may have been deleted, or have expired.");
  }
}
