package dev.furrow.planning.field;

import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.contract.Progress;
import dev.furrow.geo.GeoJson;
import dev.furrow.planning.PlanContext;
import dev.furrow.planning.Solving;
import dev.furrow.planning.ground.Flights;
import dev.furrow.solver.Observer;
import dev.furrow.solver.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One job on its way: the plain sweep, the lattice, the search, and the cheapest valid answer. */
final class FieldRun {
  /** The work of the first tournament, which is all that {@code approximation} runs. */
  private static final long FIRST_WORK = 200_000;

  /** Each further tournament does this many times the work of the one before. */
  private static final int WORK_GROWTH = 8;

  /** The search has stalled once a tournament saves less than this share. */
  private static final double STALL_SHARE = 0.002;

  private static final double LATTICE_TIME_SHARE = 0.06;
  private static final double EXACT_LATTICE_TIME_SHARE = 0.5;

  private final FieldJob job;
  private final Settings settings;
  private final PlanContext context;
  private final Deadline deadline;
  private final Reach reach;
  private final Map<String, Double> phaseSeconds = new LinkedHashMap<>();
  private String phase = "geometry";
  private long phaseStart;
  private @Nullable Double bestCost;

  FieldRun(FieldJob job, Settings settings, PlanContext context, Deadline deadline) {
    this.job = job;
    this.settings = settings;
    this.context = context;
    this.deadline = deadline;
    phaseStart = deadline.nanos() - (long) (settings.timeLimitSeconds() * 1e9);
    reach = Reach.of(job);
  }

  PlanResult plan() {
    if (reach.zones().isEmpty()) {
      Flights none = Flights.plan(List.of(), job.sky(), 0, deadline);
      return result(new Answer(none, job.surveyed(), 0, true), null, null, StopReason.OPTIMAL);
    }
    Terrain terrain = new Terrain(job, reach);
    start("sweep");
    PlainSweep sweep =
        PlainSweep.best(
            terrain, Shapes.intersection(reach.wanted(), reach.laneSpace()), deadline.share(0.25));
    long measuring = System.nanoTime();
    Answer plain = answer(terrain, sweep.draft());
    // Finishing the best flight takes about as long as finishing the sweep did.
    Deadline searchEnd = deadline.earlierBy((System.nanoTime() - measuring) / 1e9);
    bestCost = plain.coversEnough() ? plain.cost() : null;

    start("lattice");
    FieldLattice.Solved lattice = solveLattice(terrain, sweep, searchEnd);
    try (Workers workers = new Workers(isRepeatable() ? 1 : settings.threads())) {
      start("search");
      FlightSearch search = new FlightSearch(terrain, sweep, workers, settings.seed());
      if (lattice != null && lattice.spacing() == terrain.width) {
        search.enter(lattice.cycles(), searchEnd.share(0.15));
      }
      Draft draft = search(search, terrain, searchEnd);
      StopReason stop = stopReason(searchEnd);

      start("flights");
      Answer best = answer(terrain, draft);
      if (!best.coversEnough()) {
        throw new IllegalStateException("Invalid answer: it covers only " + best.fraction());
      }
      if (terrain.requiredArea == 0) {
        Answer grounded = answer(terrain, new Flight(terrain, 0).draft());
        best = grounded.cost() <= best.cost() ? grounded : best;
      }
      if (plain.cost() < best.cost() && !plain.coversEnough()) {
        // The sweep is cheaper only because it leaves the job undone, so it is finished first.
        plain = answer(terrain, search.complete(sweep.draft(), () -> true));
      }
      best = plain.coversEnough() && plain.cost() < best.cost() ? plain : best;
      PlanResult.Sweep baseline =
          new PlanResult.Sweep(
              plain.cost(),
              plain.cost() == 0 ? 0 : 1 - best.cost() / plain.cost(),
              plain.fraction(),
              Math.rint(sweep.direction().bearingDegrees() * 1e6) / 1e6,
              plain.flights().tours());
      return result(best, baseline, lattice, stop);
    }
  }

  private boolean isRepeatable() {
    return settings.effort() == Settings.Effort.FIRST_ANSWER;
  }

  private Answer answer(Terrain terrain, Draft draft) {
    return Answer.of(job, reach, terrain, draft, deadline);
  }

  private FieldLattice.@Nullable Solved solveLattice(
      Terrain terrain, PlainSweep sweep, Deadline end) {
    boolean toProof = settings.effort() == Settings.Effort.UNTIL_PROVEN;
    double seconds = end.secondsLeft() * (toProof ? EXACT_LATTICE_TIME_SHARE : LATTICE_TIME_SHARE);
    double cellSeconds = deadline.getAsBoolean() ? 0 : settings.timeLimitSeconds();
    Observer observer =
        new Observer() {
          @Override
          public boolean isCancelled() {
            return end.getAsBoolean();
          }
        };
    return FieldLattice.best(
            terrain, job.setup().prices(), reach.laneSpace(), sweep.direction(), cellSeconds)
        .solve(settings.withTimeLimit(seconds), observer);
  }

  /** Runs ever longer tournaments until one brings little or time is up. */
  private Draft search(FlightSearch search, Terrain terrain, Deadline end) {
    Draft best = null;
    double least = Double.POSITIVE_INFINITY;
    for (long work = FIRST_WORK; ; work *= WORK_GROWTH) {
      Draft draft = search.run(work, end);
      double cost = terrain.flownCost(draft);
      boolean stalled = cost > least * (1 - STALL_SHARE);
      if (best == null || cost < least) {
        best = draft;
        least = cost;
        bestCost = Math.min(cost, Objects.requireNonNullElse(bestCost, cost));
        context.report(new Progress(phase, bestCost, null));
      }
      if (isRepeatable() || stalled || isNearlyOver(end)) {
        return best;
      }
    }
  }

  private boolean isNearlyOver(Deadline end) {
    return end.secondsLeft() <= 0.1 * settings.timeLimitSeconds() || context.isCancelled();
  }

  private StopReason stopReason(Deadline end) {
    if (context.isCancelled()) {
      return StopReason.CANCELLED;
    }
    if (isRepeatable()) {
      return end.getAsBoolean() ? StopReason.TIME_LIMIT : StopReason.FIRST_ANSWER;
    }
    return isNearlyOver(end) ? StopReason.TIME_LIMIT : StopReason.STALLED;
  }

  private void start(String next) {
    endPhase();
    phase = next;
    context.report(new Progress(phase, bestCost, null));
  }

  private void endPhase() {
    long now = System.nanoTime();
    phaseSeconds.put(phase, (now - phaseStart) / 1e9);
    phaseStart = now;
  }

  private PlanResult result(
      Answer best,
      PlanResult.@Nullable Sweep sweep,
      FieldLattice.@Nullable Solved lattice,
      StopReason stop) {
    List<String> warnings = new ArrayList<>(reach.warnings(job));
    warnings.addAll(best.flights().warnings());
    JsonNode uncovered =
        GeoJson.write(job.setup().plane().toPlaces(Footprint.withoutHairlines(best.missed())));
    endPhase();
    return new PlanResult(
        best.flights().cost(),
        lattice == null
            ? new PlanResult.Certificate(0, 0, null, false, FieldLattice.NO_MODEL)
            : Solving.certificate(lattice.outcome(), lattice.model()),
        new PlanResult.Covered(best.fraction(), uncovered),
        best.flights().tours(),
        job.survey(),
        sweep,
        warnings,
        stop,
        phaseSeconds);
  }
}
