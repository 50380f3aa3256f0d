package dev.furrow.airspace;

import dev.furrow.flight.Drone;
import dev.furrow.flight.Motion;
import dev.furrow.flight.Pose;
import dev.furrow.geometry.Angles;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Polyline;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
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

  private static final double GRAZING_RADII = 0.02;
  private static final double GRAZING_APART_RADII = 0.4;
  private static final double FARTHEST_TURN_RADII = 40;
  private static final int MOST_POSES = 240;
  private static final int MOST_PATHS_TESTED = 2_000;

  /**
   * A way to a pose. Its last path is first priced as a straight line, and tested when its turn
   * comes.
   */
  private record Step(
      @Nullable Step before,
      int pose,
      double meters,
      double least,
      @Nullable List<Coordinate> corners,
      boolean isCurved) {}

  private final double radius;
  private final double leadMeters;
  private final TurnRoom room;
  private final List<Pose> grazing = new ArrayList<>();

  /** The ways suit every one of the drones, which must be fixed wings. */
  public WingWays(FreeSpace space, List<Drone> drones) {
    List<Motion> wings = drones.stream().map(Drone::motion).toList();
    radius =
        ROUNDING_GAIN * wings.stream().mapToDouble(Motion::arcRadiusMeters).max().orElseThrow();
    leadMeters = ROUNDING_GAIN * wings.stream().mapToDouble(Motion::leadMeters).max().orElseThrow();
    room = new TurnRoom(space, radius);
    Shapes.rings(space.region()).forEach(this::addGrazingPoses);
    grazing.removeIf(pose -> !space.contains(pose.x(), pose.y()));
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
    Pose led = end.ahead(leadMeters);
    if (room.isClear(end, led)
        && room.circlingPlace(led, 1, FARTHEST_TURN_RADII * radius) != null) {
      return 0;
    }
    Pose place = room.circlingPlace(end, -1, mostMeters);
    return place == null ? mostMeters : place.point().distance(end.point()) + leadMeters;
  }

  /** No way is shorter. */
  public double leastMeters(Pose from, Pose to) {
    if (Double.isNaN(from.heading()) && !Double.isNaN(to.heading())) {
      return leastMeters(to.reversed(), from);
    }
    return Double.isNaN(from.heading()) || isStraightOn(from, to)
        ? from.point().distance(to.point())
        : leadMeters + lead(to) + curvedMeters(from.ahead(leadMeters), beforeLead(to));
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
    if (isStraightOn(from, to) && room.isClear(from, to)) {
      return new ArrayList<>(List.of(from.point(), to.point()));
    }
    Pose start = from.ahead(leadMeters);
    Pose goal = beforeLead(to);
    if (!room.isClear(from, start) || !room.isClear(to, goal)) {
      return null;
    }
    List<Coordinate> corners = room.corners(start, DubinsPath.between(start, goal, radius).get(0));
    corners = corners == null || hasShortLeg(corners, to) ? search(start, goal, to) : corners;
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

  private double curvedMeters(Pose from, Pose to) {
    return DubinsPath.between(from, to, radius).get(0).meters();
  }

  private boolean hasShortLeg(List<Coordinate> corners, Pose end) {
    return IntStream.range(0, corners.size())
        .mapToDouble(
            i -> corners.get(i).distance(i + 1 < corners.size() ? corners.get(i + 1) : end.point()))
        .anyMatch(meters -> meters < SHORTEST_LEG_RADII * radius);
  }

  private @Nullable List<Coordinate> search(Pose start, Pose goal, Pose end) {
    List<Pose> poses = poses(start, goal);
    double[] toGoal =
        IntStream.range(0, poses.size())
            .mapToDouble(i -> i == 1 ? 0 : curvedMeters(poses.get(i), goal))
            .toArray();
    boolean[] settled = new boolean[poses.size()];
    PriorityQueue<Step> queue = new PriorityQueue<>(Comparator.comparingDouble(Step::least));
    queue.add(new Step(null, 0, 0, 0, List.of(), true));
    for (int tested = 0; !queue.isEmpty() && tested < MOST_PATHS_TESTED; ) {
      Step step = queue.remove();
      Step before = step.before;
      Pose at = poses.get(step.pose);
      if (settled[step.pose]) {
        continue;
      }
      if (before != null && !step.isCurved) {
        double meters = before.meters + curvedMeters(poses.get(before.pose), at);
        queue.add(new Step(before, step.pose, meters, meters + toGoal[step.pose], null, true));
      } else if (before != null && step.corners == null) {
        tested++;
        for (DubinsPath path : DubinsPath.between(poses.get(before.pose), at, radius)) {
          List<Coordinate> corners = room.corners(poses.get(before.pose), path);
          if (corners != null) {
            corners.addAll(0, Objects.requireNonNull(before.corners));
            if (!hasShortLeg(corners, end)) {
              double meters = before.meters + path.meters();
              queue.add(
                  new Step(before, step.pose, meters, meters + toGoal[step.pose], corners, true));
              break;
            }
          }
        }
      } else if (step.pose == 1) {
        return step.corners;
      } else {
        settled[step.pose] = true;
        for (int next = 1; next < poses.size(); next++) {
          Pose other = poses.get(next);
          double meters = step.meters + Polyline.distance(at.x(), at.y(), other.x(), other.y());
          queue.add(new Step(step, next, meters, meters + toGoal[next], null, false));
        }
      }
    }
    return null;
  }

  /**
   * The start, the goal, places to turn in line with them, and the grazing poses with the least
   * detour.
   */
  private List<Pose> poses(Pose start, Pose goal) {
    List<Pose> poses = new ArrayList<>(List.of(start, goal));
    poses.addAll(turningPlaces(start));
    if (!Double.isNaN(goal.heading())) {
      turningPlaces(goal.reversed()).forEach(place -> poses.add(place.reversed()));
    }
    double[] detours = new double[grazing.size()];
    for (int i = 0; i < detours.length; i++) {
      Pose pose = grazing.get(i);
      detours[i] =
          Polyline.distance(start.x(), start.y(), pose.x(), pose.y())
              + Polyline.distance(goal.x(), goal.y(), pose.x(), pose.y());
    }
    double[] ascending = detours.clone();
    Arrays.sort(ascending);
    double most = detours.length > MOST_POSES ? ascending[MOST_POSES - 1] : Double.MAX_VALUE;
    for (int i = 0; i < detours.length; i++) {
      if (detours[i] <= most) {
        poses.add(grazing.get(i));
      }
    }
    return poses;
  }

  private List<Pose> turningPlaces(Pose from) {
    Pose place = room.circlingPlace(from, 1, FARTHEST_TURN_RADII * radius);
    return place == null ? List.of() : List.of(place, place.ahead(radius), place.ahead(2 * radius));
  }

  /**
   * At each corner that juts into the space: along the wall before it, the wall after it, and
   * between.
   */
  private void addGrazingPoses(double[] ring) {
    Coordinate last = null;
    for (int i = 0; i < ring.length; i += 2) {
      double[] in = Polyline.leg(ring, i);
      double[] out = Polyline.leg(ring, (i + 2) % ring.length);
      double heading = Angles.heading(in[2] - in[0], in[3] - in[1]);
      double turn =
          Math.IEEEremainder(
              Angles.heading(out[2] - out[0], out[3] - out[1]) - heading, 2 * Math.PI);
      Coordinate corner = new Coordinate(in[2], in[3]);
      boolean isSharp = turn < -Math.PI / 4;
      if (turn < 0
          && (isSharp || last == null || last.distance(corner) > GRAZING_APART_RADII * radius)) {
        last = corner;
        for (double share : isSharp ? new double[] {0, 0.5, 1} : new double[] {0.5}) {
          double course = Math.IEEEremainder(heading + share * turn, 2 * Math.PI);
          Coordinate place = new Pose(corner.x, corner.y, course).beside(GRAZING_RADII * radius);
          Pose pose = new Pose(place.x, place.y, course);
          grazing.addAll(List.of(pose, pose.reversed()));
        }
      }
    }
  }
}
