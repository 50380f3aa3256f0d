package dev.furrow.api;

import dev.furrow.contract.TerrainList;
import dev.furrow.contract.TerrainSummary;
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

/** Stores, lists, draws and removes terrains. */
@RestController
@ServesApi
@RequestMapping(TerrainController.PATH)
@Tag(name = "Terrains")
class TerrainController {
  static final String PATH = "/api/v1/terrains";

  private static final String JSON = MediaType.APPLICATION_JSON_VALUE;

  private final OwnRasters rasters;

  TerrainController(OwnRasters rasters) {
    this.rasters = rasters;
  }

  @PostMapping(produces = JSON)
  @Operation(
      summary = "Upload an elevation model",
      description =
          "A GeoTIFF, an SRTM `.hgt` or an ESRI `.asc`, or a ZIP of such tiles, recognised by content. Send it as the body, or as the one file of a multipart form.")
  @RequestBody(
      required = true,
      content =
          @Content(
              mediaType = MediaType.APPLICATION_OCTET_STREAM_VALUE,
              schema = @Schema(type = "string", format = "binary")))
  @ApiResponse(responseCode = "201", description = "The terrain is stored.")
  ResponseEntity<TerrainSummary> uploadTerrain(
      @Parameter(
              description =
                  "By default the form's file name. A bare `.hgt` needs its own, such as `N47E009.hgt`.")
          @RequestParam(required = false)
          @Nullable String name,
      @Parameter(description = OwnRasters.CRS) @RequestParam(required = false) @Nullable String crs,
      @Parameter(description = "Overrules the file: `meters` or `feet`.")
          @RequestParam(required = false)
          @Nullable String heightUnit,
      Principal caller,
      HttpServletRequest http) {
    Parameters.allowOnly(http, "name", "crs", "heightUnit");
    CoordinateSystem system = crs == null ? null : CoordinateSystem.named(crs);
    Double unitMeters = heightUnit == null ? null : unitMeters(heightUnit);
    TerrainSummary terrain =
        rasters
            .store(name, file -> RasterOptions.ofTerrain(file, system, unitMeters), caller, http)
            .asTerrain();
    return ResponseEntity.created(URI.create(http.getContextPath() + PATH + "/" + terrain.id()))
        .body(terrain);
  }

  @GetMapping(produces = JSON)
  @Operation(summary = "List your terrains, newest first")
  TerrainList listTerrains(Principal caller) {
    return new TerrainList(
        rasters.list(RasterKind.TERRAIN, caller).map(StoredRaster::asTerrain).toList());
  }

  @GetMapping(path = "/{id}", produces = JSON)
  @Operation(summary = "Read a terrain's bounds and cell size")
  TerrainSummary getTerrain(@PathVariable String id, Principal caller) {
    return rasters.find(RasterKind.TERRAIN, id, caller).asTerrain();
  }

  @GetMapping("/{id}/relief")
  @Operation(
      summary = "Draw a terrain as shaded relief",
      description = "In Web Mercator, to lay over a map between the corners of the box.")
  @ApiResponse(
      responseCode = "200",
      description = "The picture. It is transparent where there is no height.",
      content =
          @Content(
              mediaType = MediaType.IMAGE_PNG_VALUE,
              schema = @Schema(type = "string", format = "binary")))
  ResponseEntity<byte[]> drawRelief(
      @PathVariable String id,
      @Parameter(description = OwnRasters.BOX) @RequestParam(required = false)
          @Nullable String bbox,
      @Parameter(description = OwnRasters.PIXELS) @RequestParam(defaultValue = "1024") int pixels,
      Principal caller,
      HttpServletRequest http) {
    return rasters.picture(RasterKind.TERRAIN, id, bbox, pixels, caller, http);
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(
      summary = "Remove a terrain",
      description = "Results and their exports stay whole. A job that has yet to read it fails.")
  void deleteTerrain(@PathVariable String id, Principal caller) {
    rasters.delete(RasterKind.TERRAIN, id, caller);
  }

  private static double unitMeters(String heightUnit) {
    return switch (heightUnit) {
      case "meters" -> 1;
      case "feet" -> 0.3048;
      default -> throw Parameters.bad("heightUnit", "meters or feet");
    };
  }
}
