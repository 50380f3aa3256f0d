package dev.furrow.sorties.search;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import dev.furrow.geometry.Polyline;
import dev.furrow.run.Abort;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Chooses where the crew stands, and gives each piece of the routes to the site that serves it
 * best. This is facility location: a site costs a relocation, and a piece its share of a sortie's
 * ways there and back. Sites are added, dropped and swapped until no such move pays. It proves
 * nothing.
 */
final class SiteChoice {
  private static final int PIECES = 1_000;
  private static final int MOST_RESTARTS = 4;

  /**
   * Of a piece that a site cannot reach. It still grows with the distance, which draws sites
   * towards it.
   */
  private static final double OUT_OF_REACH_SECONDS = 1e6;

  /** A sortie covers for at least this share of its battery. */
  private static final double LEAST_WORK_SHARE = 0.1;

  /** A place with its drones, by the index of each, and a closed route over its ground. */
  record Site(List<Drone> drones, Path route) {}

  private record Piece(Pieces of, int index, Coordinate start, Coordinate end, double meters) {}

  private final FlightSetup setup;
  private final Transit transit;
  private final List<Coordinate> places;
  private final List<Piece> pieces = new ArrayList<>();
  private final Drone weakest;
  private final double airborneSeconds;

  /** The most that one sortie covers, whatever its battery. */
  private final double sortieMeters;

  /** How far from a site a covering leg may lie. */
  private final double reachMeters;

  private final List<Integer> chosen = new ArrayList<>();

  /**
   * For each piece: the index in {@link #chosen} that serves it, at what cost, and the next best
   * cost.
   */
  private final int[] server;

  private final double[] best;
  private final double[] second;

  SiteChoice(List<Path> routes, List<Coordinate> places, FlightSetup setup, Transit transit) {
    this.setup = setup;
    this.transit = transit;
    Terrain terrain = setup.terrain();
    this.places = new ArrayList<>(places);
    this.places.removeIf(at -> terrain != null && Double.isNaN(terrain.elevationOrNaN(at.x, at.y)));
    weakest =
        Collections.min(
            setup.drones(),
            Comparator.comparingDouble(
                drone -> drone.usableSeconds() * drone.speedMetersPerSecond()));
    reachMeters =
        setup.drones().stream()
            .mapToDouble(
                drone ->
                    drone.rangeMeters()
                        - drone.motion().leadMeters()
                        - 3 * drone.motion().arcRadiusMeters())
            .min()
            .orElseThrow();
    airborneSeconds =
        weakest.usableSeconds() - weakest.takeOffAndLandingSeconds(setup.altitudeMeters());
    double coveringMeters = routes.stream().mapToDouble(Path::coveringMeters).sum();
    sortieMeters = Math.min(coveringMeters, weakest.coveringRangeMeters());
    double step = transit.stepMeters(setup);
    for (Path route : routes) {
      Pieces chopped =
          new Pieces(
              route,
              step
                  * Math.ceil(
                      Math.max(1, Math.min(coveringMeters / PIECES, reachMeters / 10) / step)));
      IntStream.range(0, chopped.count())
          .forEach(
              i ->
                  pieces.add(
                      new Piece(
                          chopped,
                          i,
                          chopped.start(i).point(),
                          chopped.end(i).point(),
                          chopped.start(i).metersTo(chopped.end(i)))));
    }
    server = new int[pieces.size()];
    best = new double[pieces.size()];
    second = new double[pieces.size()];
  }

  /** In the order of visiting. Throws a {@link Refusal} if no place has some piece in range. */
  List<Site> choose() {
    while (true) {
      improve();
      Map<Integer, List<Drone>> drones = new HashMap<>();
      for (int place : chosen) {
        try {
          drones.put(
              place,
              setup.drones().stream()
                  .map(
                      drone ->
                          transit.launched(
                              drone.at(
                                  Objects.requireNonNull(drone.site()).movedTo(places.get(place)))))
                  .toList());
        } catch (Refusal noRoom) {
          places.remove(place);
          if (places.isEmpty()) {
            throw noRoom;
          }
          break;
        }
      }
      if (drones.size() == chosen.size()) {
        requireInRange();
        return inOrder().stream()
            .map(
                place ->
                    new Site(
                        Objects.requireNonNull(drones.get(place)), route(chosen.indexOf(place))))
            .toList();
      }
    }
  }

  private double meters(int place, Piece piece) {
    Coordinate at = places.get(place);
    return Math.max(
        Polyline.distance(at.x, at.y, piece.start.x, piece.start.y),
        Polyline.distance(at.x, at.y, piece.end.x, piece.end.y));
  }

  private double seconds(int place, Piece piece) {
    double speed = weakest.speedMetersPerSecond();
    double meters = meters(place, piece);
    double working = airborneSeconds - 2 * meters / speed;
    if (meters > reachMeters) {
      return 2 * OUT_OF_REACH_SECONDS + meters;
    }
    if (working < LEAST_WORK_SHARE * airborneSeconds) {
      return OUT_OF_REACH_SECONDS + meters;
    }
    double sorties = piece.meters / Math.min(sortieMeters, working * speed);
    return Math.max(sorties, 1.0 / pieces.size())
        * (2 * meters / speed + weakest.batteryChangeSeconds());
  }

  /** What the site costs that makes them so many. Each vehicle's first needs no relocation. */
  private double openingSeconds(int count) {
    return weakest.takeOffAndLandingSeconds(setup.altitudeMeters())
        + (count > setup.drones().size() ? weakest.relocationSeconds() : 0);
  }

  /**
   * No single move may save a site that several together do, so it also starts again with one
   * fewer.
   */
  private void improve() {
    chosen.clear();
    chosen.add(0);
    double seconds = descend(Integer.MAX_VALUE);
    for (int site = 0, tries = 0;
        site < chosen.size() && chosen.size() > 1 && tries < MOST_RESTARTS;
        tries++) {
      List<Integer> before = List.copyOf(chosen);
      chosen.remove(site);
      double fewer = descend(chosen.size());
      site = fewer < seconds ? 0 : site + 1;
      if (fewer >= seconds) {
        chosen.clear();
        chosen.addAll(before);
      }
      seconds = Math.min(seconds, fewer);
    }
    assign();
  }

  /** Makes moves for as long as one pays, and returns what the sites then cost. */
  private double descend(int mostSites) {
    assign();
    for (int place = 0, idle = 0;
        idle < places.size();
        place = (place + 1) % places.size(), idle++) {
      Abort.checkpoint();
      if (addOrSwap(
          place,
          chosen.size() < mostSites
              ? openingSeconds(chosen.size() + 1)
              : Double.POSITIVE_INFINITY)) {
        assign();
        while (drop()) {
          assign();
        }
        idle = 0;
      }
    }
    return Arrays.stream(best).sum()
        + IntStream.rangeClosed(1, chosen.size()).mapToDouble(this::openingSeconds).sum();
  }

  private boolean addOrSwap(int place, double opening) {
    double gain = 0;
    double[] losses = new double[chosen.size()];
    for (int i = 0; i < best.length; i++) {
      double seconds = seconds(place, pieces.get(i));
      gain += Math.max(0, best[i] - seconds);
      losses[server[i]] += Math.max(0, Math.min(seconds, second[i]) - best[i]);
    }
    int cheapest = least(losses);
    if (gain < Math.min(opening, losses[cheapest]) + 1e-3) {
      return false;
    }
    if (losses[cheapest] <= opening) {
      chosen.remove(cheapest);
    }
    return chosen.add(place);
  }

  private boolean drop() {
    double[] losses = new double[chosen.size()];
    for (int i = 0; i < best.length; i++) {
      losses[server[i]] += second[i] - best[i];
    }
    int cheapest = least(losses);
    if (losses[cheapest] >= openingSeconds(chosen.size())) {
      return false;
    }
    chosen.remove(cheapest);
    return true;
  }

  private static int least(double[] values) {
    return IntStream.range(0, values.length)
        .reduce((a, b) -> values[b] < values[a] ? b : a)
        .orElseThrow();
  }

  private void assign() {
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    Arrays.fill(second, Double.POSITIVE_INFINITY);
    for (int site = 0; site < chosen.size(); site++) {
      for (int i = 0; i < best.length; i++) {
        double seconds = seconds(chosen.get(site), pieces.get(i));
        second[i] = Math.min(second[i], Math.max(best[i], seconds));
        server[i] = seconds < best[i] ? site : server[i];
        best[i] = Math.min(best[i], seconds);
      }
    }
  }

  private void requireInRange() {
    for (int i = 0; i < best.length; i++) {
      if (meters(chosen.get(server[i]), pieces.get(i)) > reachMeters) {
        throw OutOfReach.tooFar(setup, weakest, pieces.get(i).start);
      }
    }
  }

  /** The shortest of the chains that start at one site and go on to the nearest each time. */
  private List<Integer> inOrder() {
    List<Integer> shortest = chosen;
    double least = Double.POSITIVE_INFINITY;
    for (Integer first : chosen) {
      List<Integer> chain = new ArrayList<>();
      List<Integer> left = new ArrayList<>(chosen);
      double meters = 0;
      for (Integer at = first; !left.isEmpty(); ) {
        Coordinate from = places.get(at);
        at =
            Collections.min(
                left, Comparator.comparingDouble(place -> from.distance(places.get(place))));
        meters += from.distance(places.get(at));
        left.remove(at);
        chain.add(at);
      }
      shortest = meters < least ? chain : shortest;
      least = Math.min(least, meters);
    }
    return shortest;
  }

  /** A site's pieces in the order of the routes, with new links where others' pieces lay. */
  private Path route(int site) {
    int[] own = IntStream.range(0, server.length).filter(i -> server[i] == site).toArray();
    List<Corner> corners = new ArrayList<>();
    for (int from = 0, to = 1; to <= own.length; to++) {
      Piece first = pieces.get(own[from]);
      Piece last = pieces.get(own[to - 1]);
      Piece next = pieces.get(own[to % own.length]);
      if (to == own.length || !next.of.equals(last.of) || next.index != last.index + 1) {
        List<Corner> link =
            transit.between(
                last.of.start(last.index),
                last.of.end(last.index),
                next.of.start(next.index).inTransit(),
                next.of.end(next.index),
                true);
        if (link == null) {
          throw OutOfReach.walledIn(
              setup,
              weakest.at(
                  Objects.requireNonNull(weakest.site()).movedTo(places.get(chosen.get(site)))),
              next.start);
        }
        corners.addAll(
            first.of.corners(
                List.of(first.of.start(first.index)),
                first.index,
                last.index,
                transit.flyable(Path.open(link), weakest).corners()));
        from = to;
      }
    }
    return Path.closed(corners);
  }
}
