package dev.furrow.flight;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Limits;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a job may spend on gathering value.
 *
 * @param vehicles of each sortie that is planned. A fleet's vehicles take turns.
 * @param seconds of all sorties together; infinite if the request counts sorties
 */
public record Budget(List<Integer> vehicles, double seconds) {
  private static final String PATH = "coverage.budget";
  public static final double MOST_SECONDS = 1e6;

  /** Null unless the request has one. Throws a {@link Refusal} if it cannot be spent. */
  public static @Nullable Budget read(JobRequest request, FlightSetup setup) {
    Coverage.Allowance given = request.coverage() == null ? null : request.coverage().budget();
    if (given == null) {
      return null;
    }
    if (setup.homes().isEmpty()) {
      throw Refusal.impossible(
              "missing-field",
              "A budget is spent on sorties from home, and the job has none.",
              "Give a home.")
          .in("home");
    }
    List<Drone> drones = setup.drones();
    Integer sorties = given.sorties();
    if (sorties != null) {
      Require.absent(given.seconds(), PATH + ".seconds", "Give either sorties or seconds.");
      Require.between((double) sorties, 1, Limits.BUDGET_SORTIES, PATH + ".sorties");
      for (Drone drone : drones) {
        if (Double.isInfinite(Math.min(drone.enduranceSeconds(), drone.tankMeters()))) {
          throw Refusal.impossible(
                  "missing-field",
                  "Nothing says how long a sortie of the budget lasts.",
                  "Give the vehicle's enduranceSeconds or a preset, or count the budget in seconds.")
              .in(drone.endurancePath());
        }
      }
      return new Budget(
          IntStream.range(0, sorties).mapToObj(i -> i % drones.size()).toList(),
          Double.POSITIVE_INFINITY);
    }
    double seconds = Require.present(given.seconds(), PATH + ".sorties");
    Require.between(seconds, 1, MOST_SECONDS, PATH + ".seconds");
    List<Integer> vehicles = new ArrayList<>();
    for (double left = seconds; left > 0; ) {
      Require.atMost(vehicles.size() + 1, Limits.BUDGET_SORTIES, "sorties", PATH + ".seconds");
      int vehicle = vehicles.size() % drones.size();
      vehicles.add(vehicle);
      left -= sortieSeconds(drones.get(vehicle), setup);
    }
    return new Budget(vehicles, seconds);
  }

  /** About how long its planned sorties are under way at their height, all together. */
  public double cruisingSeconds(FlightSetup setup) {
    double all = 0;
    double overhead = 0;
    for (int vehicle : vehicles) {
      Drone drone = setup.drones().get(vehicle);
      all += sortieSeconds(drone, setup);
      overhead += drone.takeOffAndLandingSeconds(setup.altitudeMeters());
    }
    return Math.max(0, Math.min(seconds, all) - overhead);
  }

  /** No sorties within it are under way for longer at their height, whichever vehicles fly them. */
  public double mostCruisingSeconds(FlightSetup setup) {
    return setup.drones().stream()
        .mapToDouble(
            drone -> {
              // Over terrain, and on a wing's circuit, the climb has no such least time.
              double overhead =
                  setup.terrain() == null && drone.canHover()
                      ? drone.takeOffAndLandingSeconds(setup.altitudeMeters())
                      : 0;
              return Math.max(
                  0,
                  Double.isFinite(seconds)
                      ? seconds - overhead
                      : vehicles.size() * (drone.enduranceSeconds() - overhead));
            })
        .max()
        .orElseThrow();
  }

  /** Nor do they have the sensor on for a longer way. Infinite unless tanks limit that. */
  public double mostCoveringMeters(FlightSetup setup) {
    return Double.isFinite(seconds)
        ? Double.POSITIVE_INFINITY
        : vehicles.size()
            * setup.drones().stream().mapToDouble(Drone::tankMeters).max().orElseThrow();
  }

  /** No sortie of a drone gets further from its home. */
  public double reachMeters(Drone drone) {
    return Math.min(
        drone.rangeMeters(),
        Math.min(seconds, drone.enduranceSeconds()) * drone.speeds().fastest() / 2);
  }

  private static double sortieSeconds(Drone drone, FlightSetup setup) {
    return Math.min(
        drone.usableSeconds(),
        drone.coveringRangeMeters() / drone.speedMetersPerSecond()
            + drone.takeOffAndLandingSeconds(setup.altitudeMeters()));
  }
}
