package dev.furrow.sorties.search;

import dev.furrow.flight.Corner;
import dev.furrow.geometry.Polyline;
import dev.furrow.sorties.search.GivenLegs.LegPart;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;

/**
 * The covering legs of some sorties, chopped into pieces that may each be flown either way. Piece
 * {@code i} has the port {@code 2i}, which flies it as given, and {@code 2i + 1}, which flies it
 * back.
 */
final class Ports {
  /** Stands for home at both ends of a sortie, and for no port at all. */
  static final int HOME = -1;

  /** The stretch between two shares of a covering leg, in the direction of flight. */
  record Port(Corner legStart, Corner legEnd, double from, double to) {
    Corner entry() {
      return from == 0 ? legStart : legStart.towards(legEnd, from);
    }

    Corner exit() {
      return to == 1 ? legEnd : legStart.towards(legEnd, to).inTransit();
    }
  }

  /** For each of the sorties, its ports in order. */
  final List<int[]> given = new ArrayList<>();

  private final List<Port> ports = new ArrayList<>();

  /** For each port: x and y of its entry, then of its exit. */
  private final double[] ends;

  /** The port that starts where each one ends, or none. */
  private final int[] following;

  /** The same, if that is within one leg. */
  private final int[] continuing;

  Ports(List<Sortie> sorties, double pieceMeters, Transit transit) {
    List<SortedMap<Integer, int[]>> flown = new ArrayList<>();
    sorties.forEach(sortie -> flown.add(new TreeMap<>()));
    for (List<LegPart> leg : GivenLegs.of(sorties)) {
      Corner start = leg.get(0).start();
      Corner end = leg.get(leg.size() - 1).end();
      double from = 0;
      for (LegPart part : leg) {
        double first = from;
        double last = part.end().equals(end) ? 1 : GivenLegs.share(start, part.end(), end);
        double[] shares = Pieces.shares(part.start(), part.end(), pieceMeters);
        int[] order = new int[shares.length - 1];
        for (int i = 0; i < order.length; i++) {
          double to = i + 1 == order.length ? last : first + shares[i + 1] * (last - first);
          Port forth = new Port(start, end, from, to);
          order[i] = ports.size();
          ports.addAll(List.of(forth, back(forth, transit)));
          from = to;
        }
        flown.get(part.sortie()).put(part.index(), order);
      }
    }
    flown.forEach(legs -> given.add(legs.values().stream().flatMapToInt(Arrays::stream).toArray()));
    ends = new double[4 * ports.size()];
    for (int port = 0; port < ports.size(); port++) {
      Corner entry = get(port).entry();
      Corner exit = get(port).exit();
      System.arraycopy(
          new double[] {entry.x(), entry.y(), exit.x(), exit.y()}, 0, ends, 4 * port, 4);
    }
    following = new int[ports.size()];
    Arrays.fill(following, HOME);
    findFollowers();
    continuing = new int[ports.size()];
    Arrays.setAll(continuing, port -> get(port).to < 1 ? port + ((port & 1) == 0 ? 2 : -2) : HOME);
  }

  /** A crossing's leg starts at its point, so it is mirrored there if the airspace has room. */
  private static Port back(Port port, Transit transit) {
    Corner start = port.legStart;
    Corner.Crossing crossing = start.crossing();
    if (crossing == null) {
      return new Port(
          port.legEnd.withCovering(true), start.inTransit(), 1 - port.to, 1 - port.from);
    }
    Corner mirrored = start.towards(port.legEnd, -1).inTransit();
    Corner turned =
        new Corner(start.x(), start.y(), start.z(), true, start.stop(), crossing.reversed());
    return transit.isClear(start, mirrored) ? new Port(turned, mirrored, 0, 1) : port;
  }

  /** Pieces follow each other as they were given, and across the cuts between sorties. */
  private void findFollowers() {
    Map<List<Double>, Integer> starts = new HashMap<>();
    given.forEach(
        order -> starts.put(List.of(ends[4 * order[0]], ends[4 * order[0] + 1]), order[0]));
    for (int[] order : given) {
      for (int i = 0; i < order.length; i++) {
        int port = order[i];
        int next =
            i + 1 < order.length
                ? order[i + 1]
                : starts.getOrDefault(List.of(ends[4 * port + 2], ends[4 * port + 3]), HOME);
        if (next != HOME && next != order[0] && get(port).exit().isAt(get(next).entry())) {
          following[port] = next;
          following[next ^ 1] = get(next ^ 1).exit().isAt(get(port ^ 1).entry()) ? port ^ 1 : HOME;
        }
      }
    }
  }

  int pieceCount() {
    return ports.size() / 2;
  }

  /** The pieces of each leg, as given. */
  List<int[]> legs() {
    List<int[]> legs = new ArrayList<>();
    for (int[] order : given) {
      for (int from = 0, to = 1; to <= order.length; to++) {
        if (to == order.length || !continues(order[to - 1], order[to])) {
          legs.add(Arrays.copyOfRange(order, from, to));
          from = to;
        }
      }
    }
    return legs;
  }

  /** From the nearest of some places to the middle of a run of ports. */
  double metersFrom(List<Coordinate> places, int[] run) {
    int middle = run[run.length / 2];
    return places.stream()
        .mapToDouble(place -> Polyline.distance(place.x, place.y, entryX(middle), entryY(middle)))
        .min()
        .orElseThrow();
  }

  Port get(int port) {
    return ports.get(port);
  }

  /** Whether one port leads into another with no transit between. */
  boolean leadsInto(int port, int next) {
    return port != HOME && next != HOME && following[port] == next;
  }

  /** Whether it does so within one leg. */
  boolean continues(int port, int next) {
    return port != HOME && next != HOME && continuing[port] == next;
  }

  /** The port that goes on within its leg, or none. */
  int next(int port) {
    return continuing[port];
  }

  double entryX(int port) {
    return ends[4 * port];
  }

  double entryY(int port) {
    return ends[4 * port + 1];
  }

  double exitX(int port) {
    return ends[4 * port + 2];
  }

  double exitY(int port) {
    return ends[4 * port + 3];
  }

  static int[] reversed(int[] order) {
    int[] back = new int[order.length];
    Arrays.setAll(back, i -> order[order.length - 1 - i] ^ 1);
    return back;
  }
}
