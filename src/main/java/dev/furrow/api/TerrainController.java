package dev.furrow.api;

import dev.furrow.contract.TerrainList;
import dev.furrow.contract.TerrainSummary;
import dev.furrow.crs.CoordinateSystem;
import dev.furrow.elevation.ElevationModel;
import dev.furrow.elevation.ElevationOptions;
import dev.furrow.elevation.ElevationReader;
import dev.furrow.elevation.Relief;
import dev.furrow.terrains.Terrains;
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
import java.util.Arrays;
import java.util.Objects;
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

/** Stores, lists, draws and removes terrains. */
@RestController
@ServesApi
@RequestMapping(TerrainController.PATH)
@Tag(name = "Terrains")
class TerrainController {
  static final String PATH = "/api/v1/terrains";

  private static final String JSON = MediaType.APPLICATION_JSON_VALUE;
  private static final int MOST_PIXELS = 2048;

  private final Terrains terrains;
  private final TerrainUploads uploads;
  private final Conversions conversions;

  TerrainController(Terrains terrains, TerrainUploads uploads, Conversions conversions) {
    this.terrains = terrains;
    this.uploads = uploads;
    this.conversions = conversions;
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
      @Parameter(description = "Overrules the file: `wgs84`, `EPSG:n` or a PROJ string.")
          @RequestParam(required = false)
          @Nullable String crs,
      @Parameter(description = "Overrules the file: `meters` or `feet`.")
          @RequestParam(required = false)
          @Nullable String heightUnit,
      Principal caller,
      HttpServletRequest http) {
    Parameters.allowOnly(http, "name", "crs", "heightUnit");
    Upload upload = Upload.file(http);
    String label = Objects.requireNonNullElse(name, upload.fileName());
    ElevationOptions options =
        new ElevationOptions(
            upload.fileName().isEmpty() ? label : upload.fileName(),
            crs == null ? null : CoordinateSystem.named(crs),
            heightUnit == null ? null : unitMeters(heightUnit));
    TerrainSummary terrain =
        uploads.receive(
            upload,
            HangUps.of(http),
            file -> terrains.add(caller.getName(), label, ElevationReader.read(file, options)));
    return ResponseEntity.created(URI.create(http.getContextPath() + PATH + "/" + terrain.id()))
        .body(terrain);
  }

  @GetMapping(produces = JSON)
  @Operation(summary = "List your terrains, newest first")
  TerrainList listTerrains(Principal caller) {
    return new TerrainList(terrains.list(caller.getName()));
  }

  @GetMapping(path = "/{id}", produces = JSON)
  @Operation(summary = "Read a terrain's bounds and cell size")
  TerrainSummary getTerrain(@PathVariable String id, Principal caller) {
    return terrains.find(caller.getName(), id).orElseThrow(TerrainController::notFound);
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
      @Parameter(description = "`west,south,east,north` in degrees. By default the `bounds`.")
          @RequestParam(required = false)
          @Nullable String bbox,
      @Parameter(description = "The picture's longer side, at most " + MOST_PIXELS + ".")
          @RequestParam(defaultValue = "1024")
          int pixels,
      Principal caller,
      HttpServletRequest http) {
    Parameters.allowOnly(http, "bbox", "pixels");
    if (pixels < 1 || pixels > MOST_PIXELS) {
      throw Parameters.bad("pixels", "a number from 1 to " + MOST_PIXELS);
    }
    ElevationModel model =
        terrains.model(caller.getName(), id).orElseThrow(TerrainController::notFound);
    Envelope box = bbox == null ? model.grid().lonLatBounds() : box(bbox);
    return ResponseEntity.ok()
        .contentType(MediaType.IMAGE_PNG)
        .body(conversions.run(HangUps.of(http), () -> Relief.png(model, box, pixels)));
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(
      summary = "Remove a terrain",
      description = "Results and their exports stay whole. A job that has yet to read it fails.")
  void deleteTerrain(@PathVariable String id, Principal caller) {
    if (!terrains.delete(caller.getName(), id)) {
      throw notFound();
    }
  }

  private static double unitMeters(String heightUnit) {
    return switch (heightUnit) {
      case "meters" -> 1;
      case "feet" -> 0.3048;
      default -> throw Parameters.bad("heightUnit", "meters or feet");
    };
  }

  private static Envelope box(String bbox) {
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

  private static Problems.Raised notFound() {
    return new Problems.Raised(
        404,
        "terrain-not-found",
        "There is no such terrain.",
        "Check the id and the key. The terrain may have been deleted, or have expired.");
  }
}
