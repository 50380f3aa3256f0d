package dev.furrow.planning.field;

import dev.furrow.contract.Refusal;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.sorties.Sorties;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * All that a job could be answered with, and the one rule for choosing. A candidate that fails its
 * audit or cannot be flown is logged, and fails the job only if no other has passed.
 */
final class Candidates {
  private static final System.Logger LOG = System.getLogger(Candidates.class.getName());

  /** Two candidates lack as much if they differ by less than this share. */
  private static final double SAME_LACK = 0.02;

  private final FieldJob job;
  private final ReachableGround reach;
  private final @Nullable ToDoubleFunction<Geometry> penaltyOfMissed;
  private final List<Candidate> passed = new ArrayList<>();
  private double mostCoveringMeters = Double.POSITIVE_INFINITY;
  private @Nullable RuntimeException firstFailure;

  Candidates(
      FieldJob job, ReachableGround reach, @Nullable ToDoubleFunction<Geometry> penaltyOfMissed) {
    this.penaltyOfMissed = penaltyOfMissed;
    this.job = job;
    this.reach = reach;
  }

  /** Returns null if the flights cannot be made, or fail their audit. */
  @Nullable Candidate offer(String name, Supplier<Sorties> flights) {
    try {
      Candidate candidate = Candidate.measured(job, reach, flights.get()).pricedBy(penaltyOfMissed);
      passed.add(candidate);
      LOG.log(
          System.Logger.Level.DEBUG,
          () ->
              String.format(
                  Locale.ROOT,
                  "The candidate %s costs %.1f in %d sorties, and lacks %.1f m²",
                  name,
                  candidate.cost(),
                  candidate.flights().tours().size(),
                  candidate.lackingSquareMeters(job)));
      return candidate;
    } catch (Refusal | IllegalStateException failure) {
      LOG.log(
          System.Logger.Level.WARNING,
          "Dropped the candidate " + name + ": " + failure.getMessage());
      firstFailure = Objects.requireNonNullElse(firstFailure, failure);
      return null;
    }
  }

  /** Candidates that cover for longer than this come last among those that meet the job. */
  void limitCovering(double meters) {
    mostCoveringMeters = meters;
  }

  boolean isEmpty() {
    return passed.isEmpty();
  }

  /** Throws the first failure if none has passed. Of equals, the later one is taken. */
  Candidate best() {
    return passed.stream()
        .reduce((best, later) -> beats(best, later) ? best : later)
        .orElseThrow(() -> Objects.requireNonNull(firstFailure));
  }

  /** Doing the job counts first, then not doing it twice, and then what the flights take. */
  private boolean beats(Candidate one, Candidate other) {
    double lack = one.lackingSquareMeters(job);
    double otherLack = other.lackingSquareMeters(job);
    if (Math.abs(lack - otherLack) > SAME_LACK * Math.max(lack, otherLack)) {
      return lack < otherLack;
    }
    boolean coversTooMuch = one.coveringMeters() > mostCoveringMeters;
    if (coversTooMuch != (other.coveringMeters() > mostCoveringMeters)) {
      return !coversTooMuch;
    }
    return one.flights().beats(other.flights(), job.setup());
  }
}
