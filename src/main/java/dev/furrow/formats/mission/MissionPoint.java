package dev.furrow.formats.mission;

import dev.furrow.contract.Waypoint;
import dev.furrow.contract.WaypointBuilder;
import java.util.List;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A waypoint of a mission.
 *
 * @param altitudeMeters above the take-off
 * @param covering whether the leg that starts here covers
 * @param stop whether the vehicle comes to rest here
 * @param photo one shot on arrival
 * @param pixel its place in the lattice of a grid
 */
record MissionPoint(
    double lat,
    double lon,
    double altitudeMeters,
    boolean covering,
    boolean stop,
    @Nullable Photo photo,
    @Nullable Coordinate pixel) {

  /** Without a heading, the camera faces the way that the vehicle flies. */
  record Photo(@Nullable Double headingDegrees) {}

  MissionPoint doing(boolean nowCovering, @Nullable Photo nowPhoto) {
    return new MissionPoint(lat, lon, altitudeMeters, nowCovering, stop, nowPhoto, pixel);
  }

  MissionPoint stopping(boolean nowStop) {
    return new MissionPoint(lat, lon, altitudeMeters, covering, nowStop, photo, pixel);
  }

  MissionPoint atAltitude(double meters) {
    return new MissionPoint(lat, lon, meters, covering, stop, photo, null);
  }

  /** Which way the vehicle must face on arrival, clockwise from north, if that matters. */
  @Nullable Double headingDegrees() {
    return photo == null ? null : photo.headingDegrees();
  }

  Waypoint waypoint(@Nullable Double groundElevationMeters) {
    return WaypointBuilder.builder()
        .lat(lat)
        .lon(lon)
        .altitudeMeters(altitudeMeters)
        .covering(covering)
        .stop(stop)
        .groundElevationMeters(groundElevationMeters)
        .build();
  }

  /** Longitude and latitude. */
  Coordinate place() {
    return new Coordinate(lon, lat);
  }

  /** The first of some points from an index on that lies at its place, or -1. */
  int indexIn(List<MissionPoint> points, int from) {
    return IntStream.range(from, points.size())
        .filter(i -> points.get(i).place().equals2D(place()))
        .findFirst()
        .orElse(-1);
  }

  double metersTo(MissionPoint other) {
    return Math.hypot(lineTo(other).s12, other.altitudeMeters - altitudeMeters);
  }

  /** From 0 to 360, clockwise from north. */
  double courseDegreesTo(MissionPoint other) {
    return (lineTo(other).azi1 + 360) % 360;
  }

  /** A point on the leg from here, with nothing to do at it. */
  MissionPoint towards(MissionPoint other, double share) {
    GeodesicData leg = lineTo(other);
    GeodesicData at = Geodesic.WGS84.Direct(lat, lon, leg.azi1, share * leg.s12);
    double altitude = altitudeMeters + share * (other.altitudeMeters - altitudeMeters);
    Coordinate between =
        pixel == null || other.pixel == null
            ? null
            : new Coordinate(
                pixel.x + share * (other.pixel.x - pixel.x),
                pixel.y + share * (other.pixel.y - pixel.y),
                pixel.z + share * (other.pixel.z - pixel.z));
    return new MissionPoint(at.lat2, at.lon2, altitude, covering, false, null, between);
  }

  MissionPoint moved(double courseDegrees, double meters) {
    GeodesicData at = Geodesic.WGS84.Direct(lat, lon, courseDegrees, meters);
    return new MissionPoint(at.lat2, at.lon2, altitudeMeters, false, false, null, null);
  }

  private GeodesicData lineTo(MissionPoint other) {
    return Geodesic.WGS84.Inverse(lat, lon, other.lat, other.lon);
  }
}
