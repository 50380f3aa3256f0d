package dev.furrow.sorties.audit;

import dev.furrow.flight.Circuit;
import dev.furrow.flight.Drone;
import dev.furrow.flight.LaunchSite;
import dev.furrow.geometry.Shapes;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.math.Vector2D;

/**
 * A circle that a winged aircraft flies beside its waypoints. Heights count from the take-off.
 *
 * @param ground the place that it serves
 * @param gate where the straight way from there joins it; null if it lies around that place
 * @param top NaN if the gate does not lie under the tour's first or last straight
 */
record Circle(
    Coordinate ground,
    @Nullable Coordinate gate,
    Coordinate centre,
    double radiusMeters,
    double bottom,
    double top) {
  private static final int CHORDS = 48;
  private static final double ROUNDING_METERS = 0.01;

  /** Those of a tour from a circuit or from the air. {@code points} are its waypoints. */
  static List<Circle> of(Drone drone, Coordinate[] points) {
    LaunchSite site = drone.site();
    if (site == null || drone.canHover() || (site.takeOff() == null && site.start() == null)) {
      return List.of();
    }
    Coordinate[] back = CoordinateArrays.copyDeep(points);
    CoordinateArrays.reverse(back);
    return List.of(
        site.takeOff() != null ? of(site.takeOff(), points) : around(points[0], drone),
        site.approach() != null ? of(site.approach(), back) : around(back[0], drone));
  }

  private static Circle around(Coordinate point, Drone drone) {
    return new Circle(point, null, point, drone.motion().circleMeters(), point.z, point.z);
  }

  private static Circle of(Circuit circuit, Coordinate[] outwards) {
    Coordinate gate = circuit.gate();
    LineSegment straight = new LineSegment(outwards[0], gate);
    int leg = 0;
    while (leg + 2 < outwards.length && straight.distance(outwards[leg + 1]) < ROUNDING_METERS) {
      leg++;
    }
    LineSegment above = new LineSegment(outwards[leg], outwards[leg + 1]);
    double top =
        above.distance(gate) < ROUNDING_METERS
            ? above.p0.z + above.segmentFraction(gate) * (above.p1.z - above.p0.z)
            : Double.NaN;
    return new Circle(
        outwards[0],
        gate,
        circuit.centre(),
        Circuit.GAIN * circuit.radiusMeters(),
        circuit.heightMeters(),
        top);
  }

  LineString ring(double height) {
    Coordinate[] ring = new Coordinate[CHORDS + 1];
    for (int i = 0; i <= CHORDS; i++) {
      ring[i] = new Vector2D(radiusMeters, 0).rotate(2 * Math.PI * i / CHORDS).translate(centre);
      ring[i].setZ(height);
    }
    return Shapes.FACTORY.createLineString(ring);
  }
}
