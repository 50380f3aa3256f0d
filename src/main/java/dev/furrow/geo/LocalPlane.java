package dev.furrow.geo;

import dev.furrow.contract.Crs;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Waypoint;
import dev.furrow.run.Abort;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The plane that a job is planned in: metres, with x to the east and y to the north of its centre.
 *
 * <p>On the globe it is the azimuthal equidistant projection of the WGS84 ellipsoid, which has no
 * trouble with the poles or the antimeridian. For {@code crs: local} it is the identity. A
 * <em>place</em> is a coordinate as the request writes it: lon, lat or x, y.
 */
public final class LocalPlane {
  /** Within this distance of the centre, lengths are true to 0.02 %. */
  public static final double REACH_METERS = 200_000;

  public static final LocalPlane IDENTITY = new LocalPlane(false, new Coordinate(0, 0));

  /** Holds any national grid, and leaves doubles a precision of a few nanometres. */
  private static final double LARGEST_LOCAL_METERS = 2e7;

  private final boolean onGlobe;
  private final Coordinate centre;

  private LocalPlane(boolean onGlobe, Coordinate centre) {
    this.onGlobe = onGlobe;
    this.centre = centre;
  }

  /**
   * A plane in the middle of at least one place. An absent {@code crs} is WGS84.
   *
   * @throws Refusal if a place is not on the globe, or is too far from the others
   */
  public static LocalPlane around(@Nullable Crs crs, List<Coordinate> places, String path) {
    if (crs == Crs.LOCAL) {
      places.forEach(place -> IDENTITY.check(place, path));
      return IDENTITY;
    }
    LocalPlane first = new LocalPlane(true, places.get(0));
    Envelope extent = new Envelope();
    places.forEach(place -> extent.expandToInclude(first.toPlane(first.check(place, path))));
    LocalPlane plane = new LocalPlane(true, first.toPlace(extent.centre()));
    if (extent.getDiameter() > REACH_METERS) {
      places.forEach(place -> plane.toPlaneNearby(place, path));
    }
    return plane;
  }

  public static LocalPlane centredOn(Coordinate place) {
    return new LocalPlane(true, place);
  }

  /** Refuses a place that does not exist. */
  public static void check(@Nullable Crs crs, Coordinate place, String path) {
    new LocalPlane(crs != Crs.LOCAL, place).check(place, path);
  }

  public boolean isOnGlobe() {
    return onGlobe;
  }

  /** Returns the place, or refuses one that does not exist. */
  public Coordinate check(Coordinate place, String path) {
    if (onGlobe && !(Math.abs(place.x) <= 360 && Math.abs(place.y) <= 90)) {
      throw Refusal.impossible(
              "not-on-globe",
              "Longitude " + place.x + ", latitude " + place.y + " is not on the globe.",
              "Write longitude first and latitude (-90 to 90) second. For metres, set crs to local.")
          .in(path)
          .at(place.x, place.y);
    }
    if (!(Math.max(Math.abs(place.x), Math.abs(place.y)) <= LARGEST_LOCAL_METERS)) {
      throw Refusal.impossible(
              "out-of-range",
              path + " has a coordinate that is too large.",
              "Give x and y in metres, within 20,000 km of the origin.")
          .in(path)
          .at(place.x, place.y);
    }
    return place;
  }

  /**
   * Projects a place that is to be flown to, and refuses it where the plane is not true to scale.
   */
  public Coordinate toPlaneNearby(Coordinate place, String path) {
    Coordinate point = toPlane(check(place, path));
    double meters = Math.hypot(point.x, point.y);
    if (onGlobe && meters > REACH_METERS) {
      throw Refusal.impossible(
              "extent-too-large",
              String.format(
                  Locale.ROOT,
                  "%s reaches %.0f km from the middle of the job; the limit is %.0f km.",
                  path,
                  meters / 1000,
                  REACH_METERS / 1000),
              "Check that latitude and longitude are not swapped, or split the job."
                  + " For coordinates in metres, set crs to local.")
          .in(path)
          .at(place.x, place.y);
    }
    return point;
  }

  public Coordinate toPlane(Coordinate place) {
    Abort.checkpoint();
    if (!onGlobe) {
      return new Coordinate(place.x, place.y);
    }
    GeodesicData line = lineTo(place);
    double azimuth = Math.toRadians(line.azi1);
    return new Coordinate(line.s12 * Math.sin(azimuth), line.s12 * Math.cos(azimuth));
  }

  /** With the waypoint's altitude as z, or 0. */
  public Coordinate toPlane(Waypoint waypoint) {
    Number x = Objects.requireNonNull(isOnGlobe() ? waypoint.lon() : waypoint.x());
    Number y = Objects.requireNonNull(isOnGlobe() ? waypoint.lat() : waypoint.y());
    Coordinate point = toPlane(new Coordinate(x.doubleValue(), y.doubleValue()));
    point.setZ(Objects.requireNonNullElse(waypoint.altitudeMeters(), 0.0));
    return point;
  }

  /** The place of a point of the plane, rounded to nine decimals: 0.1 mm on the globe. */
  public Coordinate toPlace(Coordinate point) {
    Abort.checkpoint();
    if (!onGlobe) {
      return new Coordinate(round(point.x, 1e9), round(point.y, 1e9));
    }
    double azimuth = Math.toDegrees(Math.atan2(point.x, point.y));
    GeodesicData line =
        Geodesic.WGS84.Direct(centre.y, centre.x, azimuth, Math.hypot(point.x, point.y));
    return new Coordinate(round(line.lon2, 1e9), round(line.lat2, 1e9));
  }

  /** The geometry in the request's coordinates. Across the antimeridian, longitudes jump. */
  public Geometry toPlaces(Geometry geometry) {
    return mapped(geometry, this::toPlace);
  }

  /** How far true north at a point lies clockwise of the y axis. */
  public double northDegreesAt(Coordinate point) {
    if (!onGlobe) {
      return 0;
    }
    GeodesicData line = lineTo(toPlace(point));
    return Math.IEEEremainder(line.azi1 - line.azi2, 360);
  }

  /**
   * How far flights stay off every border, so that rounding cannot carry a waypoint across it.
   * Mission files keep seven decimals of a degree, which is about a centimetre.
   */
  public double marginMeters() {
    return onGlobe ? 0.02 : 1e-4;
  }

  /** Adds the place of a point of the plane to a refusal. */
  public Refusal locate(Refusal refusal, Coordinate point) {
    Coordinate place = toPlace(point);
    return refusal.at(place.x, place.y);
  }

  public double metersFromCentre(Coordinate place) {
    return lineTo(place).s12;
  }

  /** The same place, with its longitude within 180° of the centre's. */
  Coordinate unwrapped(Coordinate place) {
    return new Coordinate(place.x - 360 * Math.rint((place.x - centre.x) / 360), place.y);
  }

  public static Geometry mapped(Geometry geometry, Function<Coordinate, Coordinate> mapping) {
    Geometry copy = geometry.copy();
    copy.apply(
        new CoordinateSequenceFilter() {
          @Override
          public void filter(CoordinateSequence sequence, int i) {
            Coordinate image = mapping.apply(sequence.getCoordinate(i));
            sequence.setOrdinate(i, CoordinateSequence.X, image.x);
            sequence.setOrdinate(i, CoordinateSequence.Y, image.y);
          }

          @Override
          public boolean isDone() {
            return false;
          }

          @Override
          public boolean isGeometryChanged() {
            return true;
          }
        });
    return copy;
  }

  private GeodesicData lineTo(Coordinate place) {
    return Geodesic.WGS84.Inverse(
        centre.y, centre.x, place.y, place.x, GeodesicMask.DISTANCE | GeodesicMask.AZIMUTH);
  }

  private static double round(double value, double scale) {
    return Math.rint(value * scale) / scale + 0.0;
  }

  /** A place, as a message names it. */
  public String written(Coordinate place) {
    return String.format(
        Locale.ROOT, isOnGlobe() ? "lon %.6f, lat %.6f" : "x %.2f, y %.2f", place.x, place.y);
  }
}
