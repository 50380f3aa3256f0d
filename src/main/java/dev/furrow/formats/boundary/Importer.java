package dev.furrow.formats.boundary;

import dev.furrow.contract.Choice;
import dev.furrow.contract.ImportedArea;
import dev.furrow.contract.ImportedTrack;
import dev.furrow.contract.ImportedZones;
import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import dev.furrow.formats.boundary.assembly.AreaBuilder;
import dev.furrow.formats.boundary.assembly.Neighbourhood;
import dev.furrow.formats.boundary.assembly.PointsBuilder;
import dev.furrow.formats.boundary.assembly.TrackBuilder;
import dev.furrow.formats.boundary.assembly.ZoneBuilder;
import dev.furrow.formats.boundary.found.AxisOrder;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Findings.Purpose;
import dev.furrow.formats.boundary.found.Numbers;
import dev.furrow.formats.boundary.grid.Mask;
import dev.furrow.formats.output.Decimals;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Reads a file of any supported format, which it recognises by content. It repairs only what is
 * unambiguous, reports each repair and everything it skips, and opens no link or entity. A file
 * that is broken, unclear or too large gets a {@link Refusal} that names the cause and the remedy.
 */
public final class Importer {
  private static final double DEFAULT_OBSTACLE_RADIUS_METERS = 10;
  private static final double DEFAULT_NEAR_METERS = 10_000;
  private static final double LEAST_METERS = 0.01;
  private static final double WIDEST_BUFFER_METERS = 10_000;
  private static final double FURTHEST_NEAR_METERS = 1_000_000;
  private static final double HIGHEST_METERS = 10_000;

  private Importer() {}

  /** The ground to fly, and the zones and fences that come with it. */
  public static ImportedArea area(byte[] file, ImportOptions options, AreaOptions wanted) {
    Double width =
        checked("corridorWidthMeters", wanted.corridorWidthMeters(), WIDEST_BUFFER_METERS);
    Double cellMeters = checked("cellSizeMeters", wanted.cellSizeMeters(), WIDEST_BUFFER_METERS);
    double obstacleRadiusMeters = obstacleRadiusMeters(options);
    boolean picksGround = width != null || !wanted.fields().isEmpty();
    if (wanted.wantsPoints() && picksGround) {
      throw bad("points", "it without field and corridorWidthMeters");
    }
    Findings findings =
        findings(
            wanted.wantsPoints() ? Purpose.POINTS : width == null ? Purpose.AREA : Purpose.CORRIDOR,
            options);
    Mask.Part mask =
        wanted.mask() == null ? null : Choice.of("mask", wanted.mask(), Mask.Part.class);
    Map<String, Archive.Entry> archive = unpacked(file);
    Optional<ImportedArea> grid =
        picksGround || wanted.wantsPoints()
            ? Optional.empty()
            : archive == null
                ? GridFile.read(file, options, mask)
                : GridFile.read(archive, cellMeters);
    if (cellMeters != null && (archive == null || grid.isEmpty())) {
      throw bad(
          "cellSizeMeters", "it only for a robot's map, zipped with the YAML that holds its scale");
    }
    if (grid.isPresent()) {
      return grid.get();
    }
    read(file, archive, findings);
    return wanted.wantsPoints()
        ? PointsBuilder.build(findings, obstacleRadiusMeters)
        : new AreaBuilder(findings, obstacleRadiusMeters, width).build(wanted.fields());
  }

  /** All of the file as forbidden ground, as far as it matters. */
  public static ImportedZones zones(byte[] file, ImportOptions options, ZoneOptions wanted) {
    Double radiusMeters = checked("radiusMeters", wanted.radiusMeters(), FURTHEST_NEAR_METERS);
    if (wanted.near() == null && radiusMeters != null) {
      throw bad("near", "near=lon,lat beside radiusMeters");
    }
    Neighbourhood near =
        wanted.near() == null
            ? null
            : new Neighbourhood(
                place(wanted.near()),
                Objects.requireNonNullElse(radiusMeters, DEFAULT_NEAR_METERS));
    Double altitude = checked("altitudeMeters", wanted.altitudeMeters(), HIGHEST_METERS);
    Double ground = wanted.groundMeters();
    if (ground != null && !(altitude != null && Math.abs(ground) <= HIGHEST_METERS)) {
      throw bad("groundMeters", "metres above sea level, beside altitudeMeters");
    }
    double obstacleRadiusMeters = obstacleRadiusMeters(options);
    Findings findings = findings(Purpose.ZONES, options);
    read(file, unpacked(file), findings);
    return ZoneBuilder.build(
        findings,
        obstacleRadiusMeters,
        near,
        floor -> altitude != null && floor.isAbove(altitude, ground));
  }

  /** The lines that a drone flew. */
  public static ImportedTrack track(byte[] file, ImportOptions options) {
    Findings findings = findings(Purpose.TRACK, options);
    read(file, unpacked(file), findings);
    return TrackBuilder.build(findings);
  }

  private static @Nullable Map<String, Archive.Entry> unpacked(byte[] file) {
    return Archive.recognises(file) ? Archive.unpack(file) : null;
  }

  private static void read(
      byte[] file, @Nullable Map<String, Archive.Entry> archive, Findings findings) {
    if (archive == null) {
      BoundaryFile.read(file, findings);
    } else {
      ArchiveReader.read(archive, findings);
    }
  }

  private static Findings findings(Purpose purpose, ImportOptions options) {
    return new Findings(
        purpose,
        options.crs() == null ? null : CoordinateSystem.named(options.crs()),
        options.axisOrder() == null
            ? null
            : Choice.of("axisOrder", options.axisOrder(), AxisOrder.class));
  }

  private static double obstacleRadiusMeters(ImportOptions options) {
    return Objects.requireNonNullElse(
        checked("obstacleRadiusMeters", options.obstacleRadiusMeters(), WIDEST_BUFFER_METERS),
        DEFAULT_OBSTACLE_RADIUS_METERS);
  }

  private static Coordinate place(String lonLat) {
    double[] numbers =
        Arrays.stream(lonLat.split(",", -1))
            .mapToDouble(part -> Numbers.plain(part.strip()).orElse(Double.NaN))
            .toArray();
    if (numbers.length != 2 || Double.isNaN(numbers[0] + numbers[1])) {
      throw bad("near", "longitude and latitude, such as near=9.5,47.9");
    }
    return new Coordinate(numbers[0], numbers[1]);
  }

  private static @Nullable Double checked(String name, @Nullable Double meters, double most) {
    if (meters != null && !(meters >= LEAST_METERS && meters <= most)) {
      throw bad(name, "metres from " + Decimals.of(LEAST_METERS) + " to " + Decimals.of(most));
    }
    return meters;
  }

  private static Refusal bad(String name, String expected) {
    return Refusal.unreadable(
            "bad-parameter", name + " has a value that it cannot take.", "Give " + expected + ".")
        .in(name);
  }
}
