package dev.furrow.sorties.search;

import dev.furrow.flight.Airborne;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Gives a vehicle that is in the air its sortie: the longest run of a route that the rest of its
 * battery allows, from one of the legs nearest to it and in either direction. With too little left
 * for any work, that is the way home. It proves nothing.
 *
 * @param sorties that one, or none for a vehicle that is over its home with nothing to do
 * @param rest the routes with the sensor off where that sortie covers
 */
public record AirborneCut(List<Sortie> sorties, List<Path> rest) {
  private static final int NEAREST_LEGS = 6;

  /** A run of the route with that index. */
  private record Run(int route, Span span) {
    int pieceCount() {
      return span.last() - span.first() + 1;
    }
  }

  /**
   * Without a vehicle in the air, all routes are left.
   *
   * @param reserve the share of the battery and tank that is kept back
   * @throws Refusal if it cannot get home
   */
  public static AirborneCut of(
      List<Path> routes, FlightSetup setup, Transit transit, double reserve) {
    Airborne start = setup.launch().start();
    if (start == null) {
      return new AirborneCut(List.of(), routes);
    }
    // Home, and then the landing if there is one.
    List<Depot> depots =
        new Depots(List.of(), List.of(), setup, transit)
            .all().stream()
                .map(
                    depot ->
                        new Depot(
                            0, transit.launched(depot.drone().at(depot.site().beginningAt(start)))))
                .toList();
    Spans spans = new Spans(depots, setup, transit, reserve);
    Run best =
        runs(routes, spans, Cutter.pieceMeters(routes, setup, transit), depots.get(0))
            .min(
                Comparator.comparingInt((Run run) -> -run.pieceCount())
                    .thenComparingDouble(run -> run.span.cost()))
            .orElse(null);
    if (best == null) {
      return new AirborneCut(
          wayHome(depots.get(routes.isEmpty() ? depots.size() - 1 : 0), setup, transit, reserve),
          routes);
    }
    List<Path> rest = new ArrayList<>(routes);
    Span span = best.span;
    if (best.pieceCount() == span.pieces().count()) {
      rest.remove(best.route);
    } else {
      rest.set(best.route, span.pieces().without(span.first(), span.last()));
    }
    return new AirborneCut(List.of(spans.sortie(span)), rest);
  }

  private static Stream<Run> runs(List<Path> routes, Spans spans, double pieceMeters, Depot depot) {
    List<Run> starts = new ArrayList<>();
    for (int route = 0; route < routes.size(); route++) {
      Path path = routes.get(route);
      // A wing's turns have room only in the direction for which they were laid.
      for (Path way :
          depot.drone().canHover() && !path.crossesPoints()
              ? List.of(path, path.reversed())
              : List.of(path)) {
        Pieces pieces = new Pieces(way, pieceMeters);
        for (int piece = pieces.count() - 1; piece >= 0; piece--) {
          piece = pieces.firstOfLeg(piece);
          starts.add(new Run(route, new Span(0, pieces, piece, piece, 0, 0)));
        }
      }
    }
    Coordinate origin = depot.site().origin();
    return starts.stream()
        .sorted(
            Comparator.comparingDouble(
                run -> run.span.pieces().start(run.span.first()).point().distance(origin)))
        .limit(NEAREST_LEGS)
        .flatMap(
            run ->
                Stream.ofNullable(longest(run.span, spans, routes.size() == 1))
                    .map(span -> new Run(run.route, span)));
  }

  /** A sortie that does not end at the landing leaves some work for one that does. */
  private static @Nullable Span longest(Span from, Spans spans, boolean isOnlyRoute) {
    Pieces pieces = from.pieces();
    int last = from.first() + pieces.count() - 1;
    boolean mayEndJob = spans.endsElsewhere() && isOnlyRoute;
    Span whole = mayEndJob ? spans.toLanding(pieces, from.first(), last) : null;
    return whole != null
        ? whole
        : spans.longest(
            0, pieces, from.first(), mayEndJob ? last - 1 : last, spans.enduranceSeconds(0));
  }

  private static List<Sortie> wayHome(
      Depot depot, FlightSetup setup, Transit transit, double reserve) {
    Drone drone = depot.drone();
    Coordinate origin = depot.site().origin();
    Coordinate end = depot.site().end();
    if (origin.distance(end) <= Depots.SAME_SITE_METERS) {
      return List.of();
    }
    double z = setup.terrain() == null ? 0 : setup.terrain().elevationAt(origin.x, origin.y);
    Corner from = new Corner(origin.x, origin.y, z, false);
    List<Corner> way = transit.toHome(drone, from.towards(Corner.inTransit(end), -1), from, true);
    if (way == null) {
      throw OutOfReach.walledIn(setup, drone, origin);
    }
    Path route = Path.open(way);
    double seconds = drone.timing().flight(route) + setup.takeOffAndLandingSeconds(drone, route);
    if (seconds > drone.enduranceSeconds() * (1 - reserve)) {
      throw OutOfReach.noWayBack(setup, drone, origin, seconds);
    }
    return List.of(depot.sortie(route));
  }
}
