package dev.furrow.formats.boundary.assembly;

import dev.furrow.contract.Crs;
import dev.furrow.contract.ImportedZones;
import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.FileLimits;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Floor;
import dev.furrow.formats.boundary.found.Role;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.found.Warnings;
import dev.furrow.geo.LocalPlane;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/** Reads all that a file held as forbidden ground. */
public final class ZoneBuilder {
  private final Warnings warnings;
  private final Placement placement;
  private final ZoneShapes zoneShapes;
  private final @Nullable Neighbourhood near;
  private final List<Polygon> zones = new ArrayList<>();
  private long vertices;

  private ZoneBuilder(
      Findings findings, double obstacleRadiusMeters, @Nullable Neighbourhood near) {
    this.near = near;
    warnings = findings.warnings();
    placement = new Placement(findings);
    zoneShapes = new ZoneShapes(warnings, placement, obstacleRadiusMeters);
  }

  /** Zones that reach into the neighbourhood are kept whole, unless they are vast. */
  public static ImportedZones build(
      Findings findings,
      double obstacleRadiusMeters,
      @Nullable Neighbourhood near,
      Predicate<Floor> isOverhead) {
    Warnings warnings = findings.warnings();
    if (findings.shapes().isEmpty()) {
      throw Refusal.impossible(
          "no-zones",
          ("The file holds no shape. " + String.join(" ", warnings.all())).strip(),
          "Draw the zones as polygons, lines or points, and save the file again.");
    }
    ZoneBuilder builder = new ZoneBuilder(findings, obstacleRadiusMeters, near);
    if (near != null) {
      LocalPlane.check(builder.placement.isLocal() ? Crs.LOCAL : null, near.place(), "near");
    }
    for (Shape shape : findings.shapes()) {
      List<Shape> parts =
          near == null || builder.placement.isLocal() ? null : near.cut(shape).orElse(null);
      if (parts != null && !parts.isEmpty()) {
        warnings.name("Vast zones were cut off at twice radiusMeters", shape.label().quoted());
      }
      Objects.requireNonNullElse(parts, List.of(shape))
          .forEach(part -> builder.add(part, isOverhead));
    }
    return new ImportedZones(builder.placement.geoJson(builder.zones), warnings.all());
  }

  private void add(Shape shape, Predicate<Floor> isOverhead) {
    List<List<Coordinate>> rings = placement.placeLarge(shape);
    Floor floor = shape.label().figures().floor();
    if (near != null
        && near.metersTo(rings, placement) > near.radiusMeters() + zoneShapes.reachMeters(shape)) {
      warnings.skip("distant zone");
    } else if (shape.role() == Role.UNRESTRICTED) {
      leaveOutUnrestricted(shape, warnings);
    } else if (isOverhead.test(floor)) {
      warnings.name(
          "Zones that begin above the flight were left out; a climb or a failsafe return may still enter them",
          shape.label().quoted());
    } else {
      vertices += rings.stream().mapToInt(List::size).sum();
      if (vertices > FileLimits.VERTICES) {
        throw ZoneShapes.tooMany("The file's zones have more than 200,000 vertices.");
      }
      zones.addAll(zoneShapes.of(shape, rings));
      if (floor.meters() > 0) {
        warnings.name(
            "These begin above the ground and are no-fly all the same, unless altitudeMeters, and for a floor above sea level groundMeters, show that the flight stays below",
            shape.label().quoted());
      }
      if (shape.role() == Role.KEEP_IN || shape.role() == Role.FLOWN) {
        warnings.name(
            "Marked as a field or a keep-in fence, but read as no-fly like the rest",
            shape.label().quoted());
      }
    }
  }

  static void leaveOutUnrestricted(Shape zone, Warnings warnings) {
    warnings.name("Geozones of the type NO_RESTRICTION were left out", zone.label().quoted());
  }
}
