package dev.furrow.flight;

import dev.furrow.contract.Position;
import dev.furrow.contract.Tour;
import dev.furrow.geo.LocalPlane;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * How a winged aircraft gets between the ground and its route: straight between a place on the
 * ground and the gate, and up or down on a circle that touches that line there.
 *
 * @param heightMeters above the take-off, at the gate and the bottom of the circle
 */
public record Circuit(Coordinate gate, Coordinate centre, double heightMeters) {
  /**
   * An autopilot flies a circle that it joins on a tangent up to so much wider than it is asked to.
   */
  public static final double GAIN = 1.25;

  /** Leaving the circle takes so much of the line. */
  public static final double EXIT_RADII = 0.15;

  public static @Nullable Circuit read(Tour.@Nullable Circuit written, LocalPlane plane) {
    return written == null
        ? null
        : new Circuit(
            plane.toPlane(place(written.gate(), plane)),
            plane.toPlane(place(written.circleCenter(), plane)),
            written.heightMeters());
  }

  public double radiusMeters() {
    return gate.distance(centre);
  }

  /** Where a route may start to turn, heading away from the ground. */
  public Pose beyond(Coordinate ground) {
    return new Pose(gate.x, gate.y, Math.atan2(gate.y - ground.y, gate.x - ground.x))
        .ahead(EXIT_RADII * radiusMeters());
  }

  /** Its straight part is flown from one point to the other. */
  public Tour.Circuit written(Coordinate from, Coordinate to, LocalPlane plane) {
    double course =
        Math.toDegrees(Math.atan2(to.x - from.x, to.y - from.y)) - plane.northDegreesAt(from);
    return new Tour.Circuit(
        position(gate, plane),
        position(centre, plane),
        heightMeters,
        Math.floorMod(Math.round(course), 360));
  }

  private static Coordinate place(Position position, LocalPlane plane) {
    return FlightSetup.place(position, plane.isOnGlobe(), "circuit");
  }

  private static Position position(Coordinate point, LocalPlane plane) {
    Coordinate place = plane.toPlace(point);
    return plane.isOnGlobe()
        ? new Position(place.y, place.x, null, null)
        : new Position(null, null, place.x, place.y);
  }
}
