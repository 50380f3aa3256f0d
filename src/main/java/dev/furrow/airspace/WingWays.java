package dev.furrow.airspace;

import dev.furrow.flight.Drone;
import dev.furrow.flight.Motion;
import dev.furrow.flight.Pose;
import dev.furrow.geometry.Angles;
import dev.furrow.geometry.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Ways that fixed wings can fly through a free space: every corner leaves room for its arc, and
 * each end with a heading has a straight lead. Thread-safe.
 *
 * <p>A way is one {@link DubinsPath} or, around obstacles, a chain of them through poses that graze
 * the obstacles' corners, found by A*. Every way is clear. Not every clear way is found.
 */
public final class WingWays {
  /** Arcs and leads are planned this much larger, for the rounding of waypoints. */
  private static final double ROUNDING_GAIN = 1.002;

  /** Rounding would turn a shorter leg too far. */
  private static final double SHORTEST_LEG_RADII = 0.002;

  private static final int MOST_REMEMBERED = 20_000;

  private final double radius;
  private final double leadMeters;
  private final Map<Pose, Optional<Pose>> onwards = new ConcurrentHashMap<>();
  private final FreeSpace space;
  private final FreeSpace turning;
  private final TurnRoom room;
  private final GrazingPoses grazing;
  private final Map<Pose, WaysHome> waysHome = new ConcurrentHashMap<>();

  /**
   * The ways suit every one of the drones, which must be fixed wings. They keep to {@code turning}
   * unless they go straight on.
   */
  public static WingWays of(FreeSpace space, FreeSpace turning, List<Drone> drones) {
    List<Motion> wings = drones.stream().map(Drone::motion).toList();
    double radius = wings.stream().mapToDouble(Motion::arcRadiusMeters).max().orElseThrow();
    double lead = wings.stream().mapToDouble(Motion::leadMeters).max().orElseThrow();
    return space.wingWays.computeIfAbsent(
        List.of(radius, lead),
        size -> new WingWays(space, turning, ROUNDING_GAIN * radius, ROUNDING_GAIN * lead));
  }

  private WingWays(FreeSpace space, FreeSpace turning, double radius, double leadMeters) {
    this.radius = radius;
    this.leadMeters = leadMeters;
    this.space = space;
    this.turning = turning;
    room = new TurnRoom(turning, radius);
    grazing = new GrazingPoses(turning, radius);
  }

  public double radiusMeters() {
    return radius;
  }

  public double leadMeters() {
    return leadMeters;
  }

  /**
   * How far before a pose a covering leg must end, at most by a limit, to leave room for a turn.
   */
  public double metersToSpare(Pose end, double mostMeters) {
    if (onward(end) != null) {
      return 0;
    }
    return room.metersSinceTurningPlace(
        end.ahead(leadMeters), mostMeters, place -> hasLead(place.ahead(-leadMeters)));
  }

  /** Whether any heading can be taken from a pose. */
  public boolean canTurnFrom(Pose pose) {
    return turning.contains(pose.x(), pose.y()) && !room.turningPlaces(pose).isEmpty();
  }

  /**
   * The end of a lane itself, or the first pose straight on from it whose lead and turn have room.
   * Until then it does not sway.
   */
  private @Nullable Pose onward(Pose end) {
    if (onwards.size() > MOST_REMEMBERED) {
      onwards.clear();
    }
    return onwards
        .computeIfAbsent(
            end,
            from ->
                hasLead(from) && canTurnFrom(from.ahead(leadMeters))
                    ? Optional.of(from)
                    : room.stepsAhead(from.ahead(leadMeters))
                        .map(led -> led.ahead(-leadMeters))
                        .takeWhile(pose -> space.isClear(from.x(), from.y(), pose.x(), pose.y()))
                        .filter(
                            pose -> hasLead(pose) && room.isTurningPlace(pose.ahead(leadMeters)))
                        .findFirst())
        .orElse(null);
  }

  private Pose onwardOrItself(Pose end) {
    return Objects.requireNonNullElse(onward(end), end);
  }

  private boolean hasLead(Pose end) {
    return turning.contains(end.x(), end.y()) && room.isClear(end, end.ahead(leadMeters));
  }

  /** No way is shorter. */
  public double leastMeters(Pose from, Pose to) {
    if (Double.isNaN(from.heading()) && !Double.isNaN(to.heading())) {
      return leastMeters(to.reversed(), from);
    }
    return Double.isNaN(from.heading()) || isStraightOn(from, to)
        ? from.point().distance(to.point())
        : leadMeters + lead(to) + room.shortest(from.ahead(leadMeters), beforeLead(to)).meters();
  }

  /** The corners of a way, with both ends. One of the two may leave its heading open. */
  public @Nullable List<Coordinate> way(Pose from, Pose to) {
    if (Double.isNaN(from.heading())) {
      List<Coordinate> back = way(to.reversed(), from);
      if (back != null) {
        Collections.reverse(back);
      }
      return back;
    }
    return Double.isNaN(to.heading()) ? wayHome(from, to) : way(from, to, false);
  }

  /** The same to a pose that needs no lead, and that many ways end at. */
  public @Nullable List<Coordinate> wayHome(Pose from, Pose home) {
    return way(from, home, true);
  }

  private @Nullable List<Coordinate> way(Pose from, Pose to, boolean endsAtHome) {
    if (isStraightOn(from, to) && space.isClear(from.x(), from.y(), to.x(), to.y())) {
      return new ArrayList<>(List.of(from.point(), to.point()));
    }
    Pose left = onwardOrItself(from);
    Pose met = endsAtHome ? to : onwardOrItself(to.reversed()).reversed();
    Pose start = left.ahead(leadMeters);
    Pose goal = endsAtHome ? to : beforeLead(met);
    if (!hasLead(left) || !turning.contains(met.x(), met.y()) || !room.isClear(met, goal)) {
      return null;
    }
    List<Coordinate> corners = room.corners(start, room.shortest(start, goal));
    if (corners == null || hasShortLeg(corners, to)) {
      WaysHome tree =
          endsAtHome && grazing.count() > WingSearch.FEW_POSES
              ? waysHome.computeIfAbsent(goal, home -> new WaysHome(grazing, room, home))
              : null;
      corners =
          new WingSearch(grazing, room, start, goal, tree)
              .corners(found -> !hasShortLeg(found, to));
    }
    if (corners != null) {
      corners.add(0, from.point());
      corners.add(to.point());
    }
    return corners;
  }

  private double lead(Pose end) {
    return Double.isNaN(end.heading()) ? 0 : leadMeters;
  }

  private Pose beforeLead(Pose end) {
    return Double.isNaN(end.heading()) ? end : end.ahead(-leadMeters);
  }

  private static boolean isStraightOn(Pose from, Pose to) {
    Line line = Line.atAngle(from.heading()).movedTo(from.x(), from.y());
    return Angles.between(from.heading(), to.heading()) < 1e-9
        && Math.abs(line.leftOf(to.x(), to.y())) < 1e-6
        && line.along(to.x(), to.y()) >= line.along(from.x(), from.y());
  }

  private boolean hasShortLeg(List<Coordinate> corners, Pose end) {
    return IntStream.range(0, corners.size())
        .mapToDouble(
            i -> corners.get(i).distance(i + 1 < corners.size() ? corners.get(i + 1) : end.point()))
        .anyMatch(meters -> meters < SHORTEST_LEG_RADII * radius);
  }
}
