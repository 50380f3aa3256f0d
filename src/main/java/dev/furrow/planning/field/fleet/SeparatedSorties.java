package dev.furrow.planning.field.fleet;

import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.flight.Drone;
import dev.furrow.flight.Path;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldRoutes;
import dev.furrow.run.Deadline;
import dev.furrow.sorties.Conditions;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.TightSpots;
import dev.furrow.sorties.audit.FleetAudit;
import dev.furrow.sorties.hazards.Peak;
import dev.furrow.sorties.search.Sortie;
import dev.furrow.sorties.search.SortieSearch.Brief;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Flies each territory's routes from its drone's home, so that no two drones can meet.
 *
 * <p>Each drone's sorties are cut as if it were alone. Then the transits are settled one by one,
 * those to the nearest strip first, and each passes over all work and the transits before it. That
 * takes time, so sorties that no longer fit their battery are cut again, shorter.
 */
public final class SeparatedSorties {
  private static final int MOST_CUTS = 8;
  private static final int MOST_ORDERS = 24;
  private static final int ITEMS_OF_AN_OVERPASS = 4;

  private final FieldJob job;
  private final List<Territory> territories;
  private final List<FieldRoutes> routes;
  private final Separation separation;
  private final Conditions conditions;

  /** For each territory, its flights without regard to the others. */
  private final List<Sorties> alone = new ArrayList<>();

  private SeparatedSorties(
      FieldJob job, List<Territory> territories, List<FieldRoutes> routes, Separation separation) {
    this.job = job;
    this.territories = territories;
    this.routes = routes;
    this.separation = separation;
    conditions = Conditions.of(job.airspace());
  }

  /**
   * Audited flights, with their times of take-off.
   *
   * @param routes those of each territory
   * @throws Refusal if some ground is out of its drone's reach, or no way over the others is found
   */
  public static Sorties plan(
      FieldJob job,
      List<Territory> territories,
      List<FieldRoutes> routes,
      Separation separation,
      Deadline hurry,
      @Nullable Brief search) {
    return new SeparatedSorties(job, territories, routes, separation).plan(hurry, search);
  }

  private Sorties plan(Deadline hurry, @Nullable Brief search) {
    int count = territories.size();
    double[] reserves = new double[count];
    int[] spareItems = new int[count];
    for (int part = 0; part < count; part++) {
      alone.add(cut(part, 0, 0, 0.7 / (count - part), hurry, search));
    }
    for (int round = 0; round < MOST_CUTS; round++) {
      Sorties flights =
          Sorties.written(settled(), conditions, FieldRoutes.together(routes).penalty());
      if (flights.areWithinLimits(conditions)
          && flights.tours().stream().allMatch(tour -> excessSeconds(tour) == 0)) {
        requireUnderCeiling(flights);
        conditions.audit().check(flights.tours());
        FleetAudit.check(job.setup(), flights.tours(), separation.meters());
        return flights
            .takingTurns(job.setup(), separation.meters())
            .withWarnings(warnings(flights));
      }
      for (int part = 0; part < count; part++) {
        double excess = tours(flights, part).mapToDouble(this::excessSeconds).max().orElse(0);
        int drone = territories.get(part).drone();
        boolean isFull =
            IntStream.range(0, flights.tours().size())
                .anyMatch(
                    i ->
                        Objects.equals(flights.tours().get(i).vehicle(), drone)
                            && !flights.fitsTarget(i, job.setup()));
        spareItems[part] += isFull ? ITEMS_OF_AN_OVERPASS << round : 0;
        if (excess > 0 || isFull) {
          double unused =
              territories.get(part).vehicle().usableSeconds()
                  - alone.get(part).tours().stream()
                      .mapToDouble(SeparatedSorties::seconds)
                      .max()
                      .orElseThrow();
          reserves[part] =
              excess > 0
                  ? Math.max(reserves[part], unused) + excess + (1 << round)
                  : reserves[part];
          try {
            alone.set(part, cut(part, reserves[part], spareItems[part], 0.3, hurry, search));
          } catch (Refusal outOfReach) {
            throw tooMuchClimbing();
          }
        }
      }
    }
    throw tooMuchClimbing();
  }

  private Refusal tooMuchClimbing() {
    return separation.refusal(
        "climbing over the others takes too much of a battery.",
        "Raise enduranceSeconds, lower separationMeters, or give each vehicle a home beside its own part of the field.");
  }

  private Sorties cut(
      int part,
      double reserveSeconds,
      int spareItems,
      double timeShare,
      Deadline hurry,
      @Nullable Brief search) {
    Drone drone = territories.get(part).vehicle().withReserve(reserveSeconds, spareItems);
    return Sorties.plan(
        routes.get(part).paths(),
        job.airspace().with(job.setup().withDrones(List.of(drone))),
        territories.get(part).job().airspace(),
        0,
        hurry.share(timeShare),
        search == null ? null : search.until(search.deadline().share(timeShare)));
  }

  private Stream<Tour> tours(Sorties flights, int part) {
    return flights.tours().stream()
        .filter(tour -> Objects.equals(tour.vehicle(), territories.get(part).drone()));
  }

  private double excessSeconds(Tour tour) {
    Drone drone = job.setup().drones().get(Objects.requireNonNull(tour.vehicle()));
    return Math.max(
        seconds(tour) - drone.usableSeconds(), conditions.audit().isWithinEndurance(tour) ? 0 : 1);
  }

  private static double seconds(Tour tour) {
    return Objects.requireNonNull(tour.durationSeconds());
  }

  /** All flights, in the order of the fleet. A transit that finds no way goes first next time. */
  private List<Sortie> settled() {
    List<Overpasses> sorties =
        IntStream.range(0, territories.size())
            .boxed()
            .sorted(Comparator.comparingDouble(part -> territories.get(part).metersFromHome()))
            .flatMap(
                part ->
                    IntStream.range(0, alone.get(part).tours().size())
                        .mapToObj(
                            i ->
                                new Overpasses(
                                    territories.get(part),
                                    alone.get(part).flight(i, territories.get(part).job().setup()),
                                    separation)))
            .toList();
    Traffic traffic = new Traffic(job.setup().homes(), separation);
    sorties.forEach(sortie -> sortie.addWorkTo(traffic));
    List<Predicate<Traffic>> transits = new ArrayList<>();
    sorties.forEach(sortie -> transits.addAll(sortie.transits()));
    boolean isWorkApart = sorties.stream().allMatch(sortie -> sortie.isWorkClear(traffic));
    for (int attempt = 0; isWorkApart && attempt < MOST_ORDERS; attempt++) {
      traffic.clearTransits();
      int done = 0;
      while (done < transits.size() && transits.get(done).test(traffic)) {
        done++;
      }
      if (done == transits.size()) {
        return sorties.stream()
            .map(this::finished)
            .sorted(Comparator.comparingInt(Sortie::drone))
            .toList();
      }
      transits.add(0, transits.remove(done));
    }
    throw separation.refusal(
        "no way was found on which they all pass over each other.",
        "Lower separationMeters, fly fewer vehicles, or give each a home beside its own part of the field.");
  }

  private Sortie finished(Overpasses sortie) {
    Path route = Path.closed(conditions.notation().rounded(sortie.flown(), null));
    Sortie flight = sortie.along(route);
    return flight.along(conditions.transit().withStops(route, flight.flownBy(job.setup())));
  }

  private List<String> warnings(Sorties flights) {
    Stream<String> own = TightSpots.warnings(job.airspace(), flights.routes()).stream();
    double highest = highestMeters(flights.routes());
    if (highest
        <= highestMeters(alone.stream().flatMap(part -> part.routes().stream()).toList()) + 1e-6) {
      return own.toList();
    }
    String rise =
        String.format(
            Locale.ROOT,
            "Transits pass over other vehicles, up to %.0f m above the ground. Check that against your height limit.",
            Math.ceil(highest));
    return Stream.concat(own, Stream.of(rise)).toList();
  }

  private double highestMeters(List<Path> flown) {
    return Peak.of(flown, job.setup(), leg -> true).meters();
  }

  private void requireUnderCeiling(Sorties flights) {
    double ceiling = job.setup().heights().ceilingMeters();
    if (Double.isFinite(ceiling) && highestMeters(flights.routes()) > ceiling) {
      throw separation.refusal(
          "passing over the others takes a vehicle above maxHeightMeters.",
          "Lower altitudeMeters or separationMeters, or give each vehicle a home beside its own part of the field.");
    }
  }
}
