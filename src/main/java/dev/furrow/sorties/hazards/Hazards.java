package dev.furrow.sorties.hazards;

import dev.furrow.airspace.Airspace;
import dev.furrow.contract.Tour;
import dev.furrow.contract.TourBuilder;
import dev.furrow.flight.Airborne;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.HeightRules;
import dev.furrow.flight.Path;
import dev.furrow.flight.Terrain;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.audit.ReturnAudit;
import dev.furrow.sorties.search.Sortie;
import dev.furrow.sorties.transit.Ferries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Gives the chosen sorties their return heights, and warns of what no rule of the job forbids. */
public final class Hazards {
  /** Hedges, wires and roofs reach about so high. */
  private static final double LOW_FERRY_METERS = 10;

  /** What measuring may add to a height that is exactly at a limit. */
  private static final double DOUBT_METERS = 0.1;

  private final Sorties sorties;
  private final FlightSetup setup;

  /** The routes, of which one that begins in the air is led there straight from its home. */
  private final List<Path> fromHomes;

  private final List<String> warnings = new ArrayList<>();

  private Hazards(Sorties sorties, FlightSetup setup) {
    this.sorties = sorties;
    this.setup = setup;
    fromHomes =
        IntStream.range(0, sorties.tours().size())
            .mapToObj(i -> fromHome(sorties.flight(i, setup)))
            .toList();
  }

  private Path fromHome(Sortie flight) {
    Coordinate home = flight.home();
    if (home.equals2D(flight.route().corner(0).point())) {
      return flight.route();
    }
    double z = setup.terrain() == null ? 0 : setup.terrain().elevationAt(home.x, home.y);
    return Path.open(
        Stream.concat(
                Stream.of(new Corner(home.x, home.y, z, false)), flight.route().corners().stream())
            .toList());
  }

  /** A grid has no airspace. */
  public static Sorties noted(Sorties sorties, FlightSetup setup, @Nullable Airspace airspace) {
    if (sorties.tours().isEmpty()) {
      return sorties;
    }
    Hazards hazards = new Hazards(sorties, setup);
    hazards.warnOfHeightAboveGround();
    if (setup.terrain() != null) {
      hazards.warnOfHeightAboveHome();
      hazards.warnOfHiddenFlight(setup.terrain());
    }
    if (airspace != null) {
      hazards.warnOfLowFerry(airspace);
    }
    hazards.warnOfFullTank();
    List<Tour> tours = hazards.withReturns(airspace);
    return new Sorties(tours, sorties.routes(), sorties.cost(), sorties.warnings())
        .withWarnings(hazards.warnings);
  }

  private void warnOfFullTank() {
    Airborne start = setup.launch().start();
    if (start != null
        && Double.isInfinite(start.liters())
        && Double.isFinite(setup.drones().get(0).tankMeters())) {
      warnings.add("The first flight counts on a full tank. Give start.liters if less is left.");
    }
  }

  private void warnOfHeightAboveGround() {
    Peak top = Peak.of(sorties.routes(), setup, leg -> true);
    if (Double.isInfinite(setup.heights().ceilingMeters())
        && top.meters() > HeightRules.USUAL_CEILING_METERS + DOUBT_METERS) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The flight is %.0f m above the ground at %s, and most pilots may not pass %.0f m. Set maxHeightMeters to what you may fly.",
              Math.ceil(top.meters()),
              written(top.point()),
              HeightRules.USUAL_CEILING_METERS));
    }
    if (setup.terrain() != null) {
      Peak covering = Peak.of(sorties.routes(), setup, Corner::covering);
      if (covering.meters()
          > setup.altitudeMeters() + setup.terrain().toleranceMeters() + DOUBT_METERS) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "To keep %.1f m from steep ground, the flight covers from up to %.0f m above the ground, at %s. That is beyond terrain.toleranceMeters.",
                setup.terrain().clearanceMeters(),
                Math.ceil(covering.meters()),
                written(covering.point())));
      }
    }
  }

  private void warnOfHeightAboveHome() {
    List<Peak> waypoints =
        fromHomes.stream()
            .flatMap(
                route ->
                    route.corners().stream()
                        .map(
                            at ->
                                new Peak(
                                    setup.metersAbove(route.corner(0).point(), at), at.point())))
            .sorted(Comparator.comparingDouble(Peak::meters))
            .toList();
    Peak bottom = waypoints.get(0);
    Peak top = waypoints.get(waypoints.size() - 1);
    if (top.meters() > HeightRules.USUAL_CEILING_METERS) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The flight rises to %.0f m above home, at %s. Many drones stop at %.0f m: raise the drone's limit, or take off from higher ground.",
              Math.ceil(top.meters()),
              written(top.point()),
              HeightRules.USUAL_CEILING_METERS));
    }
    if (bottom.meters() < 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The flight sinks to %.0f m below home, at %s. Check that the drone accepts negative heights, and that the radio reaches there.",
              Math.ceil(-bottom.meters()),
              written(bottom.point())));
    }
    if (setup.homes().isEmpty()) {
      warnings.add(
          "The job has no home, so heights count from the ground under each flight's first waypoint. Take off there, or give a home.");
    }
  }

  private void warnOfHiddenFlight(Terrain terrain) {
    for (int i = 0; i < sorties.routes().size(); i++) {
      Coordinate hidden = Sight.firstHidden(fromHomes.get(i), setup.altitudeMeters(), terrain);
      if (hidden != null) {
        warnings.add(
            "The terrain hides flight "
                + (i + 1)
                + " from its take-off, first at "
                + written(hidden)
                + ". The pilot cannot see it there, and the radio may not reach it. Take off from higher ground, or post an observer.");
        return;
      }
    }
  }

  private void warnOfLowFerry(Airspace airspace) {
    if (setup.heights().ferryMeters() != null
        || setup.altitudeMeters() >= LOW_FERRY_METERS
        || !setup.drones().get(0).canHover()) {
      return;
    }
    Ferries ferries = new Ferries(airspace);
    sorties.routes().stream()
        .flatMap(
            route ->
                IntStream.range(0, route.legCount())
                    .filter(
                        leg ->
                            !route.corner(leg).covering()
                                && ferries.strays(
                                    route.corner(leg).point(), route.corner(leg + 1).point()))
                    .mapToObj(leg -> route.corner(leg).towards(route.corner(leg + 1), 0.5)))
        .findFirst()
        .ifPresent(
            at ->
                warnings.add(
                    String.format(
                        Locale.ROOT,
                        "The drone ferries over other ground at only %.1f m, as near %s. Set transitAltitudeMeters to pass over hedges, wires and people.",
                        setup.altitudeMeters(),
                        written(at.point()))));
  }

  private List<Tour> withReturns(@Nullable Airspace airspace) {
    List<Tour> tours = new ArrayList<>();
    List<Returns> returns = new ArrayList<>();
    for (int i = 0; i < sorties.tours().size(); i++) {
      Path route = fromHomes.get(i);
      returns.add(
          Returns.of(
              route, setup, sorties.flight(i, setup).flownBy(setup).motion().circleMeters()));
      tours.add(
          TourBuilder.builder(sorties.tours().get(i))
              .returnHeightMeters(returns.get(i).heightMeters())
              .build());
      ReturnAudit.check(tours.get(i), setup);
    }
    double ceiling = setup.heights().ceilingMeters();
    returns.stream()
        .map(Returns::highest)
        .max(Comparator.comparingDouble(Peak::meters))
        .filter(top -> top.meters() > ceiling + DOUBT_METERS)
        .ifPresent(
            top ->
                warnings.add(
                    String.format(
                        Locale.ROOT,
                        "A failsafe return at returnHeightMeters is up to %.0f m above the ground, at %s. That is above maxHeightMeters.",
                        Math.ceil(top.meters()),
                        written(top.point()))));
    returns.stream()
        .map(Returns::unknown)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(
            at ->
                warnings.add(
                    String.format(
                        Locale.ROOT,
                        "A failsafe return can cross ground of unknown height, as at %s. returnHeightMeters does not allow for it.",
                        written(at))));
    Coordinate blocked = airspace == null ? null : Returns.blockedFrom(fromHomes, airspace.rules());
    if (blocked != null) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "A failsafe return flies straight home, and from near %s that crosses a no-fly area or leaves area.keepIn. Let the drone go on or hover when its link is lost.",
              written(blocked)));
    }
    return tours;
  }

  private String written(Coordinate point) {
    return setup.plane().written(setup.plane().toPlace(point));
  }
}
