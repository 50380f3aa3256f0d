package dev.furrow.planning.field.fleet;

import dev.furrow.flight.Drone;
import dev.furrow.flight.Prices;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition;
import dev.furrow.planning.field.model.FieldJob;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Divides ground into parallel strips, one for each drone, so that the last should land early.
 *
 * <p>The ground is ruled into lanes, and drones take runs of them in the order in which their homes
 * lie across the lanes, so that no two need to pass over each other. Each takes what it can fly by
 * a common deadline, which is found by bisection. A strip is a whole number of swaths wide, and so
 * wastes no lane. The times are estimates, for choosing among directions.
 */
final class Strips {
  /** Beyond this, one lane stands for several. */
  private static final int MOST_LANES = 400;

  private static final int BISECTIONS = 14;

  /** Half the width in which a fixed wing can turn round, in the radii of its arcs. */
  static final double CIRCLE_RADII = 1.1;

  /** The ground between two distances to the left of a direction. */
  record Strip(int drone, double from, double to) {}

  /** {@code seconds} is the estimate of the last landing. */
  record Allotment(Line direction, List<Strip> strips, double seconds) {}

  private record RowWork(double meters, int pieces, Coordinate start, Coordinate end) {}

  private final FieldJob job;
  private final Line direction;
  private final Separation separation;
  private final List<RowWork> lanes = new ArrayList<>();
  private final int swathsALane;
  private final double rightmost;
  private final double leftmost;

  /** {@code hull} is the convex hull of the ground. */
  Strips(FieldJob job, Partition ground, double[] hull, Line direction, Separation separation) {
    this.job = job;
    this.direction = direction;
    this.separation = separation;
    rightmost = direction.leastLeft(hull);
    leftmost = direction.mostLeft(hull);
    swathsALane =
        (int) Math.max(1, Math.ceil((leftmost - rightmost) / job.widthMeters() / MOST_LANES));
    double pitch = swathsALane * job.widthMeters();
    for (double from = rightmost;
        from < leftmost - 1e-3 * pitch || lanes.isEmpty();
        from += pitch) {
      Line line = direction.shiftedLeft((from + Math.min(leftmost, from + pitch)) / 2);
      double[] ends = ground.stretches(line, direction.first(hull) - 1, direction.last(hull) + 1);
      double meters = 0;
      for (int i = 0; i < ends.length; i += 2) {
        meters += ends[i + 1] - ends[i];
      }
      double first = ends.length == 0 ? 0 : ends[0];
      double last = ends.length == 0 ? 0 : ends[ends.length - 1];
      lanes.add(
          new RowWork(
              meters,
              ends.length / 2,
              new Coordinate(line.x(first), line.y(first)),
              new Coordinate(line.x(last), line.y(last))));
    }
  }

  /**
   * The layout for some of the job's drones, or null if their batteries seem too small for it.
   *
   * @param paces for each drone of the job, its true time over the estimate
   * @param betweenFields whether seams may run only where there is no ground
   */
  @Nullable Allotment layout(
      List<Integer> drones, IntToDoubleFunction paces, boolean betweenFields) {
    List<Integer> order =
        drones.stream()
            .sorted(
                Comparator.comparingDouble(drone -> direction.leftOf(home(drone).x, home(drone).y)))
            .toList();
    Allotment best = fill(order, paces, betweenFields, Double.MAX_VALUE);
    double tooEarly = 0;
    for (int i = 0; best != null && i < BISECTIONS; i++) {
      double middle = (tooEarly + best.seconds) / 2;
      Allotment earlier = fill(order, paces, betweenFields, middle);
      tooEarly = earlier == null ? middle : tooEarly;
      best = earlier == null ? best : earlier;
    }
    return best;
  }

  private @Nullable Allotment fill(
      List<Integer> order, IntToDoubleFunction paces, boolean betweenFields, double deadline) {
    List<Strip> strips = new ArrayList<>();
    // Lanes beside a seam that is wider than a swath lie further apart.
    double widening =
        betweenFields ? 0 : Math.max(0, separation.seamMeters() - 0.99 * job.widthMeters());
    double latest = 0;
    int first = 0;
    for (int turn = 0; turn < order.size(); turn++) {
      int drone = order.get(turn);
      double from = strips.isEmpty() ? rightmost - outskirts() : strips.get(strips.size() - 1).to;
      double widened = (strips.size() + 0.5) * widening;
      Workload run = new Workload(drone);
      int end = first;
      double seconds = 0;
      for (int lane = first;
          lane < lanes.size() && paces.applyAsDouble(drone) * run.workSeconds <= deadline;
          lane++) {
        run.add(lanes.get(lane));
        double longer = paces.applyAsDouble(drone) * run.seconds();
        if (longer <= deadline
            && (!betweenFields || isBetweenFields(lane + 1))
            && holdsCircles(order.subList(turn, order.size()), from, seam(lane + 1, widened))) {
          end = lane + 1;
          seconds = longer;
        }
      }
      if (seconds > 0) {
        strips.add(new Strip(drone, from, seam(end, widened)));
        latest = Math.max(latest, seconds);
        first = end;
      }
    }
    return first == lanes.size() ? new Allotment(direction, strips, latest) : null;
  }

  /** Where a strip ends that takes the lanes before one. */
  private double seam(int lane, double widenedMeters) {
    return lane == lanes.size()
        ? leftmost + outskirts()
        : rightmost + lane * swathsALane * job.widthMeters() + widenedMeters;
  }

  /**
   * A fixed wing cannot rise over others, and climbs in a circle at home. So the strip of the first
   * of some drones must hold its circle, and leave the next one's alone.
   */
  private boolean holdsCircles(List<Integer> drones, double from, double to) {
    for (int i = 0; i < Math.min(2, drones.size()); i++) {
      double radius = job.setup().drones().get(drones.get(i)).motion().arcRadiusMeters();
      if (radius > 0) {
        double room = CIRCLE_RADII * radius + separation.seamMeters() / 2;
        Coordinate home = home(drones.get(i));
        double left = direction.leftOf(home.x, home.y);
        if (i == 0 ? left - room < from || left + room > to : left - room < to && to < leftmost) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a seam before a lane would run over no ground. */
  private boolean isBetweenFields(int lane) {
    int beside = (int) Math.ceil(separation.seamMeters() / 2 / (swathsALane * job.widthMeters()));
    return lane == lanes.size()
        || lanes.subList(Math.max(0, lane - beside), Math.min(lanes.size(), lane + beside)).stream()
            .allMatch(near -> near.pieces == 0);
  }

  /** The estimate for a strip of one of its layouts. */
  double seconds(Strip strip) {
    Workload run = new Workload(strip.drone);
    for (RowWork lane : lanes) {
      double left = direction.leftOf(lane.start.x, lane.start.y);
      if (left >= strip.from && left < strip.to) {
        run.add(lane);
      }
    }
    return run.seconds();
  }

  /** The outer strips take in all the airspace. */
  private double outskirts() {
    return job.airspace().openSpace().region().getEnvelopeInternal().getDiameter();
  }

  private Coordinate home(int drone) {
    return Objects.requireNonNull(job.setup().drones().get(drone).home());
  }

  /** Lanes next to each other, as one drone would sweep them. */
  private final class Workload {
    private final Drone drone;
    private final Coordinate home;
    private final Prices prices;
    private final List<RowWork> taken = new ArrayList<>();
    private double workSeconds;
    private double farthestMeters;
    private double middleMetersSum;

    Workload(int index) {
      drone = job.setup().drones().get(index);
      home = home(index);
      prices = drone.timing().linear();
    }

    void add(RowWork lane) {
      if (lane.pieces > 0) {
        taken.add(lane);
        workSeconds +=
            swathsALane
                * (prices.perMeter() * lane.meters + 2 * lane.pieces * prices.perQuarterTurn());
        farthestMeters =
            Math.max(farthestMeters, Math.max(home.distance(lane.start), home.distance(lane.end)));
        middleMetersSum += (home.distance(lane.start) + home.distance(lane.end)) / 2;
      }
    }

    double seconds() {
      if (taken.isEmpty()) {
        return 0;
      }
      double upAndDown = drone.takeOffAndLandingSeconds(job.setup().altitudeMeters());
      double aloft = drone.usableSeconds() - upAndDown;
      if (2 * prices.perMeter() * farthestMeters >= aloft) {
        return Double.POSITIVE_INFINITY;
      }
      RowWork first = taken.get(0);
      RowWork last = taken.get(taken.size() - 1);
      boolean comesBack = taken.size() * swathsALane % 2 == 0;
      double transitMeters =
          Math.min(
              home.distance(first.start) + home.distance(comesBack ? last.start : last.end),
              home.distance(first.end) + home.distance(comesBack ? last.end : last.start));
      double flying = workSeconds + prices.perMeter() * transitMeters;
      double homeAndBack = 2 * prices.perMeter() * middleMetersSum / taken.size();
      double changes = flying <= aloft ? 0 : Math.ceil((flying - aloft) / (aloft - homeAndBack));
      return upAndDown
          + flying
          + changes * (upAndDown + homeAndBack + drone.batteryChangeSeconds());
    }
  }
}
