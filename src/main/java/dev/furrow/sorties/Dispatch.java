package dev.furrow.sorties;

import dev.furrow.contract.Refusal;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import dev.furrow.heights.Draping;
import dev.furrow.run.Deadline;
import dev.furrow.sorties.search.AirborneCut;
import dev.furrow.sorties.search.Depot;
import dev.furrow.sorties.search.Depots;
import dev.furrow.sorties.search.Sortie;
import dev.furrow.sorties.search.SortieSearch;
import dev.furrow.sorties.search.SortieSearch.Brief;
import dev.furrow.sorties.transit.TerrainTransit;
import dev.furrow.sorties.transit.Transit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes sorties from home of closed routes: it cuts them in their order, and then searches on. */
final class Dispatch {
  private static final System.Logger LOG = System.getLogger(Dispatch.class.getName());

  /**
   * Shares of a battery to keep back. The larger ones serve if stops and rounding eat up the first.
   */
  private static final List<Double> CUT_RESERVES = List.of(1e-5, 1e-3, 4e-3, 0.012, 0.03, 0.1, 0.3);

  private static final List<Double> SEARCH_RESERVES = List.of(1e-3, 0.01, 0.03);

  /** The share of the search's time that a first try may take, and each further one. */
  private static final double TRY_SHARE = 0.85;

  /** A sortie is laid over the terrain anew once it is cut, which changes its time a little. */
  private static final double REDRAPING_RESERVE = 0.003;

  private final Conditions conditions;
  private final FlightSetup setup;
  private final @Nullable Terrain terrain;
  private final Transit transit;
  private final double leastReserve;
  private final double penalty;

  /** The sortie of a vehicle that is in the air. It comes first, and is not searched. */
  private List<Sortie> airborne = List.of();

  /** Over terrain, sorties are cut and searched by the times that their heights will take. */
  Dispatch(Conditions conditions, double penalty) {
    this.conditions = conditions;
    this.penalty = penalty;
    setup = conditions.setup();
    terrain = setup.terrain();
    transit =
        terrain == null ? conditions.transit() : new TerrainTransit(conditions.transit(), setup);
    leastReserve = terrain == null ? 0 : REDRAPING_RESERVE;
  }

  Sorties plan(List<Path> level, Deadline hurry, @Nullable Brief search) {
    List<Path> routes =
        terrain == null
            ? level
            : level.stream().map(new Draping(setup, setup.drones().get(0))::flight).toList();
    List<Sortie> cut = List.of();
    Sorties finished = null;
    Depots depots = null;
    for (double reserve : CUT_RESERVES) {
      AirborneCut first = AirborneCut.of(routes, setup, transit, leastReserve + reserve);
      airborne = first.sorties();
      if (depots == null || setup.launch().start() != null) {
        depots = new Depots(first.rest(), conditions.launchPlaces(), setup, transit);
      }
      cut = first.rest().isEmpty() ? List.of() : depots.cut(leastReserve + reserve, hurry);
      finished = finished(cut);
      if (finished.areWithinLimits(conditions)) {
        break;
      }
    }
    List<Depot> all = Objects.requireNonNull(depots).all();
    boolean hasChoices = !cut.isEmpty() && airborne.size() + cut.size() + all.size() > 2;
    Sorties searched = search != null && hasChoices ? searched(cut, all, search) : null;
    return Objects.requireNonNull(searched == null ? finished : searched);
  }

  /** The cut is still there, so sorties that cannot be flown are only logged. */
  private @Nullable Sorties searched(List<Sortie> cut, List<Depot> depots, Brief brief) {
    try {
      for (double reserve : SEARCH_RESERVES) {
        List<Sortie> found =
            SortieSearch.improve(
                cut,
                depots,
                setup,
                transit,
                leastReserve + reserve,
                brief.until(brief.deadline().share(TRY_SHARE)));
        if (found == null) {
          return null;
        }
        Sorties finished = finished(found);
        if (finished.areWithinLimits(conditions)) {
          conditions.audit().check(finished.tours());
          return finished;
        }
      }
    } catch (Refusal | IllegalStateException failure) {
      LOG.log(System.Logger.Level.WARNING, "Dropped the searched sorties: " + failure.getMessage());
    }
    return null;
  }

  private Sorties finished(List<Sortie> sorties) {
    return Sorties.of(
        Stream.concat(airborne.stream(), sorties.stream())
            .map(
                sortie ->
                    terrain == null ? sortie : sortie.along(Draping.flattened(sortie.route())))
            .toList(),
        conditions,
        penalty);
  }
}
