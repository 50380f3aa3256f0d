package dev.furrow.planning.field.model;

import java.util.stream.IntStream;

/** What may stay open of each part of the required ground, since minCoverage is meant for each. */
public final class Slack {
  /**
   * A part may always leave this much open, in squares of a swath, so that a speck needs no leg.
   */
  private static final double SPECK = 0.002;

  public final Parts parts;
  private final double[] squareMeters;

  /** With a share of what the job allows, where the rest is kept for rounding. */
  public Slack(FieldJob job, ReachableGround reach, double plannedShare) {
    parts = Parts.of(reach.reachable());
    double speck = parts.count() > 1 ? SPECK * job.widthMeters() * job.widthMeters() : 0;
    squareMeters =
        IntStream.range(0, parts.count())
            .mapToDouble(
                part ->
                    plannedShare * Math.max(speck, job.slackShare() * parts.get(part).getArea()))
            .toArray();
  }

  /** How much more of a part is open than may be. Negative if it has some to spare. */
  public double excess(int part, double[] open) {
    return open[part] - squareMeters[part];
  }

  /** The sum of that over the parts that leave too much open. */
  public double shortfall(double[] open) {
    double sum = 0;
    for (int part = 0; part < open.length; part++) {
      sum += Math.max(0, excess(part, open));
    }
    return sum;
  }
}
