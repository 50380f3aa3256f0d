package dev.furrow.sorties.search;

import static dev.furrow.sorties.search.Ports.HOME;

import com.carrotsearch.hppc.BitSet;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Measure;
import dev.furrow.flight.Path;
import dev.furrow.flight.Resource;
import dev.furrow.geometry.Polyline;
import dev.furrow.sorties.search.Ports.Port;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * What pieces and the links between them take of one drone, as loads: its cost, its seconds, and
 * its other resources. The loads of a sortie's pieces and links add up to those of its flight.
 *
 * <p>A link is first priced as if nothing were in its way. The way itself is searched for only when
 * the link is {@linkplain #settle settled}, and most never are.
 */
final class Tariff {
  static final int COST = 0;
  static final int SECONDS = 1;

  /** Of a link that cannot be flown. Finite, so that differences stay defined. */
  static final double UNFLYABLE = 1e12;

  /** Beyond this, links are forgotten, so that memory does not grow with the time. */
  private static final int MOST_LINKS = 500_000;

  final Drone drone;
  final Coordinate home;
  final Coordinate end;

  /** The most that a sortie may take of each load. */
  final double[] limits;

  /** No link costs less for each metre between its ends. */
  final double leastPerMeter;

  private final Ports ports;
  private final FlightSetup setup;
  private final Transit transit;
  private final List<Measure> measures;
  private final double[] pieceLoads;
  private final LongIntHashMap offsets = new LongIntHashMap();
  private final DoubleArrayList linkLoads = new DoubleArrayList();
  private final BitSet settled = new BitSet();

  /** A fleet's cost is its seconds, whatever the job's prices. */
  Tariff(Ports ports, FlightSetup setup, Drone drone, Transit transit) {
    this.ports = ports;
    this.setup = setup;
    this.drone = drone;
    this.transit = transit;
    home = Objects.requireNonNull(drone.site()).home();
    end = drone.site().end();
    boolean isFleet = setup.countsLandings();
    leastPerMeter = (isFleet ? drone.timing() : setup.prices()).leastLeg(1e9) / 1e9;
    measures =
        new ArrayList<>(
            List.of(
                drone.loaded(isFleet ? drone.timing() : setup.prices()),
                drone.loaded(drone.timing())));
    DoubleArrayList most = DoubleArrayList.from(Double.POSITIVE_INFINITY, drone.usableSeconds());
    for (Resource resource : drone.resources()) {
      measures.add(resource.measure());
      most.add(resource.limit());
    }
    limits = most.toArray();
    pieceLoads = new double[2 * ports.pieceCount() * limits.length];
    for (int i = 0; i < pieceLoads.length; i++) {
      Port port = ports.get(i / limits.length);
      pieceLoads[i] = (port.to() - port.from()) * leg(measures.get(i % limits.length), port);
    }
  }

  /** Adds a multiple of the loads of some ports in a row, and of the links between them. */
  void addRun(int[] order, int from, int to, int sign, double[] loads) {
    for (int i = from; i < to; i++) {
      for (int load = 0; load < loads.length; load++) {
        loads[load] += sign * pieceLoads[order[i] * loads.length + load];
      }
      if (i > from) {
        addLink(order[i - 1], order[i], sign, loads);
      }
    }
  }

  void addLink(int from, int to, int sign, double[] loads) {
    if (!isFree(from, to)) {
      int offset = offset(from, to);
      for (int load = 0; load < loads.length; load++) {
        loads[load] += sign * linkLoads.buffer[offset + load];
      }
    }
  }

  double pieceCost(int port) {
    return pieceLoads[port * limits.length];
  }

  double linkCost(int from, int to) {
    if (isFree(from, to)) {
      return 0;
    }
    int offset = offset(from, to);
    return linkLoads.buffer[offset];
  }

  /** Straight from one port to another. */
  double meters(int from, int to) {
    return Polyline.distance(
        from == HOME ? home.x : ports.exitX(from),
        from == HOME ? home.y : ports.exitY(from),
        to == HOME ? end.x : ports.entryX(to),
        to == HOME ? end.y : ports.entryY(to));
  }

  private boolean isFree(int from, int to) {
    return (from == HOME && to == HOME) || ports.continues(from, to);
  }

  /** Makes a link's loads those of the way that is really flown. */
  void settle(int from, int to) {
    if (!isFree(from, to)) {
      int offset = offset(from, to);
      if (!settled.get(offset)) {
        settled.set(offset);
        price(from, to, way(from, to, true), offset);
      }
    }
  }

  /** Call between two steps of a search. */
  void forgetIfFull() {
    if (offsets.size() > MOST_LINKS) {
      offsets.clear();
      linkLoads.clear();
      settled.clear();
    }
  }

  /** The sortie through some ports, whose links must all be flyable. */
  Path route(int[] order) {
    List<Corner> corners = new ArrayList<>();
    for (int i = 0; i <= order.length; i++) {
      int from = i == 0 ? HOME : order[i - 1];
      int to = i == order.length ? HOME : order[i];
      if (!isFree(from, to)) {
        corners.addAll(Objects.requireNonNull(way(from, to, true)));
      }
    }
    return Objects.requireNonNull(drone.site()).route(corners);
  }

  private int offset(int from, int to) {
    long key = (long) (from + 1) << 32 | (to + 1);
    int offset = offsets.getOrDefault(key, -1);
    if (offset < 0) {
      offset = linkLoads.size();
      offsets.put(key, offset);
      linkLoads.resize(offset + limits.length);
      price(from, to, way(from, to, false), offset);
    }
    return offset;
  }

  /** From the exit of one port to the entry of another, with both. */
  private @Nullable List<Corner> way(int from, int to, boolean exact) {
    List<Corner> way;
    if (ports.leadsInto(from, to)) {
      return List.of(ports.get(to).entry());
    } else if (from == HOME) {
      way =
          transit.fromHome(drone, ports.get(to).entry().inTransit(), ports.get(to).legEnd(), exact);
    } else if (to == HOME) {
      way = transit.toHome(drone, ports.get(from).legStart(), ports.get(from).exit(), exact);
    } else {
      Port left = ports.get(from);
      Port next = ports.get(to);
      way =
          transit.between(
              left.legStart(), left.exit(), next.entry().inTransit(), next.legEnd(), exact);
      way = way == null || !exact ? way : transit.flyable(Path.open(way), drone).corners();
    }
    if (way != null && to != HOME) {
      way = new ArrayList<>(way);
      way.set(way.size() - 1, ports.get(to).entry());
    }
    return way;
  }

  /** A link also bears its two corners, and what cutting a leg short adds to that leg. */
  private void price(int from, int to, @Nullable List<Corner> way, int offset) {
    for (int load = 0; load < limits.length; load++) {
      Measure measure = measures.get(load);
      linkLoads.buffer[offset + load] =
          way == null
              ? UNFLYABLE
              : load > 0 && measure.equals(measures.get(0))
                  ? linkLoads.buffer[offset]
                  : amount(measure, from, way, to);
    }
    if (way != null && from == HOME) {
      linkLoads.buffer[offset + SECONDS] += setup.takeOffSeconds(drone, way.get(0));
    } else if (way != null && to == HOME) {
      linkLoads.buffer[offset + SECONDS] += setup.landingSeconds(drone, way.get(way.size() - 1));
    }
  }

  private double amount(Measure measure, int from, List<Corner> way, int to) {
    List<Corner> corners = new ArrayList<>(way.size() + 2);
    double amount = 0;
    if (from != HOME) {
      corners.add(ports.get(from).legStart());
      amount -= ports.get(from).to() * leg(measure, ports.get(from));
    }
    corners.addAll(way);
    if (to != HOME) {
      corners.add(ports.get(to).legEnd());
      amount -= (1 - ports.get(to).from()) * leg(measure, ports.get(to));
    }
    amount += measure.along(corners);
    if (to == HOME) {
      Collections.reverse(corners);
    }
    // Half of the dearest rest at home, since the other leg there is not known.
    return from == HOME || to == HOME
        ? amount + measure.rest(corners.get(1), corners.get(0), corners.get(1)) / 2
        : amount;
  }

  private static double leg(Measure measure, Port port) {
    return measure.leg(port.legStart(), port.legEnd());
  }
}
