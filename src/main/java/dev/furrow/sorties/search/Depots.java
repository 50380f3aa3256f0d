package dev.furrow.sorties.search;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightModel;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.LaunchSite;
import dev.furrow.flight.Path;
import dev.furrow.heights.SlopedTiming;
import dev.furrow.heights.Slopes;
import dev.furrow.run.Deadline;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** Where a job's sorties can start, and the routes that are first cut from there. */
public final class Depots {
  /** A landing this near to home is at home. */
  public static final double SAME_SITE_METERS = 0.5;

  private static final int DIVIDED_PIECES = 2_000;

  /** The ways from home make the parts of a route about so much longer. */
  private static final double FERRY_FACTOR = 1.25;

  private record Work(List<Path> routes, List<Depot> depots) {}

  private final FlightSetup setup;
  private final Transit transit;
  private final List<Depot> all = new ArrayList<>();
  private final List<Work> work = new ArrayList<>();

  /**
   * Throws a {@link Refusal} if some ground is out of every site's range, or a winged aircraft has
   * no room to take off or land.
   *
   * @param places those on the job's launch sites, if it has any
   */
  public Depots(List<Path> routes, List<Coordinate> places, FlightSetup setup, Transit transit) {
    this.setup = setup;
    this.transit = transit;
    if (!places.isEmpty()) {
      share(new SiteChoice(routes, places, setup, transit).choose());
      return;
    }
    IntStream.range(0, setup.drones().size())
        .forEach(i -> all.add(new Depot(i, transit.launched(setup.drones().get(i)))));
    Coordinate landing = setup.launch().landing();
    LaunchSite home = all.get(0).site();
    if (landing != null && landing.distance(home.home()) > SAME_SITE_METERS) {
      all.add(new Depot(0, transit.launched(all.get(0).drone().at(home.endingAt(landing)))));
    }
    work.add(new Work(routes, all));
  }

  /**
   * One for each sortie of a budget. Those are searched for on the level, so their times allow for
   * slopes.
   */
  public static List<Depot> of(Budget budget, FlightSetup setup, Transit transit) {
    List<Depot> homes = new Depots(List.of(), List.of(), setup, transit).all;
    Slopes slopes = Slopes.of(setup);
    List<Depot> spent =
        homes.stream()
            .map(
                home -> {
                  FlightModel level = home.drone().timing();
                  return new Depot(
                      home.vehicle(),
                      home.drone()
                          .fullySpent(slopes == null ? level : new SlopedTiming(level, slopes)));
                })
            .toList();
    return budget.vehicles().stream().map(spent::get).toList();
  }

  /**
   * Divides a closed route into the equal parts that it needs, at most one for each depot. Each
   * sortie is as much of its part as it can fly.
   */
  public static List<Sortie> divide(
      Path route, List<Depot> depots, FlightSetup setup, Transit transit) {
    double step = transit.stepMeters(setup);
    Pieces pieces = new Pieces(route, step * Math.ceil(route.meters() / (DIVIDED_PIECES * step)));
    Spans spans = new Spans(depots, setup.withTerrain(null), transit, 0);
    int start =
        IntStream.range(0, pieces.count())
            .boxed()
            .min(
                Comparator.comparingDouble(
                    piece -> spans.home(0).distance(pieces.start(piece).point())))
            .orElseThrow();
    List<Sortie> sorties = new ArrayList<>();
    Drone drone = depots.get(0).drone();
    double cruising =
        drone.usableSeconds() - drone.takeOffAndLandingSeconds(setup.altitudeMeters());
    int parts =
        (int)
            Math.max(
                1,
                Math.min(
                    depots.size(),
                    Math.ceil(FERRY_FACTOR * drone.timing().flight(route) / cruising)));
    for (int part = 0; part < parts; part++) {
      int first = start + part * pieces.count() / parts;
      int last = start + (part + 1) * pieces.count() / parts - 1;
      Span span =
          last < first
              ? null
              : spans.longest(
                  sorties.size(), pieces, first, last, spans.enduranceSeconds(sorties.size()));
      if (span != null) {
        sorties.add(spans.sortie(span));
      }
    }
    return sorties;
  }

  /** Each vehicle gets about as much of the work, in the order of the sites. */
  private void share(List<SiteChoice.Site> sites) {
    int vehicles = setup.drones().size();
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      for (SiteChoice.Site site : sites) {
        all.add(new Depot(vehicle, site.drones().get(vehicle)));
      }
    }
    double each =
        sites.stream().mapToDouble(site -> site.route().coveringMeters()).sum() / vehicles;
    double done = 0;
    for (int site = 0; site < sites.size(); site++) {
      double share = sites.get(site).route().coveringMeters() / each;
      int first = (int) Math.min(vehicles - 1, done + Math.min(0.5, share / 2));
      int last = (int) Math.max(first, Math.min(vehicles - 1, done + share - 0.5));
      int index = site;
      work.add(
          new Work(
              List.of(sites.get(site).route()),
              IntStream.rangeClosed(first, last)
                  .mapToObj(vehicle -> all.get(vehicle * sites.size() + index))
                  .toList()));
      done += share;
    }
  }

  /** In the order of the vehicles, and for each in the order of flying. */
  public List<Depot> all() {
    return all;
  }

  /** As {@link Cutter#cut}, in the order of the depots. */
  public List<Sortie> cut(double reserve, Deadline hurry) {
    List<Sortie> sorties = new ArrayList<>();
    for (int i = 0; i < work.size(); i++) {
      sorties.addAll(
          Cutter.cut(
              work.get(i).routes,
              work.get(i).depots,
              setup,
              transit,
              reserve,
              hurry.share(1.0 / (work.size() - i))));
    }
    sorties.sort(Comparator.comparingInt(Sortie::drone));
    return sorties;
  }
}
