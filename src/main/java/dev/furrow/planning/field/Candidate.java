package dev.furrow.planning.field;

import dev.furrow.flight.Path;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.Gaps;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.Slack;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.audit.AuditFailure;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Audited flights, with their coverage measured apart from their planner.
 *
 * @param missed the part of the surveyed ground that stays uncovered
 * @param openSquareMeters what stays open of the required ground within reach
 * @param shortfall the square metres that its parts miss of the job's minimum coverage
 */
record Candidate(
    Sorties flights,
    Geometry missed,
    double openSquareMeters,
    double shortfall,
    double widestGapMeters) {
  /** Rounding turns short legs a little, and their square ends with them. In squares of a swath. */
  private static final double ROUNDING = 0.01;

  /** Throws an {@link AuditFailure} if a sprayer breaks its limits on waste. */
  static Candidate measured(FieldJob job, ReachableGround reach, Sorties flights) {
    Footprint footprint = Footprint.of(flights.routes(), job);
    if (job.kind().sprays()) {
      footprint.checkDose(job, reach.wanted().getArea() + reach.doneSquareMeters());
    }
    List<Geometry> done = job.kind().doneByDirection();
    Geometry missed = missed(job, footprint, PlanePolygons.union(done));
    // Each direction of a crosshatch must meet the job by itself.
    List<Geometry> passes =
        done.isEmpty()
            ? List.of(missed)
            : IntStream.range(0, done.size())
                .mapToObj(
                    i ->
                        missed(
                            job, Footprint.ofDirection(flights.routes(), job, i == 1), done.get(i)))
                .toList();
    boolean allRequired = reach.reachable().getArea() >= job.surveyed().getArea() * (1 - 1e-12);
    Slack slack = new Slack(job, reach, 1);
    double open = 0;
    double shortfall = 0;
    double widestGap = 0;
    for (Geometry pass : passes) {
      double[] ofParts =
          slack.parts.squareMeters(
              allRequired ? pass : Shapes.intersection(pass, reach.required()));
      open = Math.max(open, Arrays.stream(ofParts).sum());
      shortfall +=
          IntStream.range(0, ofParts.length)
              .filter(
                  part ->
                      slack.excess(part, ofParts)
                          > roundingSquareMeters(job, slack.parts.get(part).getArea()))
              .mapToDouble(part -> slack.excess(part, ofParts))
              .sum();
      widestGap = Math.max(widestGap, Gaps.widestMeters(Shapes.intersection(pass, reach.inner())));
    }
    return new Candidate(flights, missed, open, shortfall, widestGap);
  }

  /** What rounding may lay open of some ground. */
  static double roundingSquareMeters(FieldJob job, double groundSquareMeters) {
    return 1e-5 * groundSquareMeters + ROUNDING * job.widthMeters() * job.widthMeters();
  }

  private static Geometry missed(FieldJob job, Footprint footprint, Geometry alsoDone) {
    return PlanePolygons.difference(
        PlanePolygons.difference(footprint.missed(job.surveyed()), job.done()), alsoDone);
  }

  Candidate pricedBy(@Nullable ToDoubleFunction<Geometry> penaltyOfMissed) {
    return penaltyOfMissed == null
        ? this
        : new Candidate(
            flights.withPenalty(penaltyOfMissed.applyAsDouble(missed)),
            missed,
            openSquareMeters,
            shortfall,
            widestGapMeters);
  }

  double fraction(FieldJob job) {
    return Footprint.coveredShare(job.surveyed(), missed);
  }

  /** Of all parts together. */
  boolean coversTooLittle(FieldJob job, ReachableGround reach) {
    return shortfall > 0
        && openSquareMeters - reach.slackSquareMeters(job)
            > roundingSquareMeters(job, job.surveyed().getArea());
  }

  boolean leavesGap(FieldJob job) {
    return widestGapMeters > job.gapMeters() + ROUNDING * job.widthMeters();
  }

  /**
   * 0 if it keeps the job's coverage and its limit on gaps; else about the ground that it lacks.
   */
  double lackingSquareMeters(FieldJob job) {
    return shortfall + (leavesGap(job) ? widestGapMeters * widestGapMeters : 0);
  }

  /** The share of the required ground that it leaves open. */
  double openShare(ReachableGround reach) {
    double required = reach.required().getArea();
    return required == 0 ? 0 : openSquareMeters / required;
  }

  double coveringMeters() {
    return flights.routes().stream().mapToDouble(Path::coveringMeters).sum();
  }

  double cost() {
    return flights.cost().total();
  }
}
