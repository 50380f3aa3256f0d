package dev.furrow.planning.field.construct;

import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.field.model.Cover;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.Rows;
import dev.furrow.planning.field.model.SearchSpace;
import dev.furrow.planning.field.model.Snapshot;
import dev.furrow.planning.field.model.Swath;
import dev.furrow.run.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What a good ground station would draw: parallel lines centred on the field, with their ends
 * trimmed, the nearest line next, at the cheapest of many angles.
 */
public final class PlainSweep {

  /** Large fields join their lines only at the most promising angles: about this many lines. */
  private static final int LINES_TO_JOIN = 10_000;

  private static final int TRIMMING_STEPS = 6;

  /**
   * On narrow ground, an angle may be cheap because its lines miss much. What they miss beyond this
   * share is charged at so many average prices.
   */
  private static final double FREELY_MISSED_SHARE = 0.02;

  private static final double MISSED_PRICES = 3;

  /** A line from rim to rim, and the stretch of it beyond which it covers nothing more. */
  private record Chord(Line line, double from, double to, double usefulFrom, double usefulTo) {
    /** With each end this far short of the useful stretch, or beyond it as far as the rim. */
    double[] trimmed(double meters, double leastMeters) {
      double first = Math.max(from, usefulFrom + meters);
      double last = Math.min(to, usefulTo - meters);
      double half = Math.min(leastMeters, to - from) / 2;
      double middle = Math.max(from + half, Math.min(to - half, (first + last) / 2));
      return line.segment(Math.min(first, middle - half), Math.max(last, middle + half));
    }
  }

  private record Ruling(Line direction, List<Chord> lanes, double missedCost, double leastCost) {
    /** The ends of the first and the last line. */
    int[] outerEnds() {
      int last = 2 * lanes.size() - 1;
      return lanes.isEmpty() ? new int[0] : new int[] {0, 1, last - 1, last};
    }
  }

  private final SearchSpace space;
  private final Ruling ruling;

  /** The pairing of the lines' ends, if they could be joined. */
  private final int @Nullable [] mate;

  private final Snapshot snapshot;

  private PlainSweep(SearchSpace space, Ruling ruling, int @Nullable [] mate) {
    this.space = space;
    this.ruling = ruling;
    this.mate = mate;
    snapshot = trimmed(0);
  }

  /** The first angle is finished even if there is no time. */
  public static PlainSweep best(SearchSpace space, ReachableGround reach, Deadline deadline) {
    Geometry ground = Shapes.intersection(reach.wanted(), reach.laneSpace());
    Partition inside =
        new Partition(List.of(new Partition.Region(ground, Partition.Worth.REQUIRED)));
    Rows flyable = Rows.over(ground, space.width);
    Rows wanted = Rows.over(reach.wanted(), space.width);
    List<Ruling> rulings = new ArrayList<>();
    Deadline laying = deadline.share(0.5);
    for (Line direction : Rows.directions(space.direction, space.outline)) {
      if (rulings.isEmpty() || !laying.hasPassed()) {
        rulings.add(ruling(space, inside, flyable, wanted, direction));
      }
    }
    rulings.sort(Comparator.comparingDouble(Ruling::leastCost));
    Ruling best = rulings.get(0);
    int[] bestMate = null;
    double least = Double.POSITIVE_INFINITY;
    int joined = 0;
    for (Ruling ruling : rulings) {
      Chains chains = chains(space, ruling, 0);
      for (int start : ruling.outerEnds()) {
        if (joined > 0 && (joined > LINES_TO_JOIN || deadline.hasPassed())) {
          return new PlainSweep(space, best, bestMate);
        }
        joined += ruling.lanes.size();
        int[] mate = chains.nearestNext(start);
        List<double[]> cycles = chains.cycles(mate);
        double cost =
            cycles == null
                ? least
                : ruling.missedCost + cycles.stream().mapToDouble(space.prices::flownCost).sum();
        if (cost < least) {
          least = cost;
          best = ruling;
          bestMate = mate;
        }
      }
    }
    return new PlainSweep(space, best, bestMate);
  }

  /** The direction of its lines. */
  public Line direction() {
    return ruling.direction;
  }

  /** With lines that go just as far as they cover anything. */
  public Snapshot snapshot() {
    return snapshot;
  }

  /**
   * Trimmed as far as leaves at most a required area open. If even lines from rim to rim leave
   * more, it is the {@link #snapshot}.
   */
  public Snapshot leaving(double openSquareMeters, Deadline deadline) {
    boolean coversEnough = snapshot.open().area <= openSquareMeters;
    double low = coversEnough ? 0 : -space.width / 2;
    // Each metre off both ends of a line lays about two swaths open.
    double guess =
        (openSquareMeters - snapshot.open().area)
            / (2 * space.width * Math.max(1, ruling.lanes.size()));
    double high = coversEnough ? Math.min(space.width, 2.5 * guess + 0.1 * space.width) : 0;
    Snapshot best = coversEnough ? snapshot : trimmed(low);
    if (space.requiredArea == 0 || best.open().area > openSquareMeters) {
      return snapshot;
    }
    for (int i = 0; i < TRIMMING_STEPS && (i < 3 || !deadline.hasPassed()); i++) {
      double middle = (low + high) / 2;
      Snapshot shorter = trimmed(middle);
      if (shorter.open().area <= openSquareMeters) {
        low = middle;
        best = space.prices.flownCost(shorter) < space.prices.flownCost(best) ? shorter : best;
      } else {
        high = middle;
      }
    }
    return best;
  }

  private Snapshot trimmed(double meters) {
    List<double[]> cycles = mate == null ? null : chains(space, ruling, meters).cycles(mate);
    Route route = new Route(space, 0);
    route.load(Objects.requireNonNullElse(cycles, List.of()));
    return route.snapshot();
  }

  private static Chains chains(SearchSpace space, Ruling ruling, double trimMeters) {
    List<double[]> paths = new ArrayList<>();
    ruling.lanes.forEach(lane -> paths.add(lane.trimmed(trimMeters, space.width / 4)));
    paths.addAll(space.homeAsPaths());
    return new Chains(space, paths);
  }

  private static Ruling ruling(
      SearchSpace space, Partition inside, Rows flyable, Rows wanted, Line direction) {
    double[] hull = flyable.hull();
    double from = direction.first(hull) - 0.5;
    double to = direction.last(hull) + 0.5;
    int count = flyable.count(direction);
    // Where the airspace ends short of the ground on one side, the rows move that way.
    Line centred = flyable.placements(direction).get(0);
    double play = Math.max(0, -centred.leastLeft(hull) - 1e-3);
    double offCentre =
        (centred.leastLeft(wanted.hull())
                + centred.mostLeft(wanted.hull())
                - (count - 1) * space.width)
            / 2;
    Line rightmost = centred.shiftedLeft(Math.max(-play, Math.min(play, offCentre)));
    List<Chord> lanes = new ArrayList<>();
    double cost = 0;
    for (int i = 0; i < count; i++) {
      Line line = rightmost.shiftedLeft(i * space.width);
      double[] stretches = inside.stretches(line, from, to);
      for (int k = 0; k < stretches.length; k += 2) {
        double first = stretches[k] + 1e-4;
        double last = stretches[k + 1] - 1e-4;
        if (last - first > space.shortestLeg
            && space.allows(Swath.Ends.of(line.segment(first, last)))) {
          lanes.add(lane(space, line, first, last));
          cost +=
              space.prices.flownCost(line.segment(first, last)) / 2
                  + space.width * space.meterCost
                  + space.turnCost;
        }
      }
    }
    Cover.Tally covered = new Cover.Tally();
    double half = space.width / 2;
    lanes.forEach(
        lane ->
            space.wanted.forEachPart(
                lane.line.band(lane.from - half, lane.to + half, half), covered));
    double missed = (1 - FREELY_MISSED_SHARE) * space.requiredArea - covered.area;
    double missedCost = MISSED_PRICES * space.averagePrice * Math.max(0, missed);
    return new Ruling(
        direction,
        lanes,
        missedCost,
        lanes.isEmpty() ? Double.POSITIVE_INFINITY : cost + missedCost);
  }

  private static Chord lane(SearchSpace space, Line line, double from, double to) {
    double half = space.width / 2;
    double[] extent = {to, from};
    Partition.Sink measure =
        (piece, worth) -> {
          extent[0] = Math.min(extent[0], line.first(piece));
          extent[1] = Math.max(extent[1], line.last(piece));
        };
    space.wanted.forEachPart(line.band(from - half, from + half, half), measure);
    space.wanted.forEachPart(line.band(to - half, to + half, half), measure);
    return new Chord(line, from, to, extent[0] + half, extent[1] - half);
  }
}
