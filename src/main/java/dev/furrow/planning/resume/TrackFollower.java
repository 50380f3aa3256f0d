package dev.furrow.planning.resume;

import dev.furrow.contract.Require;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Marks the parts of a plan that a track flew.
 *
 * <p>A track does not say when the sensor was on, and it wobbles. So it is not taken as a swath of
 * its own: it is followed along the planned tours, transits included, for as long as it stays near
 * them and moves on. Such a run counts from its first waypoint, or from where an earlier one
 * stopped. A way home that crosses lines, flies one backwards or joins one midway marks nothing.
 */
final class TrackFollower {
  /**
   * All in tolerances: how far apart samples are, how far one may skip ahead, and the shortest run.
   */
  private static final double STEP = 0.5;

  private static final double SKIP = 6;
  private static final double SHORTEST_RUN = 5;

  /** A cut corner may stray for so many samples. */
  private static final int MOST_STRAY_SAMPLES = 8;

  private static final int MOST_SAMPLES = 2_000_000;

  /** Where two legs are about as near, such as there and back on one line, the earlier is meant. */
  private static final double SKIP_PRICE = 0.1;

  private record Leg(int tour, int index) {}

  /** A stretch of a tour in metres, and the last sample on it. */
  private record Pursuit(Leg first, double from, double to, int lastSample) {}

  private final Legs legs;
  private final double tolerance;
  private final STRtree index = new STRtree();
  private final Envelope bounds = new Envelope();
  private int sampleCount;

  TrackFollower(Legs legs, double toleranceMeters) {
    this.legs = legs;
    tolerance = toleranceMeters;
    for (int tour = 0; tour < legs.tours.size(); tour++) {
      for (int i = 0; i < legs.legCount(tour); i++) {
        Envelope box = new Envelope(legs.leg(tour, i).p0, legs.leg(tour, i).p1);
        box.expandBy(tolerance);
        index.insert(box, new Leg(tour, i));
        bounds.expandToInclude(box);
      }
    }
  }

  /** Takes a line in the plane, and returns whether any of it counts. */
  boolean follow(Coordinate[] track) {
    List<Coordinate> samples = samples(track);
    boolean counts = false;
    for (int i = 0; i < samples.size(); i++) {
      Pursuit best = null;
      List<?> near = index.query(new Envelope(samples.get(i)));
      for (Object leg : near) {
        Pursuit run = run((Leg) leg, samples, i);
        best = run != null && (best == null || isBetter(run, best)) ? run : best;
      }
      if (best != null && best.to - best.from >= shortestRun(best.first.tour)) {
        counts |= mark(best, best.lastSample == samples.size() - 1);
        // The next tour may begin where this one ends.
        i = Math.max(i, best.lastSample - MOST_STRAY_SAMPLES);
      }
    }
    return counts;
  }

  private static boolean isBetter(Pursuit run, Pursuit other) {
    return run.lastSample == other.lastSample
        ? run.from < other.from
        : run.lastSample > other.lastSample;
  }

  private double shortestRun(int tour) {
    return Math.min(SHORTEST_RUN * tolerance, legs.meters(tour, legs.legCount(tour)) / 2);
  }

  private List<Coordinate> samples(Coordinate[] track) {
    List<Coordinate> samples = new ArrayList<>(List.of(track[0]));
    for (Coordinate point : track) {
      LineSegment step = new LineSegment(samples.get(samples.size() - 1), point);
      int count =
          bounds.intersects(step.p0, step.p1) ? (int) (step.getLength() / (STEP * tolerance)) : 1;
      Require.atMost((long) sampleCount + count, MOST_SAMPLES, "steps along its track", "track");
      sampleCount += count;
      for (int i = 1; i <= count; i++) {
        samples.add(step.pointAlong((double) i / count));
      }
    }
    samples.add(track[track.length - 1]);
    return samples;
  }

  private @Nullable Pursuit run(Leg first, List<Coordinate> samples, int start) {
    LineSegment entered = legs.leg(first.tour, first.index);
    if (entered.distance(samples.get(start)) > tolerance) {
      return null;
    }
    double from =
        legs.meters(first.tour, first.index)
            + entered.p0.distance(entered.closestPoint(samples.get(start)));
    double at = from;
    int leg = first.index;
    int last = start;
    for (int sample = start + 1;
        sample < samples.size() && sample - last <= MOST_STRAY_SAMPLES;
        sample++) {
      double ahead = at + (SKIP + 2 * STEP * (sample - last)) * tolerance;
      double least = Double.POSITIVE_INFINITY;
      double behind = at;
      for (int i = leg; i < legs.legCount(first.tour) && legs.meters(first.tour, i) <= ahead; i++) {
        LineSegment segment = legs.leg(first.tour, i);
        double begin = legs.meters(first.tour, i);
        double along =
            Math.max(
                behind,
                Math.min(
                    ahead, begin + segment.p0.distance(segment.closestPoint(samples.get(sample)))));
        double length = segment.getLength();
        double off =
            segment
                .pointAlong(length == 0 ? 0 : (along - begin) / length)
                .distance(samples.get(sample));
        double price = off + SKIP_PRICE * (along - behind);
        if (off <= tolerance && price < least) {
          least = price;
          at = along;
          leg = i;
          last = sample;
        }
      }
    }
    return new Pursuit(first, from, at, last);
  }

  private boolean mark(Pursuit run, boolean endsTheTrack) {
    int tour = run.first.tour;
    double slack = 2 * tolerance;
    double from = run.from - slack;
    if (!legs.isFlown(tour, from)) {
      int waypoint = run.first.index;
      from = legs.meters(tour, legs.meters(tour, waypoint) >= from ? waypoint : waypoint + 1);
      // Short legs just before it were passed within the tolerance too.
      for (; waypoint >= 0 && legs.meters(tour, waypoint) >= run.from - slack; waypoint--) {
        from = legs.meters(tour, waypoint);
      }
    }
    double to = end(run, endsTheTrack);
    if (to > from) {
      legs.markFlown(tour, from, to);
    }
    return to > from;
  }

  /**
   * A waypoint just ahead or behind was reached. Elsewhere, a track that turns away stays near a
   * little longer than it flew the line.
   */
  private double end(Pursuit run, boolean endsTheTrack) {
    int tour = run.first.tour;
    double end = endsTheTrack ? run.to : run.to - 2 * tolerance;
    for (int i = run.first.index;
        i <= legs.legCount(tour) && legs.meters(tour, i) <= run.to + tolerance / 2;
        i++) {
      end = Math.max(end, legs.meters(tour, i));
    }
    return end;
  }
}
