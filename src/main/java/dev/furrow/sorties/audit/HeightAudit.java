package dev.furrow.sorties.audit;

import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Terrain;
import java.util.Locale;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;

/**
 * The independent check of a tour's heights. It steps along the legs and the replayed corners in
 * longitude and latitude, and asks the elevation model itself. It uses no section, band or mesh of
 * the planner.
 */
final class HeightAudit {
  private static final double STEPS_A_CELL = 3;
  private static final double LONGEST_STEP_METERS = 3;

  /** Over this distance, a straight leg is straight in longitude and latitude too. */
  private static final double STRAIGHT_METERS = 50;

  /** Between the waypoints, a place is known this well on a leg, and on the track past a corner. */
  private static final double LEG_DOUBT_METERS = 0.01;

  private static final double TRACK_DOUBT_METERS = 0.6;
  private static final double ROUNDING_METERS = 0.01;

  private final FlightSetup setup;
  private final Terrain terrain;
  private final double stepMeters;
  private final boolean checksCeiling;

  HeightAudit(FlightSetup setup, Terrain terrain, boolean checksCeiling) {
    this.checksCeiling = checksCeiling;
    this.setup = setup;
    this.terrain = terrain;
    stepMeters = Math.min(LONGEST_STEP_METERS, terrain.window().cellMeters() / STEPS_A_CELL);
  }

  /**
   * {@code points} are the tour's waypoints in the plane, with their heights above the first one's
   * ground.
   */
  void check(Tour tour, Coordinate[] points, Replay replay, Drone drone) {
    Waypoint home = tour.waypoints().get(0);
    double datum =
        terrain
                .window()
                .metersAt(Objects.requireNonNull(home.lon()), Objects.requireNonNull(home.lat()))
            - setup.altitudeMeters();
    for (int i = 0; i + 1 < points.length; i++) {
      boolean covering = Boolean.TRUE.equals(tour.waypoints().get(i).covering());
      checkLine(points[i], points[i + 1], datum, covering && checksCeiling, LEG_DOUBT_METERS);
      Coordinate[] track = i == 0 ? new Coordinate[0] : replay.track(i);
      for (int k = 1; k < track.length; k++) {
        checkLine(track[k - 1], track[k], datum, false, TRACK_DOUBT_METERS);
      }
      double rise = points[i + 1].z - points[i].z;
      double seconds = points[i].distance(points[i + 1]) / drone.speeds().fastest();
      if (!drone.canHover()
          && Math.abs(rise)
              > seconds * (rise > 0 ? drone.speeds().climb() : drone.speeds().descent())
                  + ROUNDING_METERS) {
        throw invalid("is too steep for a fixed wing", setup.plane().toPlace(points[i]));
      }
    }
  }

  private void checkLine(
      Coordinate from, Coordinate to, double datum, boolean hasCeiling, double doubtMeters) {
    LineSegment line = new LineSegment(from, to);
    int parts = 1 + (int) (line.getLength() / STRAIGHT_METERS);
    int steps = 1 + (int) (line.getLength() / parts / stepMeters);
    Coordinate end = setup.plane().toPlace(from);
    for (int part = 0; part < parts; part++) {
      Coordinate start = end;
      end = setup.plane().toPlace(line.pointAlong((part + 1.0) / parts));
      double east = Math.IEEEremainder(end.x - start.x, 360);
      for (int step = 0; step <= steps; step++) {
        double share = (double) step / steps;
        double lon = start.x + share * east;
        double lat = start.y + share * (end.y - start.y);
        double wanted = datum + from.z + (part + share) / parts * (to.z - from.z);
        if (!holds(lon, lat, wanted, hasCeiling)) {
          checkAround(new Coordinate(lon, lat), wanted, hasCeiling, doubtMeters);
        }
      }
    }
  }

  /** {@code wanted} is the ground's elevation for which the flight would be just right. */
  private boolean holds(double lon, double lat, double wanted, boolean hasCeiling) {
    double tooHigh = wanted - terrain.window().metersAt(lon, lat);
    double most = terrain.toleranceMeters() + ROUNDING_METERS;
    return tooHigh >= -most && (!hasCeiling || tooHigh <= most);
  }

  /** Beside a wall, the doubt about a place is worth metres of height. */
  private void checkAround(
      Coordinate place, double wanted, boolean hasCeiling, double doubtMeters) {
    Coordinate point = setup.plane().toPlane(place);
    for (int degrees = 0; degrees < 360; degrees += 30) {
      Coordinate beside =
          setup
              .plane()
              .toPlace(
                  new Vector2D(doubtMeters, 0).rotate(Math.toRadians(degrees)).translate(point));
      if (holds(beside.x, beside.y, wanted, hasCeiling)) {
        return;
      }
    }
    double tooHigh = wanted - terrain.window().metersAt(place.x, place.y);
    if (Double.isNaN(tooHigh)) {
      throw terrain.unknownAt(point, "The flight");
    }
    throw invalid(String.format(Locale.ROOT, "is %+.2f m off its height", tooHigh), place);
  }

  private static IllegalStateException invalid(String fault, Coordinate place) {
    return new IllegalStateException("Invalid answer: a flight " + fault + " at " + place);
  }
}
