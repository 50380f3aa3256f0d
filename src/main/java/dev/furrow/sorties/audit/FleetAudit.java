package dev.furrow.sorties.audit;

import dev.furrow.contract.Tour;
import dev.furrow.flight.FlightSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.math.Vector3D;

/**
 * The independent check that vehicles keep apart. It reads the waypoints as the client will, and
 * measures between all legs and {@link Replay} tracks of two vehicles, above sea level where the
 * ground is known.
 */
public final class FleetAudit {
  /** Within this distance of a home, paths may meet. */
  public static final double HOME_ZONE_METERS = 30;

  private record Stretch(int vehicle, Coordinate from, Coordinate to) {}

  private final FlightSetup setup;
  private final List<Coordinate> homes;
  private final List<Stretch> stretches = new ArrayList<>();

  private FleetAudit(FlightSetup setup) {
    this.setup = setup;
    homes = setup.homes().stream().distinct().toList();
  }

  /** Throws an {@link AuditFailure} if two vehicles can come closer than this. */
  public static void check(FlightSetup setup, List<Tour> tours, double separationMeters) {
    FleetAudit audit = new FleetAudit(setup);
    tours.forEach(audit::read);
    audit.compare(separationMeters);
  }

  private void read(Tour tour) {
    FlightAudit reader = new FlightAudit(setup);
    int vehicle = Objects.requireNonNull(tour.vehicle());
    double homeElevation =
        Objects.requireNonNullElse(tour.waypoints().get(0).groundElevationMeters(), 0.0);
    Coordinate[] points = reader.points(tour);
    Replay replay = reader.replay(tour);
    add(vehicle, points, homeElevation);
    for (int i = 1; i + 1 < points.length; i++) {
      add(vehicle, replay.track(i), homeElevation);
    }
    for (Circle circle : Circle.of(reader.drone(tour), points)) {
      add(vehicle, circle.ring(circle.top()).getCoordinates(), homeElevation);
    }
  }

  private void add(int vehicle, Coordinate[] line, double homeElevation) {
    for (int i = 1; i < line.length; i++) {
      Coordinate from = new Coordinate(line[i - 1].x, line[i - 1].y, line[i - 1].z + homeElevation);
      Coordinate to = new Coordinate(line[i].x, line[i].y, line[i].z + homeElevation);
      addAwayFromHomes(new Stretch(vehicle, from, to));
    }
  }

  /** Halves a stretch until each piece is on one side of every zone's rim, or a millimetre long. */
  private void addAwayFromHomes(Stretch stretch) {
    LineSegment below = new LineSegment(stretch.from, stretch.to);
    if (homes.stream().allMatch(home -> below.distance(home) > HOME_ZONE_METERS)) {
      stretches.add(stretch);
    } else if (below.getLength() > 1e-3
        && homes.stream()
            .noneMatch(
                home ->
                    Math.max(home.distance(below.p0), home.distance(below.p1))
                        <= HOME_ZONE_METERS)) {
      Coordinate middle = below.midPoint();
      middle.setZ((stretch.from.z + stretch.to.z) / 2);
      addAwayFromHomes(new Stretch(stretch.vehicle, stretch.from, middle));
      addAwayFromHomes(new Stretch(stretch.vehicle, middle, stretch.to));
    }
  }

  private void compare(double separationMeters) {
    Map<Integer, STRtree> byVehicle = new TreeMap<>();
    for (Stretch stretch : stretches) {
      byVehicle
          .computeIfAbsent(stretch.vehicle, vehicle -> new STRtree())
          .insert(new Envelope(stretch.from, stretch.to), stretch);
    }
    for (Stretch own : stretches) {
      Envelope around = new Envelope(own.from, own.to);
      around.expandBy(separationMeters);
      byVehicle.forEach(
          (vehicle, index) -> {
            if (vehicle < own.vehicle) {
              index.query(around, other -> require(own, (Stretch) other, separationMeters));
            }
          });
    }
  }

  private void require(Stretch a, Stretch b, double separationMeters) {
    double meters = meters(a, b);
    if (meters < separationMeters) {
      throw new AuditFailure(
          String.format(
              Locale.ROOT,
              "of vehicle %d comes within %.2f m of vehicle %d",
              a.vehicle,
              meters,
              b.vehicle),
          setup.plane().toPlace(a.from));
    }
  }

  /** The nearest points are an end of one stretch, or the feet of the common perpendicular. */
  private static double meters(Stretch a, Stretch b) {
    double least =
        Math.min(
            Math.min(meters(a.from, b), meters(a.to, b)),
            Math.min(meters(b.from, a), meters(b.to, a)));
    Vector3D u = new Vector3D(a.from, a.to);
    Vector3D v = new Vector3D(b.from, b.to);
    Vector3D apart = new Vector3D(b.from, a.from);
    double determinant = u.dot(u) * v.dot(v) - u.dot(v) * u.dot(v);
    double share = (u.dot(v) * v.dot(apart) - v.dot(v) * u.dot(apart)) / determinant;
    return share > 0 && share < 1 ? Math.min(least, meters(at(a, share), b)) : least;
  }

  private static double meters(Coordinate point, Stretch stretch) {
    Vector3D along = new Vector3D(stretch.from, stretch.to);
    double share = along.dot(new Vector3D(stretch.from, point)) / along.dot(along);
    return point.distance3D(at(stretch, share > 0 ? Math.min(1, share) : 0));
  }

  private static Coordinate at(Stretch stretch, double share) {
    Coordinate from = stretch.from;
    Coordinate to = stretch.to;
    return new Coordinate(
        from.x + share * (to.x - from.x),
        from.y + share * (to.y - from.y),
        from.z + share * (to.z - from.z));
  }
}
