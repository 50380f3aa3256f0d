package dev.furrow.planning.field.fleet;

import dev.furrow.airspace.Airspace;
import dev.furrow.contract.PolygonArea;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.Gaps;
import dev.furrow.planning.field.model.ReachableGround;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * One drone's part of a job. Its airspace keeps half the separation from the seams of its strip,
 * and a strip is convex, so the track cannot cut a corner out of it.
 *
 * @param drone an index into the fleet
 * @param job the job for this drone alone, in that airspace
 */
public record Territory(
    int drone, FieldJob job, ReachableGround reach, Line direction, Strips.Strip room) {
  /** Seams may leave open this share of what may stay open, or of the widest gap. */
  private static final double SEAM_SHARE = 0.7;

  private static final double ROUNDING_METERS = 0.02;

  /** The territories of a layout, or null if too much ground lies too near its seams. */
  static @Nullable List<Territory> of(
      FieldJob job, ReachableGround reach, Strips.Allotment layout, Separation separation) {
    double inset = layout.strips().size() == 1 ? 0 : separation.seamMeters() / 2;
    Line direction = layout.direction();
    List<Territory> parts = new ArrayList<>();
    for (Strips.Strip strip : layout.strips()) {
      Strips.Strip room = new Strips.Strip(strip.drone(), strip.from() + inset, strip.to() - inset);
      if (room.from() < room.to()) {
        Geometry lanes = Shapes.intersection(reach.laneSpace(), polygon(job, direction, room));
        Geometry ground =
            Shapes.intersection(
                polygon(job, direction, strip), ReachableGround.coverableFrom(lanes, job));
        parts.add(new Territory(strip.drone(), job, reach.within(ground, lanes), direction, room));
      }
    }
    parts.removeIf(part -> part.reach.zones().isEmpty());
    Geometry kept = PlanePolygons.union(parts.stream().map(part -> part.reach.required()).toList());
    double lost = Math.max(0, reach.required().getArea() - kept.getArea());
    double hole =
        Double.isFinite(job.gapMeters())
            ? Gaps.widestMeters(PlanePolygons.difference(reach.inner(), kept))
            : 0;
    double slack = reach.slackSquareMeters(job);
    if (parts.isEmpty() || lost > SEAM_SHARE * slack || hole > SEAM_SHARE * job.gapMeters()) {
      return null;
    }
    double minCoverage = slack == 0 ? job.minCoverage() : 1 - job.slackShare() * (1 - lost / slack);
    // A gap across a seam is as wide as what both sides leave open together.
    double gap = parts.size() == 1 ? job.maxGapMeters() : (job.gapMeters() - hole) / 2;
    return parts.stream()
        .map(part -> part.confined(Math.max(minCoverage, job.minCoverage()), gap))
        .toList();
  }

  private Territory confined(double minCoverage, double maxGapMeters) {
    Airspace own =
        job.airspace()
            .with(job.setup().withDrones(List.of(job.setup().drones().get(drone))))
            .confinedTo(polygon(job, direction, room));
    // The lines of a pattern keep one bearing over all strips.
    Line lines =
        job.direction() != null || job.kind().pattern() == PolygonArea.Pattern.FREE
            ? job.direction()
            : direction;
    return new Territory(
        drone, job.in(own, minCoverage, maxGapMeters, lines), reach, direction, room);
  }

  private static Geometry polygon(FieldJob job, Line direction, Strips.Strip strip) {
    double[] frame = Convex.of(job.airspace().openSpace().region().getEnvelopeInternal());
    Line middle = direction.shiftedLeft((strip.from() + strip.to()) / 2);
    return Shapes.FACTORY.createPolygon(
        Shapes.closedRing(
            middle.band(middle.first(frame), middle.last(frame), (strip.to() - strip.from()) / 2)));
  }

  Drone vehicle() {
    return job.setup().drones().get(0);
  }

  /** Whether a corner is far enough from the seams. */
  boolean holds(Corner corner) {
    double left = direction.leftOf(corner.x(), corner.y());
    return left >= room.from() - ROUNDING_METERS && left <= room.to() + ROUNDING_METERS;
  }

  /** How far the drone flies across the strips to its own. */
  double metersFromHome() {
    Coordinate home = Objects.requireNonNull(vehicle().home());
    double left = direction.leftOf(home.x, home.y);
    return Math.max(0, Math.max(room.from() - left, left - room.to()));
  }
}
