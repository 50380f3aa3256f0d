package dev.furrow.sorties;

import dev.furrow.contract.Refusal;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Terrain;
import dev.furrow.geo.LocalPlane;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** How the corners of a route are written as waypoints. */
public interface Notation {
  /** The corners that a client reads from the waypoints of a flight. */
  default List<Corner> rounded(List<Corner> corners, @Nullable Coordinate launchedFrom) {
    return corners;
  }

  /** A corner of a flight whose heights count from {@code home}. */
  Waypoint waypoint(Corner corner, Coordinate home);

  /**
   * Where a client's waypoint lies, with the sensor off. Throws a {@link Refusal} if it is no
   * place.
   *
   * @param home null for the first waypoint of a flight that takes off below it
   */
  Corner read(Waypoint waypoint, @Nullable Coordinate home, String path);

  /** Longitude and latitude, or x and y. */
  record Places(FlightSetup setup) implements Notation {
    @Override
    public List<Corner> rounded(List<Corner> corners, @Nullable Coordinate launchedFrom) {
      Coordinate home = Objects.requireNonNullElse(launchedFrom, rounded(corners.get(0).point()));
      return corners.stream()
          .map(
              corner -> {
                Coordinate point = rounded(corner.point());
                double z =
                    setup.terrain() == null
                        ? corner.z()
                        : z(toMillimeters(setup.metersAbove(home, corner)), home);
                return corner.movedTo(point.x, point.y, z);
              })
          .toList();
    }

    private Coordinate rounded(Coordinate point) {
      return setup.plane().toPlane(setup.plane().toPlace(point));
    }

    private double z(double altitudeMeters, Coordinate ground) {
      return altitudeMeters - setup.metersAbove(ground, Corner.inTransit(ground));
    }

    @Override
    public Corner read(Waypoint waypoint, @Nullable Coordinate home, String path) {
      LocalPlane plane = setup.plane();
      Coordinate point =
          rounded(
              plane.toPlaneNearby(
                  FlightSetup.place(waypoint.position(), plane.isOnGlobe(), path), path));
      Double meters = waypoint.altitudeMeters();
      // Without an altitude, it lies at the job's above its own ground.
      double z =
          meters == null
              ? z(setup.altitudeMeters(), point)
              : z(meters, Objects.requireNonNullElse(home, point));
      return new Corner(point.x, point.y, z, false);
    }

    @Override
    public Waypoint waypoint(Corner corner, Coordinate home) {
      Terrain terrain = setup.terrain();
      Coordinate place = setup.plane().toPlace(corner.point());
      boolean onGlobe = setup.plane().isOnGlobe();
      Corner.Crossing crossing = corner.crossing();
      return new Waypoint(
          onGlobe ? null : place.x,
          onGlobe ? null : place.y,
          null,
          onGlobe ? place.y : null,
          onGlobe ? place.x : null,
          terrain == null
              ? setup.altitudeMeters() + corner.z()
              : toMillimeters(setup.metersAbove(home, corner)),
          corner.covering(),
          crossing == null ? null : crossing.point(),
          crossing == null ? null : crossing.bearingDegrees(),
          corner.stop() ? true : null,
          terrain == null ? null : toMillimeters(terrain.elevationAt(corner.x(), corner.y())));
    }

    private static double toMillimeters(double meters) {
      return Math.rint(1000 * meters) / 1000 + 0.0;
    }
  }
}
