package dev.furrow.planning.field.lanes;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.geometry.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The orders in which ground stations fly lanes. A copter takes the nearest lane next. A fixed wing
 * skips as many rows as its U-turn is wide, and flies the skipped ones on later trips across the
 * field.
 */
final class PlainOrder {
  private static final int NEAREST_PRICED = 4;

  /** A wing's links take long to price, so more lanes are ordered from one corner only. */
  private static final int MANY_WING_LANES = 150;

  private final LaneGround ground;
  private final LaneNetwork network;
  private final int laneCount;
  private final boolean[] flown;
  private final IntArrayList ports = new IntArrayList();

  private PlainOrder(LaneGround ground, LaneNetwork network, int laneCount) {
    this.ground = ground;
    this.network = network;
    this.laneCount = laneCount;
    flown = new boolean[laneCount];
  }

  /**
   * The cheapest cycle from the four corners of the field, as the ports by which it enters its
   * lanes. Sites beyond the lanes are homes.
   */
  static int[] best(LaneGround ground, LaneNetwork network, int laneCount, List<Pass> passes) {
    return IntStream.range(
            0,
            laneCount > (ground.job.kind().canHover() ? LaneNetwork.MOST_SOLVED : MANY_WING_LANES)
                ? 1
                : 4)
        .mapToObj(corner -> from(ground, network, laneCount, passes, corner))
        .min(Comparator.comparingDouble(network::cost))
        .orElseThrow();
  }

  /** From one corner. The first two lie at the ends of the rightmost row. */
  static int[] from(
      LaneGround ground, LaneNetwork network, int laneCount, List<Pass> passes, int corner) {
    return new PlainOrder(ground, network, laneCount).cycle(passes, corner < 2, corner & 1);
  }

  private int[] cycle(List<Pass> passes, boolean fromTheRight, int end) {
    int stride = (int) Math.ceil(ground.joins.uTurnMeters() / ground.width);
    for (Pass pass : passes) {
      List<List<Integer>> rows = rows(pass.row());
      if (!fromTheRight) {
        Collections.reverse(rows);
      }
      if (stride == 0 && !rows.isEmpty()) {
        flyNearest(rows.stream().flatMap(List::stream).toList(), end);
      }
      for (int trip = 0; trip < Math.min(stride, rows.size()); trip++) {
        int count = (rows.size() - 1 - trip) / stride + 1;
        for (int i = 0; i < count; i++) {
          flyRow(rows.get(trip + stride * (trip % 2 == 0 ? i : count - 1 - i)), end);
        }
      }
    }
    flyNearest(IntStream.range(0, laneCount).boxed().toList(), end);
    IntStream.range(laneCount, network.siteCount()).forEach(home -> ports.add(2 * home));
    return ports.toArray();
  }

  /** The lanes along a line, row by row from the right. A copter's fillers count as rows. */
  private List<List<Integer>> rows(Line row) {
    Map<Long, List<Integer>> rows = new TreeMap<>();
    for (int site = 0; site < laneCount; site++) {
      Lane lane = network.enteredAt(2 * site);
      double swaths = row.leftOf(lane.start().x(), lane.start().y()) / ground.width;
      if (lane.line().isParallelTo(row)
          && (ground.joins.uTurnMeters() == 0 || Math.abs(swaths - Math.rint(swaths)) < 1e-6)) {
        rows.computeIfAbsent(Math.round(swaths), index -> new ArrayList<>()).add(site);
      }
    }
    return new ArrayList<>(rows.values());
  }

  /** Flies a row's lanes one after the other, from the end that is cheaper to get to. */
  private void flyRow(List<Integer> row, int firstEnd) {
    List<Integer> sites = new ArrayList<>(row);
    sites.sort(Comparator.comparingDouble(site -> network.enteredAt(2 * site).from()));
    int end =
        ports.isEmpty()
            ? firstEnd
            : transit(2 * sites.get(0)) <= transit(2 * sites.get(sites.size() - 1) + 1) ? 0 : 1;
    if (end == 1) {
      Collections.reverse(sites);
    }
    sites.forEach(site -> fly(2 * site + end));
  }

  private void flyNearest(List<Integer> sites, int firstEnd) {
    if (ports.isEmpty()) {
      fly(2 * sites.get(0) + firstEnd);
    }
    int[] left = sites.stream().filter(site -> !flown[site]).mapToInt(Integer::intValue).toArray();
    for (int count = left.length; count > 0; count--) {
      fly(nearest(left));
    }
  }

  /** The cheapest to get to of the few nearest lane ends. */
  private int nearest(int[] sites) {
    int exit = ports.get(ports.size() - 1) ^ 1;
    int[] near = new int[NEAREST_PRICED];
    double[] meters = new double[NEAREST_PRICED];
    Arrays.fill(meters, Double.POSITIVE_INFINITY);
    for (int site : sites) {
      for (int port = 2 * site; port < 2 * site + 2 && !flown[site]; port++) {
        double apart = network.metersApart(exit, port);
        for (int i = NEAREST_PRICED - 1; i >= 0 && apart < meters[i]; i--) {
          if (i + 1 < NEAREST_PRICED) {
            near[i + 1] = near[i];
            meters[i + 1] = meters[i];
          }
          near[i] = port;
          meters[i] = apart;
        }
      }
    }
    int best = near[0];
    double least = transit(best);
    for (int i = 1; i < NEAREST_PRICED && Double.isFinite(meters[i]); i++) {
      if (network.transit(exit, near[i], false) < least && transit(near[i]) < least) {
        best = near[i];
        least = transit(best);
      }
    }
    return best;
  }

  private double transit(int port) {
    return network.transit(ports.get(ports.size() - 1) ^ 1, port, true);
  }

  private void fly(int port) {
    flown[port >> 1] = true;
    ports.add(port);
  }
}
