package dev.furrow.formats.boundary.assembly;

import dev.furrow.contract.Crs;
import dev.furrow.contract.ImportedZones;
import dev.furrow.contract.Refusal;
import dev.furrow.formats.boundary.found.Findings;
import dev.furrow.formats.boundary.found.Role;
import dev.furrow.formats.boundary.found.Shape;
import dev.furrow.formats.boundary.found.Warnings;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.distance.DistanceOp;

/** Reads all that a file held as forbidden ground. */
public final class ZoneBuilder {
  /** The surroundings of a place, which is longitude and latitude, or x and y in a local file. */
  public record Near(Coordinate place, double radiusMeters) {}

  private ZoneBuilder() {}

  /** Zones that reach into the surroundings are kept whole. */
  public static ImportedZones build(
      Findings findings, double obstacleRadiusMeters, @Nullable Near near) {
    Warnings warnings = findings.warnings();
    if (findings.shapes().isEmpty()) {
      throw Refusal.impossible(
          "no-zones",
          ("The file holds no shape. " + String.join(" ", warnings.all())).strip(),
          "Draw the zones as polygons, lines or points, and save the file again.");
    }
    Placement placement = new Placement(findings);
    if (near != null) {
      LocalPlane.check(placement.isLocal() ? Crs.LOCAL : null, near.place(), "near");
    }
    ZoneShapes zoneShapes = new ZoneShapes(warnings, placement, obstacleRadiusMeters);
    List<Polygon> zones = new ArrayList<>();
    for (Shape shape : findings.shapes()) {
      List<List<Coordinate>> rings = placement.placeLarge(shape);
      if (near != null
          && metersTo(rings, near.place(), placement)
              > near.radiusMeters() + zoneShapes.reachMeters(shape)) {
        warnings.skip("distant zone");
      } else if (shape.role() == Role.UNRESTRICTED) {
        leaveOutUnrestricted(shape, warnings);
      } else {
        zones.addAll(zoneShapes.of(shape, rings));
        if (shape.role() == Role.KEEP_IN || shape.role() == Role.FLOWN) {
          warnings.name(
              "Marked as a field or a keep-in fence, but read as no-fly like the rest",
              shape.label().quoted());
        }
      }
    }
    return new ImportedZones(placement.geoJson(zones), warnings.all());
  }

  static void leaveOutUnrestricted(Shape zone, Warnings warnings) {
    warnings.name("Geozones of the type NO_RESTRICTION were left out", zone.label().quoted());
  }

  /** To the convex hull, which no repair of the shape exceeds. */
  private static double metersTo(
      List<List<Coordinate>> rings, Coordinate place, Placement placement) {
    Geometry hull =
        Shapes.FACTORY
            .createMultiPointFromCoords(
                rings.stream().flatMap(List::stream).toArray(Coordinate[]::new))
            .convexHull();
    if (hull.isEmpty()) {
      return 0;
    }
    LocalPlane plane = placement.planeAt(place);
    if (!plane.isOnGlobe()) {
      return hull.distance(Shapes.FACTORY.createPoint(place));
    }
    // Found in degrees that are shrunk to equal length: the plane folds zones on the far side.
    double shrink = Math.cos(Math.toRadians(place.y));
    double turns = 360 * Math.rint((hull.getCoordinate().x - place.x) / 360);
    Geometry around =
        LocalPlane.mapped(
            hull, at -> new Coordinate((at.x - turns - place.x) * shrink, at.y - place.y));
    Coordinate nearest =
        DistanceOp.nearestPoints(around, Shapes.FACTORY.createPoint(new Coordinate()))[0];
    return plane.metersFromCentre(
        new Coordinate(place.x + nearest.x / shrink, place.y + nearest.y));
  }
}
