package dev.furrow.api;

import dev.furrow.contract.ValueMapList;
import dev.furrow.contract.ValueMapSummary;
import dev.furrow.crs.CoordinateSystem;
import dev.furrow.raster.RasterKind;
import dev.furrow.raster.RasterOptions;
import dev.furrow.rasterstore.StoredRaster;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Stores, lists, draws and removes value maps. */
@RestController
@ServesApi
@RequestMapping(ValueMapController.PATH)
@Tag(name = "Value maps")
class ValueMapController {
  static final String PATH = "/api/v1/value-maps";
  private static final String JSON = MediaType.APPLICATION_JSON_VALUE;

  private final OwnRasters rasters;

  ValueMapController(OwnRasters rasters) {
    this.rasters = rasters;
  }

  @PostMapping(produces = JSON)
  @Operation(
      summary = "Upload a raster of what ground is worth",
      description =
          "A GeoTIFF, an ESRI `.asc` or a grey PNG, or a ZIP of such tiles with their world files. A cell's value is spread evenly over it. Send it as the body, or as the one file of a multipart form.")
  @RequestBody(
      required = true,
      content =
          @Content(
              mediaType = MediaType.APPLICATION_OCTET_STREAM_VALUE,
              schema = @Schema(type = "string", format = "binary")))
  @ApiResponse(responseCode = "201", description = "The value map is stored.")
  ResponseEntity<ValueMapSummary> uploadValueMap(
      @Parameter(description = "By default the form's file name.") @RequestParam(required = false)
          @Nullable String name,
      @Parameter(description = OwnRasters.CRS) @RequestParam(required = false) @Nullable String crs,
      @Parameter(
              description =
                  "For a PNG without a world file: its edges, as `west,south,east,north` in degrees.")
          @RequestParam(required = false)
          @Nullable String bbox,
      Principal caller,
      HttpServletRequest http) {
    Parameters.allowOnly(http, "name", "crs", "bbox");
    if (crs != null && bbox != null) {
      throw Parameters.bad("crs", "either crs or bbox, which is in degrees");
    }
    CoordinateSystem system = crs == null ? null : CoordinateSystem.named(crs);
    Envelope edges = bbox == null ? null : OwnRasters.box(bbox);
    ValueMapSummary map =
        rasters
            .store(name, file -> RasterOptions.ofValueMap(file, system, edges), caller, http)
            .asValueMap();
    return ResponseEntity.created(URI.create(http.getContextPath() + PATH + "/" + map.id()))
        .body(map);
  }

  @GetMapping(produces = JSON)
  @Operation(summary = "List your value maps, newest first")
  ValueMapList listValueMaps(Principal caller) {
    return new ValueMapList(
        rasters.list(RasterKind.VALUE_MAP, caller).map(StoredRaster::asValueMap).toList());
  }

  @GetMapping(path = "/{id}", produces = JSON)
  @Operation(summary = "Read a value map's bounds and range")
  ValueMapSummary getValueMap(@PathVariable String id, Principal caller) {
    return rasters.find(RasterKind.VALUE_MAP, id, caller).asValueMap();
  }

  @GetMapping("/{id}/shading")
  @Operation(
      summary = "Draw a value map",
      description = "In Web Mercator, to lay over a map between the corners of the box.")
  @ApiResponse(
      responseCode = "200",
      description = "The picture. The less a cell is worth, the more transparent it is.",
      content =
          @Content(
              mediaType = MediaType.IMAGE_PNG_VALUE,
              schema = @Schema(type = "string", format = "binary")))
  ResponseEntity<byte[]> drawShading(
      @PathVariable String id,
      @Parameter(description = OwnRasters.BOX) @RequestParam(required = false)
          @Nullable String bbox,
      @Parameter(description = OwnRasters.PIXELS) @RequestParam(defaultValue = "1024") int pixels,
      Principal caller,
      HttpServletRequest http) {
    return rasters.picture(RasterKind.VALUE_MAP, id, bbox, pixels, caller, http);
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(
      summary = "Remove a value map",
      description = "Results and their exports stay whole. A job that has yet to read it fails.")
  void deleteValueMap(@PathVariable String id, Principal caller) {
    rasters.delete(RasterKind.VALUE_MAP, id, caller);
  }
}
