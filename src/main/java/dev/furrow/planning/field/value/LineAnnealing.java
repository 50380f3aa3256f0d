package dev.furrow.planning.field.value;

import dev.furrow.airspace.Cornering;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Measure;
import dev.furrow.flight.Path;
import dev.furrow.flight.Resource;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.sorties.search.Depot;
import dev.furrow.sorties.search.Gatherer;
import dev.furrow.sorties.search.Sortie;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bends a copter's sorties freely towards value: it moves, adds and drops corners, and reconnects
 * legs. So a diagonal trail is flown along, and not as the stairs of a lattice. Every leg that it
 * makes lies in the airspace, with the camera on.
 */
public final class LineAnnealing extends Gatherer {
  /**
   * A camera's square ends make a fine zigzag cover more than a straight line. No pilot would fly
   * that.
   */
  private static final double SHORTEST_LEG_SWATHS = 0.7;

  /**
   * The price of a corner even where turns are free, in swaths of flying over the richest ground.
   */
  private static final double CORNER_TOLL_SWATHS = 0.03;

  /** In the seconds that one swath takes. */
  private static final double FIRST_HEAT = 0.5;

  private static final double LAST_HEAT = 0.025;

  private static final int STEPS_A_SWATH = 6_000;

  private final FlightSetup setup;
  private final FreeSpace free;
  private final SampleCover cover;
  private final double width;
  private final double swathSeconds;
  private final double shortestLeg;
  private final double richYield;
  private final Measure[][] measures;

  /** Each from home to home. An array is never changed. */
  private final Corner[][] routes;

  private Corner[][] kept;

  /**
   * Goes on from sorties that can be flown.
   *
   * @param start at least one sortie, from those depots
   */
  public LineAnnealing(
      List<Depot> depots,
      Budget budget,
      FieldJob job,
      List<Sortie> start,
      SampleCover samples,
      SplittableRandom random) {
    super(sitesOf(start, depots), budget, random);
    setup = job.setup();
    free = job.airspace().workSpace();
    cover = new SampleCover(samples);
    width = job.widthMeters();
    swathSeconds = width / setup.drones().get(0).speedMetersPerSecond();
    shortestLeg = Math.max(SHORTEST_LEG_SWATHS * width, Cornering.SHORT_LEG_METERS);
    measures =
        this.depots.stream()
            .map(Depot::drone)
            .map(
                drone ->
                    Stream.concat(
                            Stream.of(drone.loaded(drone.timing())),
                            drone.resources().stream().map(Resource::measure))
                        .toArray(Measure[]::new))
            .toArray(Measure[][]::new);
    routes = new Corner[start.size()][];
    for (int slot = 0; slot < routes.length; slot++) {
      routes[slot] = withCameraOn(start.get(slot).route());
      value += change(routes[slot], 0, routes[slot].length - 1, 1);
      loads[slot] = wholeLoads(slot, routes[slot]);
    }
    cover.commit();
    kept = routes.clone();
    richYield = value / Stream.of(loads).mapToDouble(own -> own[0]).sum();
  }

  private static List<Depot> sitesOf(List<Sortie> sorties, List<Depot> depots) {
    return sorties.stream()
        .map(
            sortie ->
                depots.stream()
                    .filter(depot -> depot.vehicle() == sortie.drone())
                    .findFirst()
                    .orElseThrow())
        .toList();
  }

  @Override
  public long usualSteps() {
    return (long)
        (STEPS_A_SWATH * Stream.of(loads).mapToDouble(own -> own[0]).sum() / swathSeconds);
  }

  @Override
  protected double richYield() {
    return richYield;
  }

  @Override
  protected Heat heat() {
    return new Heat(FIRST_HEAT * swathSeconds, LAST_HEAT * swathSeconds);
  }

  @Override
  protected void keep() {
    kept = routes.clone();
  }

  @Override
  protected List<Sortie> kept() {
    return IntStream.range(0, kept.length)
        .mapToObj(
            slot ->
                new Sortie(
                    depots.get(slot).vehicle(),
                    depots.get(slot).drone().site(),
                    Path.closed(List.of(kept[slot]))))
        .toList();
  }

  @Override
  protected void step(double tolerance) {
    int slot = random.nextInt(routes.length);
    Corner[] route = routes[slot];
    int leg = random.nextInt(route.length - 1);
    Corner from = route[leg];
    Corner to = route[leg + 1];
    double meters = width * Math.pow(2, random.nextDouble(-4, 1));
    double dx = meters * random.nextGaussian();
    double dy = meters * random.nextGaussian();
    int kind = random.nextInt(20);
    if (kind < 5) {
      replace(slot, leg - 1, leg + 1, tolerance, moved(from, dx, dy));
    } else if (kind < 7 && leg > 0) {
      // Along a leg of its own, which then stays flush with its neighbours.
      Corner other = route[random.nextBoolean() ? leg - 1 : leg + 1];
      replace(slot, leg - 1, leg + 1, tolerance, from.towards(other, dx / from.metersTo(other)));
    } else if (kind < 9) {
      replace(slot, leg - 1, leg + 2, tolerance, moved(from, dx, dy), moved(to, dx, dy));
    } else if (kind < 11 && leg > 0 && leg + 2 < route.length) {
      replace(
          slot,
          leg - 1,
          leg + 2,
          tolerance,
          from.towards(route[leg - 1], 2 * dx / from.metersTo(route[leg - 1])),
          to.towards(route[leg + 2], 2 * dx / to.metersTo(route[leg + 2])));
    } else if (kind < 13) {
      replace(slot, leg, leg + 1, tolerance, moved(from.towards(to, random.nextDouble()), dx, dy));
    } else if (kind < 14) {
      replace(slot, leg - 1, leg + random.nextInt(1, 5), tolerance);
    } else if (kind < 15) {
      replace(
          slot,
          leg - 1,
          leg + random.nextInt(2, 4),
          tolerance,
          moved(from.towards(to, random.nextDouble()), dx, dy));
    } else if (kind < 16) {
      addHairpin(slot, leg, tolerance);
    } else {
      reconnect(slot, leg, tolerance);
    }
  }

  /** Out and back on two neighbouring lines. */
  private void addHairpin(int slot, int leg, double tolerance) {
    Corner from = routes[slot][leg];
    Corner to = routes[slot][leg + 1];
    double step = width / from.metersTo(to);
    double share =
        random.nextBoolean()
            ? random.nextDouble() * (1 - step)
            : random.nextBoolean() ? 0 : 1 - step;
    double meters = width * Math.pow(2, random.nextDouble(0, 3.5));
    double angle =
        Math.atan2(to.y() - from.y(), to.x() - from.x())
            + (random.nextBoolean() ? 1 : -1) * Math.PI / 2
            + random.nextGaussian() / 2;
    Corner out = from.towards(to, share);
    Corner back = from.towards(to, share + step);
    double dx = meters * Math.cos(angle);
    double dy = meters * Math.sin(angle);
    replace(
        slot,
        leg,
        leg + 1,
        tolerance,
        Stream.of(out, moved(out, dx, dy), moved(back, dx, dy), back)
            .filter(corner -> Math.min(corner.metersTo(from), corner.metersTo(to)) >= shortestLeg)
            .toArray(Corner[]::new));
  }

  /** Puts other corners between two. */
  private void replace(int slot, int from, int to, double tolerance, Corner... inner) {
    Corner[] old = routes[slot];
    if (from < 0 || to >= old.length || old.length - (to - from - 1) + inner.length < 3) {
      return;
    }
    int end = from + inner.length + 1;
    Corner[] route = Arrays.copyOf(old, old.length + end - to);
    System.arraycopy(old, to, route, end, old.length - to);
    System.arraycopy(inner, 0, route, from + 1, inner.length);
    for (int i = from; i < end; i++) {
      route[i] = route[i].covering() ? route[i] : route[i].withCovering(true);
      if (!allows(route[i], route[i + 1])
          || (i == from && !old[i].covering() && !free.contains(old[i].x(), old[i].y()))) {
        return;
      }
    }
    double[] others = loads[slot].clone();
    for (int load = 0; load < others.length; load++) {
      others[load] +=
          along(measures[slot][load], route, from, end)
              - along(measures[slot][load], old, from, to);
    }
    double toll = (end - to) * CORNER_TOLL_SWATHS * swathSeconds * richYield;
    double gain = 0;
    int pairs = Math.min(to, end) - from;
    for (int i = 0; i < pairs; i++) {
      // The last legs end at the same corner, so they are most alike.
      gain +=
          i > 0 && i + 1 == pairs
              ? shift(old, to - 1, route, end - 1)
              : shift(old, from + i, route, from + i);
    }
    int unpaired = from + Math.max(1, pairs - 1);
    gain +=
        change(old, unpaired, unpaired + to - from - pairs, -1)
            + change(route, unpaired, unpaired + end - from - pairs, 1);
    if (settle(gain, gain - toll - rise(slot, others) > -tolerance)) {
      routes[slot] = route;
      book(slot, others);
    }
  }

  /** Cuts this leg and a near one, and joins the four ends the other way. */
  private void reconnect(int slot, int leg, double tolerance) {
    int other = random.nextInt(routes.length);
    Corner[] one = routes[slot];
    // Of another sortie either direction will do. Within one, the part between the cuts is turned
    // round.
    boolean turns = other == slot || random.nextBoolean();
    Corner[] two = routes[other];
    int cut = -1;
    double least = random.nextDouble(3 * width);
    for (int i = random.nextInt(2); i + 1 < two.length; i += 1 + random.nextInt(2)) {
      double more =
          one[leg].metersTo(two[turns ? i : i + 1])
              + one[leg + 1].metersTo(two[turns ? i + 1 : i])
              - one[leg].metersTo(one[leg + 1])
              - two[i].metersTo(two[i + 1]);
      if (more < least && (other != slot || Math.abs(i - leg) > 1)) {
        least = more;
        cut = i;
      }
    }
    if (cut < 0 || !one[0].isAt(two[0]) || !one[leg].covering() || !two[cut].covering()) {
      return;
    }
    Corner afterHead = two[turns ? cut : cut + 1];
    Corner beforeTail = two[turns ? cut + 1 : cut];
    if (!allows(one[leg], afterHead) || !allows(one[leg + 1], beforeTail)) {
      return;
    }
    double gain =
        change(one, leg, leg + 1, -1)
            + change(two, cut, cut + 1, -1)
            + cover.change(one[leg], afterHead, 1)
            + cover.change(beforeTail, one[leg + 1], 1);
    Corner[][] joined =
        other == slot
            ? new Corner[][] {
              joined(
                  joined(
                      one,
                      Math.min(leg, cut) + 1,
                      reversed(one),
                      one.length - 1 - Math.max(leg, cut)),
                  Math.max(leg, cut) + 1,
                  one,
                  Math.max(leg, cut) + 1)
            }
            : crossed(one, leg, turns ? reversed(two) : two, turns ? two.length - 2 - cut : cut);
    int[] slots = {slot, other};
    double[][] before = {loads[slot], loads[other]};
    double rise = 0;
    boolean isHopeful =
        gain > -tolerance - richYield * (swathSeconds - least * swathSeconds / width);
    for (int i = 0; isHopeful && i < joined.length; i++) {
      rise +=
          joined[i].length < 3
              ? Double.POSITIVE_INFINITY
              : book(slots[i], wholeLoads(slots[i], joined[i]));
    }
    boolean isTaken = settle(gain, isHopeful && gain - rise > -tolerance);
    for (int i = 0; i < joined.length; i++) {
      if (isTaken) {
        routes[slots[i]] = joined[i];
      } else {
        book(slots[i], before[i]);
      }
    }
  }

  private static Corner[][] crossed(Corner[] one, int leg, Corner[] two, int cut) {
    return new Corner[][] {joined(one, leg + 1, two, cut + 1), joined(two, cut + 1, one, leg + 1)};
  }

  /**
   * So many corners of one route, and then another's from an index on. The leg between them covers.
   */
  private static Corner[] joined(Corner[] head, int count, Corner[] tail, int from) {
    Corner[] route = Arrays.copyOf(head, count + tail.length - from);
    System.arraycopy(tail, from, route, count, tail.length - from);
    route[count - 1] = route[count - 1].withCovering(true);
    return route;
  }

  private static Corner[] reversed(Corner[] route) {
    Corner[] back = new Corner[route.length];
    for (int i = 0; i < route.length; i++) {
      boolean covers = i > 0 && route[i - 1].covering();
      back[route.length - 1 - i] =
          route[i].covering() == covers ? route[i] : route[i].withCovering(covers);
    }
    return back;
  }

  private boolean settle(double gain, boolean isTaken) {
    if (isTaken) {
      value += gain;
      cover.commit();
    } else {
      cover.rollBack();
    }
    return isTaken;
  }

  private double change(Corner[] route, int from, int to, int sign) {
    double gain = 0;
    for (int i = from; i < to; i++) {
      gain += route[i].covering() ? cover.change(route[i], route[i + 1], sign) : 0;
    }
    return gain;
  }

  private double shift(Corner[] old, int oldLeg, Corner[] route, int leg) {
    return old[oldLeg].covering()
        ? cover.shift(old[oldLeg], old[oldLeg + 1], route[leg], route[leg + 1])
        : change(route, leg, leg + 1, 1);
  }

  private boolean allows(Corner from, Corner to) {
    return from.metersTo(to) >= shortestLeg && free.isClear(from.x(), from.y(), to.x(), to.y());
  }

  private double[] wholeLoads(int slot, Corner[] route) {
    double[] whole = new double[measures[slot].length];
    Arrays.setAll(whole, load -> along(measures[slot][load], route, 0, route.length - 1));
    whole[0] += depots.get(slot).drone().takeOffAndLandingSeconds(setup.altitudeMeters());
    return whole;
  }

  /** Some legs, and the corners at their ends. Home counts once. */
  private static double along(Measure measure, Corner[] route, int from, int to) {
    int last = route.length - 1;
    double sum = from == 0 || to == last ? measure.rest(route[last - 1], route[0], route[1]) : 0;
    for (int i = from; i <= to; i++) {
      sum += i < to ? measure.leg(route[i], route[i + 1]) : 0;
      sum += i > 0 && i < last ? measure.corner(route[i - 1], route[i], route[i + 1]) : 0;
    }
    return sum;
  }

  /** Level and without stops, which finishing adds again where they are needed. */
  private Corner[] withCameraOn(Path given) {
    List<Corner> corners = new ArrayList<>();
    for (int i = 0; i < given.legCount(); i++) {
      Corner from = given.corner(i);
      Corner to = given.corner(i + 1);
      corners.add(
          new Corner(
              from.x(),
              from.y(),
              free.contains(from.x(), from.y())
                  && free.isClear(from.x(), from.y(), to.x(), to.y())));
    }
    Path path = Path.closed(corners);
    return IntStream.rangeClosed(0, path.legCount()).mapToObj(path::corner).toArray(Corner[]::new);
  }

  private static Corner moved(Corner corner, double dx, double dy) {
    return new Corner(corner.x() + dx, corner.y() + dy, true);
  }
}
