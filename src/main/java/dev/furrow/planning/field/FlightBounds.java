package dev.furrow.planning.field;

import dev.furrow.contract.PlanResult;
import dev.furrow.flight.Budget;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightModel;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Partition;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.ReachableGround;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/**
 * Proves a lower bound on the cost of any flight that covers what a job asks for.
 *
 * <p>Take a connected flight of length L with a swath w. Its swaths lie within w/√2 of it, so they
 * cover at most √2·w·L + π·w²/2. They also cover at most w² + w·L, plus for each corner what
 * turning a square end lays bare: at most w²/2 for each radian, and never more than (3 − 2√2)·w².
 * Every mixture of these two limits holds as well. Dividing the least that a leg or a turn costs by
 * the most that it covers gives a least price for each square metre, and the best mixture is
 * reported.
 */
final class FlightBounds {
  private static final int MIXTURES = 20;
  private static final double TURNED_SQUARE = 3 - 2 * Math.sqrt(2);

  /** Leg lengths are gone through in steps of this factor, and this far, in swaths. */
  private static final double LENGTH_STEP = 1.01;

  private static final double SHORTEST_SWATHS = 1e-3;
  private static final double LONGEST_SWATHS = 1e3;

  private final FieldJob job;

  private final FlightModel model;
  private final double width;
  private final double coveredSquareMeters;
  private final Partition priced;

  private FlightBounds(
      FieldJob job, FlightModel model, double coveredSquareMeters, List<Partition.Region> zones) {
    this.job = job;
    this.model = model;
    this.coveredSquareMeters = coveredSquareMeters;
    width = job.widthMeters();
    priced =
        new Partition(
            zones.stream().anyMatch(zone -> zone.worth().penalty() > 0) ? zones : List.of());
  }

  /** The same limits read the other way: no sorties within a budget cover more ground. */
  static double mostSquareMeters(FieldJob job, Budget budget) {
    double seconds = budget.mostCruisingSeconds(job.setup());
    List<FlightBounds> ofDrones =
        job.setup().drones().stream()
            .map(Drone::timing)
            .distinct()
            .map(timing -> new FlightBounds(job, timing, 0, List.of()))
            .toList();
    if (job.kind().sprays() || !job.kind().canHover()) {
      return Math.min(
          ofDrones.get(0).wide() * budget.mostCoveringMeters(job.setup()),
          seconds / ofDrones.stream().mapToDouble(FlightBounds::lanePrice).min().orElseThrow());
    }
    return IntStream.rangeClosed(0, MIXTURES)
        .mapToDouble(i -> (double) i / MIXTURES)
        .map(
            share ->
                ofDrones.get(0).freeSquareMeters(share)
                    + seconds
                        / Math.max(
                            ofDrones.stream()
                                .mapToDouble(drone -> drone.priceByLegs(share))
                                .min()
                                .orElseThrow(),
                            ofDrones.stream()
                                .mapToDouble(drone -> drone.priceByTurns(share))
                                .min()
                                .orElseThrow()))
        .min()
        .orElseThrow();
  }

  static PlanResult.FlightBound of(FieldJob job, ReachableGround reach, Candidate candidate) {
    ReachableGround left = reach.without(PlanePolygons.union(job.kind().doneByDirection()));
    double allowed = Math.max(left.slackSquareMeters(job), candidate.openSquareMeters());
    FlightBounds bounds =
        new FlightBounds(
            job,
            job.setup().prices(),
            Math.max(0, left.required().getArea() - allowed),
            left.zones());
    double cost = candidate.cost();
    double bound =
        job.kind().sprays() || !job.kind().canHover()
            ? bounds.worth(bounds.lanePrice(), 0)
            : IntStream.rangeClosed(0, MIXTURES)
                .mapToDouble(i -> bounds.mixed((double) i / MIXTURES))
                .max()
                .orElseThrow();
    if (bound > cost * (1 + 1e-6)) {
      throw new IllegalStateException("A flight of cost " + cost + " disproves the bound " + bound);
    }
    return new PlanResult.FlightBound(bound, bound > 0 ? cost / bound - 1 : null);
  }

  /**
   * A sprayer's leg covers a swath for each metre. A fixed wing's camera sees one more square, but
   * flies a lead at each end, or straight on to the next leg. Its arcs never take less than no
   * time, and wind never shortens a closed flight at one airspeed.
   */
  private double lanePrice() {
    double wide = wide();
    double leads =
        job.setup().drones().stream()
            .mapToDouble(drone -> job.kind().sprays() ? wide : 2 * drone.motion().leadMeters())
            .min()
            .orElseThrow();
    double perMeter = isClosed() ? model.leastPerMeter() : model.leastLeg(1e9) / 1e9;
    return perMeter / (wide * Math.max(1, wide / leads));
  }

  private boolean isClosed() {
    return job.setup().launch().landing() == null && job.setup().launch().start() == null;
  }

  /** The bound from a mixture with this share of the second limit. */
  private double mixed(double share) {
    double perRadian = perRadian(share);
    double byTurns = priceByTurns(share);
    if (!job.singleTour() || job.setup().launch().sites() != null) {
      // Any number of cycles may start afresh, but each turns once round.
      double perCycleRadian = perRadian + perPiece(share) / (2 * Math.PI);
      return worth(Math.min(byTurns, leastPerRadian() / perCycleRadian), 0);
    }
    double free = freeSquareMeters(share);
    double round = coveredSquareMeters > 0 && isClosed() ? 2 * Math.PI : 0;
    return Math.max(
        worth(priceByLegs(share), free),
        worth(byTurns, free) + round * (leastPerRadian() - byTurns * perRadian));
  }

  /** The rounding of waypoints is forgiven by widening each swath a little. */
  private double wide() {
    return width + job.setup().plane().marginMeters() / 10;
  }

  private double perMeter(double share) {
    return wide() * (share + (1 - share) * Math.sqrt(2));
  }

  private double perPiece(double share) {
    return wide() * wide() * (share + (1 - share) * Math.PI / 2);
  }

  private double perRadian(double share) {
    return share * wide() * wide() / 2;
  }

  /** All sorties from one home are one connected flight. */
  private double freeSquareMeters(double share) {
    return perPiece(share) * Math.max(1, job.setup().homes().stream().distinct().count());
  }

  private double priceByLegs(double share) {
    return leastPrice(perMeter(share), share * TURNED_SQUARE * wide() * wide());
  }

  private double priceByTurns(double share) {
    return Math.min(
        leastPrice(perMeter(share), 0),
        share == 0 ? Double.POSITIVE_INFINITY : leastPerRadian() / perRadian(share));
  }

  /** Between sloping legs, the angle may be less than it is from above. */
  private double leastPerRadian() {
    return job.setup().terrain() == null ? model.leastPerRadian() : 0;
  }

  /** No leg costs less for each square metre that it covers. */
  private double leastPrice(double perMeter, double perLeg) {
    double longest = LONGEST_SWATHS * width;
    // No leg is cheaper for each metre than an endless one.
    double endless = model.leastLeg(1e9) / 1e9;
    double least = endless * longest / (perMeter * longest + perLeg);
    for (double shorter = 0, meters = SHORTEST_SWATHS * width;
        shorter < longest;
        shorter = meters, meters *= LENGTH_STEP) {
      double byLength = endless * shorter / (perMeter * shorter + perLeg);
      double price = model.leastLeg(shorter) / (perMeter * meters + perLeg);
      least = Math.min(least, Math.max(price, perLeg == 0 ? endless / perMeter : byLength));
    }
    return least;
  }

  /** What the ground costs at least, covered at a price or skipped at its penalty. */
  private double worth(double price, double freeSquareMeters) {
    double[] sum = {price * (coveredSquareMeters - freeSquareMeters)};
    Envelope box = new Envelope(job.field().getEnvelopeInternal());
    box.expandBy(1);
    priced.forEachPart(
        Convex.of(box),
        (piece, worth) ->
            sum[0] +=
                worth.required() > 0 ? 0 : Convex.area(piece) * Math.min(price, worth.penalty()));
    return Math.max(0, sum[0]);
  }
}
