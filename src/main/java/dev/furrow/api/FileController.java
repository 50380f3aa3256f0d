package dev.furrow.api;

import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.ImportedTrack;
import dev.furrow.contract.ImportedZones;
import dev.furrow.formats.boundary.AreaOptions;
import dev.furrow.formats.boundary.ImportOptions;
import dev.furrow.formats.boundary.Importer;
import dev.furrow.formats.boundary.ZoneOptions;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Imports files as areas, as no-fly zones and as flown tracks. */
@RestController
@ServesApi
@RequestMapping("/api/v1")
@Tag(name = "Files")
class FileController {
  private static final String SENT_AS =
      " The format is recognised by content. Send the file as the body, or as the one file of a multipart form.";
  private static final String CRS =
      "For a file that does not say: `wgs84`, `local`, `EPSG:n` or a PROJ string.";
  private static final String AXIS_ORDER = "For a file that does not say: `latLon` or `lonLat`.";
  private static final String OBSTACLE_RADIUS =
      "The buffer around obstacles that are points or lines. Default 10.";

  private final Bodies bodies;
  private final Conversions conversions;

  FileController(Bodies bodies, Conversions conversions) {
    this.conversions = conversions;
    this.bodies = bodies;
  }

  @PostMapping(path = "/areas/import", produces = MediaType.APPLICATION_JSON_VALUE)
  @Operation(
      summary = "Turn a boundary file into an area",
      description =
          "GeoJSON, KML, KMZ, GML, GPX, ISOXML, a GeoPackage, a Shapefile, a QGroundControl plan, a Mission Planner polygon or fence, WKT or a CSV of corners, alone or zipped together with ED-269 or ED-318 geozones; or a PNG or PGM picture, a robot's map zipped with its YAML, or an `x y` list. A prescription's zones with a rate of 0 become `flyOver`. A file with no-fly zones and no field is refused as `only-no-fly`."
              + SENT_AS)
  @Parameter(
      name = "field",
      in = ParameterIn.QUERY,
      description = "Picks fields by name, or by index from 0. Default: all.",
      array = @ArraySchema(schema = @Schema(type = "string")))
  @RequestBody(
      required = true,
      content =
          @Content(
              mediaType = MediaType.APPLICATION_OCTET_STREAM_VALUE,
              schema = @Schema(type = "string", format = "binary")))
  ImportedArea importArea(
      @Parameter(description = CRS) @RequestParam(required = false) @Nullable String crs,
      @Parameter(description = AXIS_ORDER) @RequestParam(required = false)
          @Nullable String axisOrder,
      @Parameter(
              description = "Which pixels of a picture are the grid: `dark`, `light` or `opaque`.")
          @RequestParam(required = false)
          @Nullable String mask,
      @Parameter(description = OBSTACLE_RADIUS) @RequestParam(required = false)
          @Nullable Double obstacleRadiusMeters,
      @Parameter(description = "Reads the file's lines as a corridor of this width.")
          @RequestParam(required = false)
          @Nullable Double corridorWidthMeters,
      @Parameter(
              description =
                  "For a robot's map with its YAML: the grid's cells are this wide, and one is free if all its pixels are.")
          @RequestParam(required = false)
          @Nullable Double cellSizeMeters,
      @Parameter(description = "Reads the file's points as the area of a points job.")
          @RequestParam(defaultValue = "false")
          boolean points,
      HttpServletRequest http) {
    ImportOptions options = new ImportOptions(crs, axisOrder, obstacleRadiusMeters);
    // Spring would split a single value at its commas, which names may hold.
    String[] fields = Objects.requireNonNullElse(http.getParameterValues("field"), new String[0]);
    AreaOptions wanted =
        new AreaOptions(
            Arrays.stream(fields).filter(field -> !field.isBlank()).toList(),
            corridorWidthMeters,
            mask,
            cellSizeMeters,
            points);
    return read(
        http,
        file -> Importer.area(file, options, wanted),
        "crs",
        "axisOrder",
        "mask",
        "obstacleRadiusMeters",
        "corridorWidthMeters",
        "cellSizeMeters",
        "points",
        "field");
  }

  @PostMapping(path = "/zones/import", produces = MediaType.APPLICATION_JSON_VALUE)
  @Operation(
      summary = "Read all of a file as no-fly",
      description =
          "ED-269 or ED-318 geozones, OpenAir, AIXM, or any format that holds shapes. Points and lines are buffered, and a broken zone is repaired outwards and named."
              + SENT_AS)
  @RequestBody(
      required = true,
      content =
          @Content(
              mediaType = MediaType.APPLICATION_OCTET_STREAM_VALUE,
              schema = @Schema(type = "string", format = "binary")))
  ImportedZones importZones(
      @Parameter(description = CRS) @RequestParam(required = false) @Nullable String crs,
      @Parameter(description = AXIS_ORDER) @RequestParam(required = false)
          @Nullable String axisOrder,
      @Parameter(description = OBSTACLE_RADIUS) @RequestParam(required = false)
          @Nullable Double obstacleRadiusMeters,
      @Parameter(
              description =
                  "`lon,lat`: keeps only the zones that reach within `radiusMeters` of it.")
          @RequestParam(required = false)
          @Nullable String near,
      @Parameter(description = "Around `near`. Default 10,000.") @RequestParam(required = false)
          @Nullable Double radiusMeters,
      @Parameter(
              description =
                  "Leaves out the zones whose floor is above a flight at this height over the ground. Where the floor's datum leaves doubt, a zone is kept.")
          @RequestParam(required = false)
          @Nullable Double altitudeMeters,
      @Parameter(
              description =
                  "The highest ground under that flight, above sea level. With it, floors above sea level and flight levels count too.")
          @RequestParam(required = false)
          @Nullable Double groundMeters,
      HttpServletRequest http) {
    ImportOptions options = new ImportOptions(crs, axisOrder, obstacleRadiusMeters);
    return read(
        http,
        file ->
            Importer.zones(
                file, options, new ZoneOptions(near, radiusMeters, altitudeMeters, groundMeters)),
        "crs",
        "axisOrder",
        "obstacleRadiusMeters",
        "near",
        "radiusMeters",
        "altitudeMeters",
        "groundMeters");
  }

  @PostMapping(path = "/tracks/import", produces = MediaType.APPLICATION_JSON_VALUE)
  @Operation(
      summary = "Read a flown track, for resuming a job",
      description =
          "A MAVLink `.tlog`, ArduPilot's `.bin` or `.log`, DJI's `.SRT` or `.MRK`, GPX, a CSV log, or any other format that holds lines. Several may be zipped together."
              + SENT_AS)
  @RequestBody(
      required = true,
      content =
          @Content(
              mediaType = MediaType.APPLICATION_OCTET_STREAM_VALUE,
              schema = @Schema(type = "string", format = "binary")))
  ImportedTrack importTrack(
      @Parameter(description = CRS) @RequestParam(required = false) @Nullable String crs,
      @Parameter(description = AXIS_ORDER) @RequestParam(required = false)
          @Nullable String axisOrder,
      HttpServletRequest http) {
    ImportOptions options = new ImportOptions(crs, axisOrder, null);
    return read(http, file -> Importer.track(file, options), "crs", "axisOrder");
  }

  private <T> T read(HttpServletRequest http, Function<byte[], T> importer, String... parameters) {
    Function<byte[], T> read =
        file -> {
          Parameters.allowOnly(http, parameters);
          return conversions.run(HangUps.of(http), () -> importer.apply(file));
        };
    return bodies.read(Upload.file(http), read);
  }
}
