package dev.furrow.airspace;

import com.carrotsearch.hppc.IntDoubleHashMap;
import dev.furrow.flight.Pose;
import dev.furrow.geometry.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * One A* search for a chain of Dubins paths around obstacles. From each pose it tries the goal, the
 * places to turn in line with both ends, and the grazing poses with the least detour. Where those
 * are not all, it also tries the ones ahead, and no longer insists on the shortest chain.
 */
final class WingSearch {
  /** With up to so many grazing poses, each is tried from every other. */
  static final int FEW_POSES = 240;

  private static final int CHOSEN_OF_MANY = 48;
  private static final double HASTE_AMONG_MANY = 1.3;
  private static final int MOST_PATHS_TESTED = 2_000;

  /** Straightening gives up after so many poses in a row that it cannot fly to directly. */
  private static final int MOST_MISSES = 2;

  /**
   * A way to a pose. Its last path is first priced as a straight line, and tested when its turn
   * comes.
   */
  private record Step(
      @Nullable Step before,
      int pose,
      double meters,
      double rank,
      @Nullable List<Coordinate> corners,
      boolean isCurved) {}

  private final GrazingPoses grazing;
  private final TurnRoom room;
  private final @Nullable WaysHome waysHome;
  private final Pose goal;
  private final boolean areFew;

  /**
   * The start, the goal and the places to turn. Their numbers follow those of the grazing poses.
   */
  private final List<Pose> own;

  private final IntDoubleHashMap toGoal = new IntDoubleHashMap();
  private final BitSet settled = new BitSet();
  private final PriorityQueue<Step> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Step::rank));

  /** With {@code waysHome} to its goal, it only has to get to one of those. */
  WingSearch(
      GrazingPoses grazing, TurnRoom room, Pose start, Pose goal, @Nullable WaysHome waysHome) {
    this.grazing = grazing;
    this.room = room;
    this.waysHome = waysHome;
    this.goal = goal;
    areFew = grazing.count() <= FEW_POSES;
    own = new ArrayList<>(List.of(start, goal));
    own.addAll(room.turningPlaces(start));
    if (!Double.isNaN(goal.heading())) {
      room.turningPlaces(goal.reversed()).forEach(place -> own.add(place.reversed()));
    }
  }

  /** The corners of the first way that is acceptable, without its ends. */
  @Nullable List<Coordinate> corners(Predicate<List<Coordinate>> isAcceptable) {
    int first = grazing.count();
    int[] chosen =
        IntStream.concat(
                IntStream.range(first + 1, first + own.size()),
                areFew
                    ? IntStream.range(0, first)
                    : Arrays.stream(
                        grazing.leastDetour(
                            own.get(0), waysHome == null ? goal : own.get(0), CHOSEN_OF_MANY)))
            .toArray();
    queue.add(new Step(null, first, 0, 0, List.of(), true));
    for (int tested = 0; !queue.isEmpty() && tested < MOST_PATHS_TESTED; ) {
      Step step = queue.remove();
      Step before = step.before;
      if (settled.get(step.pose)) {
        continue;
      }
      if (before != null && !step.isCurved) {
        offer(
            before,
            step.pose,
            room.shortest(pose(before.pose), pose(step.pose)).meters(),
            null,
            true);
      } else if (before != null && step.corners == null) {
        tested++;
        test(before, step.pose, isAcceptable);
      } else {
        List<Coordinate> way =
            step.pose == first + 1 || leadsHome(step.pose) ? finished(step, isAcceptable) : null;
        if (way != null) {
          return way;
        }
        settled.set(step.pose);
        offerAll(step, chosen);
        if (!areFew && step.pose < first) {
          offerAll(step, grazing.ahead(step.pose));
        }
      }
    }
    return null;
  }

  private void offerAll(Step step, int[] poses) {
    Pose at = pose(step.pose);
    for (int next : poses) {
      if (!settled.get(next)) {
        offer(
            step,
            next,
            Polyline.distance(at.x(), at.y(), pose(next).x(), pose(next).y()),
            null,
            false);
      }
    }
  }

  private void test(Step before, int pose, Predicate<List<Coordinate>> isAcceptable) {
    for (DubinsPath path : room.paths(pose(before.pose), pose(pose))) {
      List<Coordinate> corners = room.corners(pose(before.pose), path);
      if (corners != null) {
        corners.addAll(0, Objects.requireNonNull(before.corners));
        if (isAcceptable.test(corners)) {
          offer(before, pose, path.meters(), corners, true);
          return;
        }
      }
    }
  }

  private void offer(
      Step before, int pose, double meters, @Nullable List<Coordinate> corners, boolean isCurved) {
    queue.add(
        new Step(
            before,
            pose,
            before.meters + meters,
            before.meters + meters + toGoal(pose),
            corners,
            isCurved));
  }

  private double toGoal(int pose) {
    if (waysHome != null && leadsHome(pose)) {
      return waysHome.meters(pose);
    }
    if (!toGoal.containsKey(pose)) {
      double meters = pose == grazing.count() + 1 ? 0 : room.shortest(pose(pose), goal).meters();
      toGoal.put(pose, areFew || waysHome != null ? meters : HASTE_AMONG_MANY * meters);
    }
    return toGoal.get(pose);
  }

  private boolean leadsHome(int pose) {
    return waysHome != null && pose < grazing.count() && waysHome.reaches(pose);
  }

  private @Nullable List<Coordinate> finished(Step last, Predicate<List<Coordinate>> isAcceptable) {
    List<Coordinate> corners = new ArrayList<>(Objects.requireNonNull(last.corners));
    if (waysHome == null || !leadsHome(last.pose)) {
      return corners;
    }
    List<Pose> chain = new ArrayList<>();
    for (int pose = last.pose; pose != WaysHome.HOME; pose = waysHome.next(pose)) {
      chain.add(pose(pose));
    }
    chain.add(goal);
    // The tree hops from each obstacle to the next, also where a straight line passes several.
    for (int at = 0; at + 1 < chain.size(); ) {
      List<Coordinate> hop = null;
      int reached = at;
      for (int next = at + 1; next < chain.size() && next <= reached + 1 + MOST_MISSES; next++) {
        List<Coordinate> direct =
            room.corners(chain.get(at), room.shortest(chain.get(at), chain.get(next)));
        hop = direct == null ? hop : direct;
        reached = direct == null ? reached : next;
      }
      corners.addAll(Objects.requireNonNull(hop));
      at = reached;
    }
    return isAcceptable.test(corners) ? corners : null;
  }

  private Pose pose(int number) {
    return number < grazing.count() ? grazing.get(number) : own.get(number - grazing.count());
  }
}
