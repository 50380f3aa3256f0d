package dev.furrow.planning.job;

import dev.furrow.contract.Costs;
import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Limits;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.SolverOptions;
import dev.furrow.flight.Airborne;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules for the parts of a request that every kind of area shares. */
public final class RequestRules {
  private static final double WIDEST_SEPARATION_METERS = 1_000;

  private RequestRules() {}

  public static Coverage.Mode mode(JobRequest request) {
    Coverage coverage = request.coverage();
    return coverage == null || coverage.mode() == null ? Coverage.Mode.FULL : coverage.mode();
  }

  public static void check(JobRequest request) {
    Require.present(request.area(), "area");
    checkSeparation(request);
    if (request.tours() != null) {
      GivenTours.checkShape(request, request.tours());
    }
    if (request.costs() != null) {
      checkCosts(request.costs());
    }
    if (request.solver() != null) {
      checkSolver(request.solver());
    }
    if (mode(request) == Coverage.Mode.BUDGET) {
      String fromHomes = "A budget is spent from fixed homes: give a home, and leave this out.";
      Require.absent(request.launchSites(), "launchSites", fromHomes);
      Require.absent(request.landing(), "landing", fromHomes);
      Require.absent(
          request.start(),
          Airborne.PATH,
          "A budget is spent in whole sorties: land first, and leave this out.");
      Require.absent(request.costs(), "costs", "A budget counts seconds: leave the costs out.");
      Require.absent(
          separationMeters(request),
          "separationMeters",
          "Vehicles on a budget are not kept apart: fly them one after the other, or give each a part of the area.");
    }
    if (request.coverage() != null) {
      checkValues(request.coverage(), mode(request));
      checkCoverage(request.coverage(), mode(request), request.area() instanceof PolygonArea);
    }
  }

  /** Null unless two vehicles must keep apart. */
  public static @Nullable Double separationMeters(JobRequest request) {
    Double meters = request.separationMeters();
    return meters != null && meters > 0 && request.fleet() != null && request.fleet().size() > 1
        ? meters
        : null;
  }

  private static void checkSeparation(JobRequest request) {
    Require.between(request.separationMeters(), 0, WIDEST_SEPARATION_METERS, "separationMeters");
    if (separationMeters(request) != null) {
      Require.absent(
          request.launchSites(),
          "launchSites",
          "Vehicles are kept apart only from fixed homes: give each a home, or leave separationMeters out.");
    }
    if (separationMeters(request) != null && !(request.area() instanceof PolygonArea)) {
      throw Refusal.impossible(
              "no-separation",
              "Vehicles are kept apart only over a polygon, not over points or a grid.",
              "Leave separationMeters out and fly the vehicles one after the other, or give each a job of its own.")
          .in("separationMeters");
    }
  }

  private static void checkCosts(Costs costs) {
    Require.between(costs.distance(), 0, Limits.COST, "costs.distance");
    Require.between(costs.turn(), 0, Limits.COST, "costs.turn");
    if (costs.distance() != null && costs.turn() != null && costs.distance() + costs.turn() == 0) {
      throw Refusal.impossible(
              "no-costs",
              "Both costs are 0, so every tour is as good as any other.",
              "Make costs.distance or costs.turn positive.")
          .in("costs");
    }
  }

  private static void checkSolver(SolverOptions solver) {
    Double seconds = solver.timeLimitSeconds();
    if (seconds != null && seconds > Limits.TIME_LIMIT_SECONDS) {
      throw Refusal.tooLarge(
              "over-limit",
              "solver.timeLimitSeconds is over the limit.",
              "Ask for at most " + (long) Limits.TIME_LIMIT_SECONDS + " seconds.")
          .in("solver.timeLimitSeconds");
    }
    Require.between(seconds, 0, Limits.TIME_LIMIT_SECONDS, "solver.timeLimitSeconds");
    Require.between(solver.targetGap(), 0, 100, "solver.targetGap");
  }

  private static void checkValues(Coverage coverage, Coverage.Mode mode) {
    if (mode == Coverage.Mode.BUDGET) {
      Require.present(coverage.budget(), "coverage.budget");
      Require.absent(
          coverage.required(),
          "coverage.required",
          "A budget may not suffice for it: give it a high penalty instead.");
    } else {
      Require.absent(
          coverage.budget(),
          "coverage.budget",
          "Set coverage.mode to budget, or leave the field out.");
    }
    Coverage.ValueMapUse map = coverage.valueMap();
    if (mode == Coverage.Mode.FULL) {
      Require.absent(
          map,
          ValueMaps.PATH,
          "Set coverage.mode to budget, subset or penalty, or leave the field out.");
    } else if (map != null) {
      Require.present(map.id(), ValueMaps.PATH + ".id");
      checkOfMode(
          map.threshold(), ValueMaps.PATH + ".threshold", mode == Coverage.Mode.SUBSET, "subset");
      checkOfMode(
          map.penaltyPerUnit(),
          ValueMaps.PATH + ".penaltyPerUnit",
          mode == Coverage.Mode.PENALTY,
          "penalty");
    }
  }

  private static void checkOfMode(
      @Nullable Double number, String path, boolean isNeeded, String mode) {
    if (isNeeded) {
      Require.between(Require.present(number, path), 0, Limits.COST, path);
    } else {
      Require.absent(number, path, "Set coverage.mode to " + mode + ", or leave the field out.");
    }
  }

  private static void checkCoverage(Coverage coverage, Coverage.Mode mode, boolean polygon) {
    boolean hasMap = coverage.valueMap() != null;
    if (hasMap) {
      String remedy = "The value map says what ground is worth: leave one of the two out.";
      Require.absent(coverage.defaultPenalty(), "coverage.defaultPenalty", remedy);
      Require.absent(coverage.zones(), "coverage.zones", remedy);
    } else if (mode == Coverage.Mode.FULL || mode == Coverage.Mode.SUBSET) {
      String remedy = "Set coverage.mode to penalty, or leave the field out.";
      Require.absent(coverage.penalties(), "coverage.penalties", remedy);
      Require.absent(coverage.defaultPenalty(), "coverage.defaultPenalty", remedy);
    }
    if (mode == Coverage.Mode.FULL) {
      String remedy = "Set coverage.mode to subset or penalty, or leave the field out.";
      Require.absent(coverage.required(), "coverage.required", remedy);
      Require.absent(coverage.zones(), "coverage.zones", remedy);
    } else if (polygon) {
      String remedy = "Describe parts of a polygon with coverage.zones.";
      Require.absent(coverage.required(), "coverage.required", remedy);
      Require.absent(coverage.penalties(), "coverage.penalties", remedy);
      Require.absent(coverage.defaultPenalty(), "coverage.defaultPenalty", remedy);
      if (!hasMap && mode != Coverage.Mode.BUDGET) {
        Require.present(coverage.zones(), "coverage.zones");
      }
    } else {
      Require.absent(
          coverage.zones(), "coverage.zones", "Use coverage.required or coverage.penalties.");
      if (mode == Coverage.Mode.SUBSET && !hasMap) {
        Require.present(coverage.required(), "coverage.required");
      }
    }
    Require.between(coverage.defaultPenalty(), 0, Limits.COST, "coverage.defaultPenalty");
    List<Coverage.Penalty> penalties = Objects.requireNonNullElse(coverage.penalties(), List.of());
    for (int i = 0; i < penalties.size(); i++) {
      String path = "coverage.penalties[" + i + "]";
      Double penalty = Require.present(penalties.get(i), path).penalty();
      Require.between(
          Require.present(penalty, path + ".penalty"), 0, Limits.COST, path + ".penalty");
    }
  }
}
