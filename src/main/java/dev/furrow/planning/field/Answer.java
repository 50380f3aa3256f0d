package dev.furrow.planning.field;

import dev.furrow.planning.ground.Flights;
import dev.furrow.planning.ground.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;

/**
 * A draft as it will be flown: with the sensor switched, from home, in sorties, and measured.
 *
 * @param missed the part of the surveyed ground that stays uncovered
 * @param coversEnough whether it reaches the job's minimum coverage
 */
record Answer(Flights flights, Geometry missed, double fraction, boolean coversEnough) {
  /** A leg that alone covers less than this share of its swath flies with the sensor off. */
  private static final double IDLE_SHARE = 0.01;

  /** Rounding turns very short legs a little, and their square ends with them. */
  private static final double ROUNDING = 1e-4;

  private static final double SPECK_SQUARE_METERS = 1e-4;

  static Answer of(FieldJob job, Reach reach, Terrain terrain, Draft draft, BooleanSupplier hurry) {
    Flight flight = new Flight(terrain, 0);
    flight.restore(draft);
    Set<Swath> idle = switchOffIdleLegs(flight);
    flight.cover.recount();
    List<Route> routes = new ArrayList<>();
    Iterator<Flight.Corner> corners = flight.corners().iterator();
    for (double[] cycle : draft.cycles()) {
      List<Route.Corner> route =
          Stream.generate(corners::next)
              .limit(cycle.length / 2)
              .map(c -> new Route.Corner(c.x, c.y, !idle.contains(c.swath)))
              .toList();
      if (route.stream().anyMatch(Route.Corner::covering)) {
        routes.add(new Route(route));
      }
    }
    Flights flights = Flights.plan(routes, job.sky(), flight.cover.open().penalty, hurry);
    Footprint footprint = new Footprint(flights.routes(), job.widthMeters(), job.setup().plane());
    Geometry missed = footprint.missed(job.surveyed());
    boolean allRequired = reach.required().getArea() >= job.surveyed().getArea() * (1 - 1e-12);
    double share =
        Footprint.coveredShare(
            reach.required(), allRequired ? missed : Shapes.intersection(missed, reach.required()));
    return new Answer(
        flights,
        missed,
        Footprint.coveredShare(job.surveyed(), missed),
        draft.open().area <= terrain.mostOpenArea + SPECK_SQUARE_METERS
            && share >= job.minCoverage() - ROUNDING);
  }

  /** Takes the legs that cover next to nothing out of the cover, the longest first. */
  private static Set<Swath> switchOffIdleLegs(Flight flight) {
    Cover cover = flight.cover;
    Terrain terrain = flight.terrain;
    List<Swath> legs = new ArrayList<>(cover.swaths());
    legs.sort(Comparator.comparingDouble(leg -> -leg.length()));
    Set<Swath> idle = new HashSet<>();
    for (Swath leg : legs) {
      Cover.Tally own = cover.onlyUnder(leg);
      double spare = Math.max(0, terrain.mostOpenArea - cover.open().area);
      if (own.penalty == 0
          && own.area <= Math.min(spare, IDLE_SHARE * leg.length() * terrain.width)) {
        cover.remove(leg);
        idle.add(leg);
      }
    }
    return idle;
  }

  Answer orCheaper(Answer other) {
    return other.coversEnough && other.cost() < cost() ? other : this;
  }

  double cost() {
    return flights.cost().total();
  }
}
