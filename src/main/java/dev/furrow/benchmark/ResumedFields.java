package dev.furrow.benchmark;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.ResumeRequest;
import dev.furrow.contract.ResumeRequestBuilder;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.planning.resume.Resumption;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Cuts a field's flights short at several places, resumes them, and compares the new covering
 * length with what was left.
 */
final class ResumedFields {
  private static final List<Integer> FLOWN_PERCENTS = List.of(10, 30, 50, 70, 90);

  private ResumedFields() {}

  static void measure(
      String name, JobRequest request, Function<JobRequest, PlanResult> planner, PrintStream out) {
    PlanResult whole = planner.apply(request);
    double meters = coveringMeters(whole);
    for (int percent : FLOWN_PERCENTS) {
      double flown = meters * percent / 100;
      PlanResult rest =
          planner.apply(
              Resumption.rest(
                  request,
                  whole,
                  ResumeRequestBuilder.builder().flown(until(whole, flown)).build()));
      out.printf(
          Locale.ROOT,
          "%s  %d %% flown  left %.0f m  resumed %.0f m (%+.1f %%)  coverage %.2f %%%n",
          name,
          percent,
          meters - flown,
          coveringMeters(rest),
          100 * (coveringMeters(rest) / (meters - flown) - 1),
          100 * rest.coverage().fraction());
    }
  }

  private static List<ResumeRequest.FlownTour> until(PlanResult result, double coveringMeters) {
    List<ResumeRequest.FlownTour> flown = new ArrayList<>();
    double left = coveringMeters;
    for (int tour = 0; tour < result.tours().size(); tour++) {
      List<Waypoint> waypoints = result.tours().get(tour).waypoints();
      for (int leg = 0; leg < waypoints.size() - 1; leg++) {
        if (coveringMeters(waypoints, leg) >= left) {
          flown.add(new ResumeRequest.FlownTour(tour, leg, left));
          return flown;
        }
        left -= coveringMeters(waypoints, leg);
      }
      flown.add(new ResumeRequest.FlownTour(tour, null, null));
    }
    return flown;
  }

  private static double coveringMeters(PlanResult result) {
    return result.tours().stream()
        .map(Tour::waypoints)
        .flatMapToDouble(
            waypoints ->
                IntStream.range(0, waypoints.size() - 1)
                    .mapToDouble(leg -> coveringMeters(waypoints, leg)))
        .sum();
  }

  private static double coveringMeters(List<Waypoint> waypoints, int leg) {
    return Boolean.TRUE.equals(waypoints.get(leg).covering())
        ? point(waypoints.get(leg)).distance(point(waypoints.get(leg + 1)))
        : 0;
  }

  private static Coordinate point(Waypoint local) {
    return new Coordinate(
        Objects.requireNonNull(local.x()).doubleValue(),
        Objects.requireNonNull(local.y()).doubleValue());
  }
}
