package dev.furrow.planning.field;

import dev.furrow.flight.Drone;
import dev.furrow.planning.field.fleet.SeparatedSorties;
import dev.furrow.planning.field.fleet.Separation;
import dev.furrow.planning.field.fleet.Territories;
import dev.furrow.planning.field.fleet.Territory;
import dev.furrow.planning.field.lanes.LanePattern;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldRoutes;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.run.Deadline;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.search.SortieSearch.Brief;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A job's shares, and how their routes become flights.
 *
 * @param territories those of the shares, if the drones keep apart
 */
record Division(
    FieldJob job,
    List<Share> shares,
    @Nullable Separation separation,
    List<Territory> territories) {
  /** The share of the time for finding a bearing that the lanes of all shares have in common. */
  private static final double BEARING_SHARE = 0.33;

  /** Drones that need not keep apart share the routes of their side. */
  static Division of(
      FieldJob given, ReachableGround reach, @Nullable Separation separation, Deadline deadline) {
    List<Share> sides = Share.bySide(given, reach);
    boolean needsBearing =
        given.kind().needsLanes()
            && given.direction() == null
            && !sides.isEmpty()
            && (separation != null || sides.size() > 1);
    if (needsBearing) {
      return of(
          given.along(LanePattern.direction(given, reach, deadline.share(BEARING_SHARE))),
          reach,
          separation,
          deadline);
    }
    if (separation == null || sides.isEmpty()) {
      return new Division(given, sides, null, List.of());
    }
    List<Territory> territories = new ArrayList<>();
    for (int i = 0; i < sides.size(); i++) {
      territories.addAll(
          territories(given, sides.get(i), separation)
              .choose(
                  (part, hurry) -> share(part).sweep(1, hurry).routes(),
                  deadline.share(1.0 / (sides.size() - i))));
    }
    return new Division(
        given, territories.stream().map(Division::share).toList(), separation, territories);
  }

  /** Takes the routes of each share, and the rest as {@link Sorties#plan} does. */
  Sorties fly(List<FieldRoutes> ofShares, Deadline hurry, @Nullable Brief search) {
    FieldRoutes all = FieldRoutes.together(ofShares);
    return separation == null
        ? Sorties.plan(all.paths(), job.airspace(), job.airspace(), all.penalty(), hurry, search)
        : SeparatedSorties.plan(job, territories, ofShares, separation, hurry, search);
  }

  /** Refuses quickly a separation that the swath is too narrow for. */
  static void check(FieldJob job, ReachableGround reach, @Nullable Separation separation) {
    if (separation != null) {
      Share.bySide(job, reach).forEach(side -> territories(job, side, separation).check());
    }
  }

  private static Territories territories(FieldJob job, Share side, Separation separation) {
    List<Drone> fleet = job.setup().drones();
    List<Integer> drones =
        IntStream.range(0, fleet.size())
            .filter(i -> side.job().setup().drones().contains(fleet.get(i)))
            .boxed()
            .toList();
    return new Territories(job, side.reach(), drones, separation);
  }

  private static Share share(Territory territory) {
    return new Share(territory.job(), territory.reach());
  }
}
