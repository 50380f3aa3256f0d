package dev.furrow.planning.field.fleet;

import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.FieldRoutes;
import dev.furrow.planning.field.model.Outline;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.Rows;
import dev.furrow.run.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Chooses how a fleet divides its ground. {@link Strips} estimates a layout in each of many
 * directions. The most promising are swept and flown apart for real, and the best of those is
 * divided again by what its drones really took.
 */
public final class Territories {

  private static final int FINALISTS = 4;
  private static final int MOST_TRIES = 24;

  /** {@code seconds} is the time until each drone is down, if it never waits. */
  private record Trial(
      Strips strips,
      Strips.Allotment layout,
      List<Territory> territories,
      Map<Integer, Double> seconds) {
    double lastSeconds() {
      return seconds.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    }
  }

  private record Proposal(Strips strips, Strips.Allotment layout) {}

  private final FieldJob job;
  private final ReachableGround reach;
  private final List<Integer> drones;
  private final Separation separation;
  private @Nullable Refusal refusal;

  /** For the ground in {@code reach}, and those of the job's drones that can get there. */
  public Territories(
      FieldJob job, ReachableGround reach, List<Integer> drones, Separation separation) {
    this.job = job;
    this.reach = reach;
    this.drones = drones;
    this.separation = separation;
  }

  /** Throws a {@link Refusal} if the seams of every layout would leave too much open. */
  public void check() {
    boolean coversSeams =
        separation.meters() <= Separation.widestMeters(job)
            && !job.wantsAll()
            && job.kind().canHover();
    if (!coversSeams
        && proposals(Deadline.NEVER)
            .allMatch(one -> Territory.of(job, reach, one.layout, separation) == null)) {
      throw tooWide();
    }
  }

  /** One layout is finished however early the deadline is. */
  public List<Territory> choose(
      BiFunction<Territory, Deadline, FieldRoutes> sweeper, Deadline deadline) {
    Trial best = null;
    Iterator<Proposal> proposals = proposals(deadline.share(0.2)).iterator();
    Deadline finals = deadline.share(0.7);
    for (int flown = 0;
        (best == null || (flown < FINALISTS && !finals.hasPassed())) && proposals.hasNext(); ) {
      Trial trial = trial(proposals.next(), sweeper, finals.share(1.0 / FINALISTS));
      flown += trial == null ? 0 : 1;
      best = better(best, trial);
    }
    if (best == null) {
      throw Objects.requireNonNullElseGet(refusal, this::tooWide);
    }
    Strips.Allotment again = deadline.hasPassed() ? null : rebalanced(best);
    if (again != null && !again.strips().equals(best.layout.strips())) {
      best =
          Objects.requireNonNull(
              better(best, trial(new Proposal(best.strips, again), sweeper, deadline)));
    }
    return best.territories;
  }

  private static @Nullable Trial better(@Nullable Trial best, @Nullable Trial other) {
    return best == null || (other != null && other.lastSeconds() < best.lastSeconds())
        ? other
        : best;
  }

  private Strips.@Nullable Allotment rebalanced(Trial trial) {
    double[] paces = new double[job.setup().drones().size()];
    Arrays.fill(paces, 1);
    for (Strips.Strip strip : trial.layout.strips()) {
      double estimate = trial.strips.seconds(strip);
      paces[strip.drone()] =
          estimate > 0 ? trial.seconds.getOrDefault(strip.drone(), estimate) / estimate : 1;
    }
    return trial.strips.layout(drones, drone -> paces[drone], false);
  }

  /** The quickest first. Then come those whose seams run only between fields. */
  private Stream<Proposal> proposals(Deadline deadline) {
    Geometry wanted = reach.wanted();
    Partition ground =
        new Partition(List.of(new Partition.Region(wanted, Partition.Worth.REQUIRED)));
    double[] hull = Rows.over(wanted, job.widthMeters()).hull();
    List<Strips> rulings = new ArrayList<>();
    List<Proposal> anywhere = new ArrayList<>();
    for (Line direction : directions(wanted)) {
      if (anywhere.isEmpty() || !deadline.hasPassed()) {
        Strips strips = new Strips(job, ground, hull, direction, separation);
        rulings.add(strips);
        proposal(strips, false)
            .filter(
                one ->
                    job.kind().canHover()
                        || one.layout.strips().size() >= Math.min(2, drones.size()))
            .forEach(anywhere::add);
      }
    }
    if (anywhere.isEmpty() && !job.kind().canHover()) {
      throw separation.refusal(
          "a fixed wing cannot rise over the others, so each needs a home in line with its own strip, and within range of it.",
          String.format(
              Locale.ROOT,
              "Spread the homes along one side of the field, at least %.0f m apart, or fly copters.",
              Math.ceil(
                  2
                          * Strips.CIRCLE_RADII
                          * job.setup().drones().get(drones.get(0)).motion().arcRadiusMeters()
                      + separation.seamMeters()
                      + job.widthMeters())));
    }
    if (anywhere.isEmpty()) {
      throw separation.refusal(
          "no strips were found that each lie within the range of one vehicle.",
          "Raise enduranceSeconds, move the homes closer, or split the job.");
    }
    Stream<Proposal> betweenFields =
        rulings.stream()
            .flatMap(strips -> proposal(strips, true))
            .filter(one -> one.layout.strips().size() > 1);
    return Stream.concat(quickest(anywhere.stream()), quickest(betweenFields));
  }

  private Stream<Proposal> proposal(Strips strips, boolean betweenFields) {
    return Stream.ofNullable(strips.layout(drones, drone -> 1, betweenFields))
        .map(layout -> new Proposal(strips, layout));
  }

  private static Stream<Proposal> quickest(Stream<Proposal> proposals) {
    return proposals
        .sorted(Comparator.comparingDouble(one -> one.layout.seconds()))
        .limit(MOST_TRIES);
  }

  /** Each both ways, since the lanes are counted from the right. */
  private List<Line> directions(Geometry wanted) {
    return Rows.directions(job.direction(), new Outline(wanted, job.widthMeters())).stream()
        .flatMap(
            line ->
                Stream.of(new Line(line.ux(), line.uy(), 0), new Line(-line.ux(), -line.uy(), 0)))
        .toList();
  }

  private @Nullable Trial trial(
      Proposal proposal, BiFunction<Territory, Deadline, FieldRoutes> sweeper, Deadline deadline) {
    List<Territory> territories = Territory.of(job, reach, proposal.layout, separation);
    if (territories == null) {
      return null;
    }
    List<FieldRoutes> sweeps = new ArrayList<>();
    for (Territory territory : territories) {
      sweeps.add(
          sweeper.apply(territory, deadline.share(0.7 / (territories.size() - sweeps.size()))));
    }
    try {
      Map<Integer, Double> seconds = new TreeMap<>();
      for (Tour tour :
          SeparatedSorties.plan(job, territories, sweeps, separation, deadline, null).tours()) {
        int drone = Objects.requireNonNull(tour.vehicle());
        double change = job.setup().drones().get(drone).batteryChangeSeconds();
        seconds.merge(
            drone,
            Objects.requireNonNull(tour.durationSeconds()),
            (sum, more) -> sum + change + more);
      }
      return new Trial(proposal.strips, proposal.layout, territories, seconds);
    } catch (Refusal impossible) {
      // Another layout may do. If none does, the first reason is given.
      refusal = Objects.requireNonNullElse(refusal, impossible);
      return null;
    }
  }

  private Refusal tooWide() {
    double widest = Math.floor(10 * Separation.widestMeters(job)) / 10;
    String detail =
        String.format(
            Locale.ROOT,
            "with a swath of %.1f m, too much ground between their strips would stay open.",
            job.widthMeters());
    return separation.refusal(
        detail,
        separation.meters() <= widest
            ? "Lower area.minCoverage or separationMeters, or fly fewer vehicles."
            : String.format(
                Locale.ROOT,
                "Lower separationMeters to %.1f, widen the swath to %.1f m, or allow open seams with area.minCoverage and area.maxGapMeters.",
                widest,
                Math.ceil(10 * separation.narrowestSwathMeters()) / 10));
  }
}
