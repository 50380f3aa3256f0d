package dev.furrow.planning.field.fleet;

import dev.furrow.airspace.Cornering;
import dev.furrow.flight.Circuit;
import dev.furrow.flight.Corner;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Motion;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Shapes;
import dev.furrow.sorties.search.Sortie;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Makes one drone's flight pass over the settled traffic.
 *
 * <p>Work never moves: covering legs, and links that stay in the drone's own strip. Any other
 * transit that comes too close to somebody becomes a {@link Hump}. A drone cannot climb through a
 * path above it, so it first goes back along its own work to where the sky is free. A fixed wing
 * can do neither, and its transits must be clear as they are.
 */
final class Overpasses {
  private static final double LEAST_SPARE_METERS = 0.1;
  private static final int MOST_STEPS = 2_000;

  /** In separations. A low hump under high traffic is tried before one over everything. */
  private static final List<Double> HEADROOMS = List.of(0.5, 1.5, 2.5, Double.POSITIVE_INFINITY);

  private final int drone;
  private final LaunchSite site;
  private final Motion motion;
  private final Separation separation;

  /** From home to home. */
  private final List<Corner> corners = new ArrayList<>();

  private final boolean[] isWork;

  /** The transits as they were last settled, by their first corner. */
  private final Map<Integer, List<Corner>> ways = new HashMap<>();

  Overpasses(Territory territory, Sortie sortie, Separation separation) {
    Path route = sortie.route();
    site = Objects.requireNonNull(sortie.site());
    this.separation = separation;
    drone = territory.drone();
    motion = territory.vehicle().motion();
    corners.addAll(route.corners());
    corners.add(route.corner(0).inTransit());
    isWork = new boolean[route.legCount()];
    for (int first = 0, end; first < isWork.length; first = end) {
      end = first + 1;
      while (end < isWork.length
          && !corners.get(first).covering()
          && !corners.get(end).covering()) {
        end++;
      }
      Arrays.fill(
          isWork,
          first,
          end,
          corners.get(first).covering()
              || corners.subList(first, end + 1).stream().allMatch(territory::holds));
    }
  }

  /** Its drone's flight along a route. */
  Sortie along(Path route) {
    return new Sortie(drone, site, route);
  }

  void addWorkTo(Traffic traffic) {
    starts(true).forEach(first -> traffic.addWork(drone, motion, stretch(first)));
    circles().forEach(circle -> traffic.addWork(drone, motion, circle));
  }

  /**
   * The tops of the circles in which a winged aircraft climbs and descends. The traffic adds its
   * sway.
   */
  private Stream<List<Corner>> circles() {
    return site.takeOff() == null
        ? Stream.of()
        : Stream.of(site.takeOff(), site.approach())
            .map(
                circuit ->
                    circuit == null
                        ? circle(site.home(), motion.circleMeters() - motion.swayMeters())
                        : circle(
                            circuit.centre(),
                            Circuit.GAIN * circuit.radiusMeters() - motion.swayMeters()));
  }

  private List<Corner> circle(Coordinate centre, double radius) {
    Corner home = corners.get(0).withStop();
    return Arrays.stream(Shapes.FACTORY.createPoint(centre).buffer(radius).getCoordinates())
        .map(point -> home.movedTo(point.x, point.y, home.z()))
        .toList();
  }

  boolean isWorkClear(Traffic traffic) {
    return Stream.concat(starts(true).mapToObj(this::stretch), circles())
        .allMatch(work -> traffic.isClear(drone, motion, work));
  }

  /** For each transit, a step that adds it to the traffic, or says that it found no way over. */
  List<Predicate<Traffic>> transits() {
    return starts(false)
        .<Predicate<Traffic>>mapToObj(first -> traffic -> settle(first, traffic))
        .toList();
  }

  /** The whole flight from home to home, once its transits are settled. */
  List<Corner> flown() {
    List<Corner> flown = new ArrayList<>();
    boolean stops = false;
    for (int first = 0; first < isWork.length; first = end(first)) {
      List<Corner> stretch = ways.getOrDefault(first, stretch(first));
      flown.add(stops ? stretch.get(0).withStop() : stretch.get(0));
      flown.addAll(stretch.subList(1, stretch.size() - 1));
      stops = stretch.get(stretch.size() - 1).stop();
    }
    flown.add(corners.get(isWork.length));
    return flown;
  }

  private IntStream starts(boolean ofWork) {
    return IntStream.iterate(0, first -> first < isWork.length, this::end)
        .filter(first -> isWork[first] == ofWork);
  }

  private List<Corner> stretch(int first) {
    return corners.subList(first, end(first) + 1);
  }

  private boolean settle(int first, Traffic traffic) {
    List<Corner> way = passing(first, end(first), traffic);
    if (way != null) {
      ways.put(first, way);
      traffic.addTransit(drone, motion, joined(first, way));
    }
    return way != null;
  }

  private int end(int first) {
    int end = first + 1;
    while (end < isWork.length && isWork[end] == isWork[first]) {
      end++;
    }
    return end;
  }

  private @Nullable List<Corner> passing(int first, int last, Traffic traffic) {
    List<Corner> transit = corners.subList(first, last + 1);
    if (traffic.isClear(drone, motion, joined(first, transit))) {
      return transit;
    }
    if (motion.arcRadiusMeters() > 0) {
      return null;
    }
    return HEADROOMS.stream()
        .map(separations -> over(first, last, traffic, separations * separation.meters()))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Over all traffic within some headroom, and under the rest. */
  private @Nullable List<Corner> over(int first, int last, Traffic traffic, double headroomMeters) {
    List<Corner> transit = stretch(first);
    List<Corner> back = toFreeSky(first, -1, traffic, headroomMeters);
    List<Corner> ahead = toFreeSky(last, 1, traffic, headroomMeters);
    if (back == null || ahead == null) {
      return null;
    }
    List<Corner> above = new ArrayList<>(reversed(back));
    above.addAll(transit.subList(1, transit.size() - 1));
    above.addAll(ahead);
    Hump hump = new Hump(above, drone, traffic, separation, headroomMeters);
    double wide = LEAST_SPARE_METERS + motion.cutMeters();
    List<List<Corner>> tries =
        List.of(
            hump.raised(LEAST_SPARE_METERS),
            hump.raised(wide),
            hump.raised(wide).stream().map(Corner::withStop).toList());
    for (List<Corner> raised : tries) {
      List<Corner> way = new ArrayList<>(back.subList(0, back.size() - 1));
      way.addAll(raised);
      way.addAll(reversed(ahead).subList(1, ahead.size()));
      if (traffic.isClear(drone, motion, joined(first, way))) {
        return way;
      }
    }
    return null;
  }

  /** A transit's way with the legs before and after it, which shape the track at its ends. */
  private List<Corner> joined(int first, List<Corner> way) {
    int last = end(first);
    List<Corner> joined = new ArrayList<>(corners.subList(Math.max(0, first - 1), first));
    joined.addAll(way);
    joined.addAll(corners.subList(last + 1, Math.min(corners.size(), last + 2)));
    return joined;
  }

  /** From a corner along the work to the first place with nothing above it, if there is one. */
  private @Nullable List<Corner> toFreeSky(
      int start, int direction, Traffic traffic, double headroomMeters) {
    Corner end = corners.get(start).inTransit();
    List<Corner> way = new ArrayList<>(List.of(end));
    if (traffic.rises(drone, end, end, 1, headroomMeters)[0] == 0) {
      return way;
    }
    for (int at = start, next = at + direction;
        next >= 0 && next < corners.size() && isWork[Math.min(at, next)];
        at = next, next += direction) {
      Corner from = corners.get(at).inTransit();
      Corner to = corners.get(next).inTransit();
      int steps =
          (int) Math.max(1, Math.min(MOST_STEPS, from.metersTo(to) / Cornering.SHORT_LEG_METERS));
      double[] rises = traffic.rises(drone, from, to, steps, headroomMeters);
      for (int i = 1; i <= steps; i++) {
        if (rises[i] == 0) {
          way.add(from.towards(to, (double) i / steps));
          return way;
        }
      }
      way.add(to);
    }
    return null;
  }

  private static List<Corner> reversed(List<Corner> way) {
    List<Corner> reversed = new ArrayList<>(way);
    Collections.reverse(reversed);
    return reversed;
  }
}
