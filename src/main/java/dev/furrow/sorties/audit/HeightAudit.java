package dev.furrow.sorties.audit;

import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Terrain;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.locationtech.jts.algorithm.CGAlgorithms3D;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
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

  private static final int TRACK_STRIDE = 4;

  /** The ground by a runway may be so rough. */
  private static final double ROUGHNESS_METERS = 1.2;

  /** Ground within so many clearances may be the reason for covering from too high. */
  private static final double WALL_CLEARANCES = 1.6;

  /**
   * The heights that hold on a line.
   *
   * @param riseMeters how far it must lie above the job's altitude
   * @param covers whether the tolerance holds upwards too
   */
  private record Allowed(double riseMeters, boolean covers, double doubtMeters) {}

  private final FlightSetup setup;
  private final Terrain terrain;
  private final double stepMeters;
  private final boolean checksTolerance;

  /** The elevation of the ground over which a waypoint at height 0 would be just right. */
  private final double datum;

  HeightAudit(FlightSetup setup, Terrain terrain, Tour tour, boolean checksTolerance) {
    Waypoint home = tour.home();
    datum =
        terrain
                .window()
                .metersAt(Objects.requireNonNull(home.lon()), Objects.requireNonNull(home.lat()))
            - setup.altitudeMeters();
    this.checksTolerance = checksTolerance;
    this.setup = setup;
    this.terrain = terrain;
    stepMeters = Math.min(LONGEST_STEP_METERS, terrain.window().cellMeters() / STEPS_A_CELL);
  }

  /** {@code points} are the tour's waypoints in the plane, with their heights above its home. */
  void check(Tour tour, Coordinate[] points, Replay replay, Drone drone, IntPredicate isFerry) {
    for (int i = 0; i + 1 < points.length; i++) {
      boolean covering = Boolean.TRUE.equals(tour.waypoints().get(i).covering());
      checkLine(
          points[i],
          points[i + 1],
          new Allowed(
              isFerry.test(i) ? setup.ferryRiseMeters() : 0,
              covering && checksTolerance,
              LEG_DOUBT_METERS));
      checkClearance(points[i], points[i + 1], LEG_DOUBT_METERS);
      if (i > 0 && drone.canHover()) {
        checkCorner(replay.track(i));
      } else if (i > 0) {
        checkWingTrack(replay.track(i), covering && checksTolerance);
      }
      double rise = points[i + 1].z - points[i].z;
      double seconds = points[i].distance(points[i + 1]) / drone.speeds().fastest();
      if (!drone.canHover()
          && Math.abs(rise)
              > seconds * (rise > 0 ? drone.speeds().climb() : drone.speeds().descent())
                  + ROUNDING_METERS) {
        throw new AuditFailure("is too steep for a fixed wing", setup.plane().toPlace(points[i]));
      }
    }
  }

  private void checkCorner(Coordinate[] track) {
    for (int k = 1; k < track.length; k++) {
      checkLine(track[k - 1], track[k], new Allowed(0, false, TRACK_DOUBT_METERS));
      if (k % TRACK_STRIDE == 0) {
        checkClearance(track[k], track[k], TRACK_DOUBT_METERS);
      }
    }
  }

  /**
   * The planner only samples the ground beside a leg, so rough ground there is a refusal, and no
   * fault of its own.
   */
  private void checkWingTrack(Coordinate[] track, boolean covers) {
    for (int k = 1; k < track.length; k++) {
      try {
        checkLine(track[k - 1], track[k], new Allowed(0, covers, TRACK_DOUBT_METERS));
        checkClearance(track[k - 1], track[k], TRACK_DOUBT_METERS);
      } catch (AuditFailure offItsHeight) {
        throw setup
            .plane()
            .locate(
                Refusal.impossible(
                        "terrain-too-steep",
                        "Near "
                            + setup.plane().written(setup.plane().toPlace(track[k]))
                            + " the ground is too rough for the track that the autopilot flies beside the legs.",
                        "Raise terrain.toleranceMeters, or fly a copter.")
                    .in("terrain.toleranceMeters"),
                track[k]);
      }
    }
  }

  private void checkLine(Coordinate from, Coordinate to, Allowed allowed) {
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
        if (!holds(lon, lat, wanted, allowed)) {
          checkAround(new Coordinate(lon, lat), wanted, allowed);
        }
      }
    }
  }

  /** {@code wanted} is the ground's elevation for which the flight would be just right. */
  private boolean holds(double lon, double lat, double wanted, Allowed allowed) {
    double tooHigh = wanted - terrain.window().metersAt(lon, lat);
    double most = terrain.toleranceMeters() + ROUNDING_METERS;
    return tooHigh >= allowed.riseMeters - most
        && tooHigh <= setup.heights().ceilingMeters() - setup.altitudeMeters() + ROUNDING_METERS
        && (!allowed.covers
            || tooHigh <= most
            || givesWayToAWall(new Coordinate(lon, lat), wanted));
  }

  /**
   * Whether some ground nearby is too high for a flight within the tolerance, and this one is no
   * higher than that asks.
   */
  private boolean givesWayToAWall(Coordinate place, double wanted) {
    Coordinate point = setup.plane().toPlane(place);
    double reach = WALL_CLEARANCES * terrain.clearanceMeters();
    Envelope cells = new Envelope();
    for (int corner = 0; corner < 4; corner++) {
      cells.expandToInclude(
          cellAt(new Vector2D(reach, reach).rotateByQuarterCircle(corner).translate(point)));
    }
    double top = Double.NEGATIVE_INFINITY;
    for (double column : withCentres(cells.getMinX(), cells.getMaxX())) {
      for (double row : withCentres(cells.getMinY(), cells.getMaxY())) {
        double ground = terrain.window().metersInGrid(column, row);
        top = ground > top ? ground : top;
      }
    }
    double lifted =
        top + terrain.clearanceMeters() - (setup.altitudeMeters() - terrain.toleranceMeters());
    return wanted <= lifted + terrain.toleranceMeters() + ROUNDING_METERS;
  }

  private static double[] withCentres(double from, double to) {
    return DoubleStream.concat(
            DoubleStream.of(from, to),
            DoubleStream.iterate(Math.ceil(from - 0.5) + 0.5, at -> at < to, at -> at + 1))
        .toArray();
  }

  /** Measures from a line to a mesh of the ground around it. */
  private void checkClearance(Coordinate from, Coordinate to, double doubtMeters) {
    double least = terrain.clearanceMeters() - doubtMeters - ROUNDING_METERS;
    double mesh = Math.min(terrain.window().cellMeters(), terrain.clearanceMeters() / 3);
    double length = from.distance(to);
    Vector2D along = length == 0 ? new Vector2D(1, 0) : new Vector2D(from, to).normalize();
    int parts = 1 + (int) (length / STRAIGHT_METERS);
    for (int part = 0; least > 0 && part < parts; part++) {
      Coordinate start = along.multiply(length * part / parts).translate(from);
      Coordinate cell = cellAt(start);
      Vector2D ahead = new Vector2D(cell, cellAt(along.translate(start)));
      Vector2D left = new Vector2D(cell, cellAt(along.rotateByQuarterCircle(1).translate(start)));
      double level = datum + setup.altitudeMeters() + from.z + (to.z - from.z) * part / parts;
      Coordinate near = new Coordinate(0, 0, level);
      Coordinate far = new Coordinate(length / parts, 0, level + (to.z - from.z) / parts);
      double harmless = Math.min(near.z, far.z) - least;
      for (double x = -least; x <= far.x + least; x += mesh) {
        for (double y = -least; y <= least; y += mesh) {
          double ground =
              terrain
                  .window()
                  .metersInGrid(
                      cell.x + x * ahead.getX() + y * left.getX(),
                      cell.y + x * ahead.getY() + y * left.getY());
          if (ground > harmless
              && CGAlgorithms3D.distancePointSegment(new Coordinate(x, y, ground), near, far)
                  < least) {
            throw new AuditFailure("comes too close to the ground", setup.plane().toPlace(start));
          }
        }
      }
    }
  }

  /**
   * The circle at its bottom and its top, and the way between it and the ground, which is level if
   * it ends in a hover.
   */
  void check(Circle circle, boolean hovers) {
    Coordinate[] lowest = circle.ring(circle.bottom()).getCoordinates();
    Coordinate[] highest = circle.ring(circle.top()).getCoordinates();
    for (int i = 1; i < lowest.length; i++) {
      checkClearance(lowest[i - 1], lowest[i], LEG_DOUBT_METERS);
      checkLine(
          highest[i - 1],
          highest[i],
          new Allowed(Double.NEGATIVE_INFINITY, false, TRACK_DOUBT_METERS));
    }
    if (circle.gate() != null) {
      Coordinate cell = cellAt(circle.ground());
      double foot =
          hovers
              ? circle.bottom()
              : terrain.window().metersInGrid(cell.x, cell.y) - datum - setup.altitudeMeters();
      checkLine(
          new Coordinate(circle.ground().x, circle.ground().y, foot),
          new Coordinate(circle.gate().x, circle.gate().y, circle.bottom()),
          new Allowed(
              terrain.toleranceMeters()
                  - setup.altitudeMeters()
                  + (hovers ? terrain.clearanceMeters() : 0)
                  - ROUGHNESS_METERS,
              false,
              TRACK_DOUBT_METERS));
    }
  }

  private Coordinate cellAt(Coordinate point) {
    Coordinate place = setup.plane().toPlace(point);
    return new Coordinate(
        terrain.window().column(place.x, place.y), terrain.window().row(place.x, place.y));
  }

  /** Beside a wall, the doubt about a place is worth metres of height. */
  private void checkAround(Coordinate place, double wanted, Allowed allowed) {
    Coordinate point = setup.plane().toPlane(place);
    for (int degrees = 0; degrees < 360; degrees += 30) {
      Coordinate beside =
          setup
              .plane()
              .toPlace(
                  new Vector2D(allowed.doubtMeters, 0)
                      .rotate(Math.toRadians(degrees))
                      .translate(point));
      if (holds(beside.x, beside.y, wanted, allowed)) {
        return;
      }
    }
    double tooHigh = wanted - terrain.window().metersAt(place.x, place.y);
    if (Double.isNaN(tooHigh)) {
      throw terrain.unknownAt(point, "The flight");
    }
    throw new AuditFailure(String.format(Locale.ROOT, "is %+.2f m off its height", tooHigh), place);
  }
}
