package dev.furrow.planning.job;

import dev.furrow.contract.ExportTarget;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResultBuilder;
import dev.furrow.contract.Tour;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Loading;
import dev.furrow.flight.MissionTarget;
import dev.furrow.flight.Path;
import dev.furrow.sorties.Sorties;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a result which export it is planned for, and what that costs the pilot. */
public final class Targets {
  private Targets() {}

  public static PlanResult noted(PlanResult result, FlightSetup setup, Sorties sorties) {
    List<@Nullable ExportTarget> targets = new ArrayList<>();
    setup
        .drones()
        .forEach(
            drone ->
                targets.add(drone.loading() == null ? null : drone.loading().target().written()));
    List<String> warnings = new ArrayList<>(result.warnings());
    PlanResult.Survey survey = result.survey();
    Drone drone = setup.drones().get(0);
    Loading loading = drone.loading();
    if (loading != null && !sorties.tours().isEmpty()) {
      boolean takesPhotos = loading.triggerMeters() > 0;
      if (drone.home() == null
          && sorties.routes().stream().anyMatch(route -> isChangedByLoading(route, loading))) {
        warnings.add(
            "Without a home, the flight cannot be planned as the missions that it takes, and its export adds stops or comes in parts. Give a home.");
      } else if (isGiven(result)
          && sorties.routes().stream().anyMatch(route -> isChangedByLoading(route, loading))) {
        warnings.add(
            "A given tour does not fit one mission of the target as it is, so its export adds stops or comes in parts. The briefing has their times.");
      } else if (takesPhotos && loading.target().stopsForPhotos()) {
        warnings.add(stopsAgainstTimedShots(setup, loading, sorties));
      } else if (takesPhotos && loading.target().timesPhotos() && survey != null) {
        survey =
            survey.withTimedPhotos(seconds(sorties), MissionTarget.intervalSeconds(setup.camera()));
        warnings.add(timedShotsAgainstStops(setup, loading, sorties));
      }
    }
    boolean areAlike = targets.stream().distinct().count() == 1;
    return PlanResultBuilder.builder(result)
        .target(targets.get(0))
        .fleetTargets(areAlike ? null : targets)
        .survey(survey)
        .warnings(warnings)
        .build();
  }

  private static boolean isGiven(PlanResult result) {
    return result.certificate().equals(GivenTours.NO_CERTIFICATE);
  }

  private static boolean isChangedByLoading(Path route, Loading loading) {
    return loading.items(route) > loading.target().maxItems()
        || loading.loadable(route).legCount() > route.legCount();
  }

  private static String stopsAgainstTimedShots(
      FlightSetup setup, Loading loading, Sorties sorties) {
    Drone drone = setup.drones().get(0);
    double speed =
        Math.min(
            drone.speedMetersPerSecond(),
            loading.triggerMeters() / MissionTarget.intervalSeconds(setup.camera()));
    double covering = sorties.routes().stream().mapToDouble(Path::coveringMeters).sum();
    double turns =
        sorties.tours().stream()
                .mapToDouble(tour -> Objects.requireNonNull(tour.turnDegrees()))
                .sum()
            / 90;
    double timed =
        covering / speed
            + turns * drone.timing().linear().perQuarterTurn()
            + drone.takeOffAndLandingSeconds(setup.altitudeMeters());
    return String.format(
        Locale.ROOT,
        "DJI Fly cannot shoot by distance, so the drone stops for each photo: %.0f minutes in all. With target.photos timed it would fly on at %.1f m/s, and the lines would take about %.0f minutes.",
        seconds(sorties) / 60,
        speed,
        timed / 60);
  }

  private static String timedShotsAgainstStops(
      FlightSetup setup, Loading loading, Sorties sorties) {
    double stops =
        sorties.routes().stream()
            .mapToDouble(
                route ->
                    IntStream.range(0, route.legCount())
                            .filter(leg -> route.corner(leg).covering())
                            .count()
                        + route.coveringMeters() / loading.triggerMeters())
            .sum();
    return String.format(
        Locale.ROOT,
        "The missions take no photos by themselves: start timed shots every %.0f s before each. They fly at %.1f m/s to suit that. With target.photos waypoints they would shoot by themselves, and stop about %.0f times to do so.",
        MissionTarget.intervalSeconds(setup.camera()),
        setup.drones().get(0).speedMetersPerSecond(),
        stops);
  }

  private static double seconds(Sorties sorties) {
    return sorties.tours().stream()
        .map(Tour::durationSeconds)
        .mapToDouble(Objects::requireNonNull)
        .sum();
  }
}
