package dev.furrow.sorties.search;

import dev.furrow.flight.FlightSetup;
import dev.furrow.geometry.Polyline;
import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Assigns covering legs to sorties and drones, orders and directs them, and may cut them. This is
 * capacitated arc routing from several depots. Two {@link Annealing}s work on it side by side, from
 * different starts.
 *
 * <p>It is given sorties that can be flown, and returns others only if they cover the same legs,
 * keep every limit and have a better {@link Objective}. It proves nothing. With time to spare, the
 * same seed gives the same sorties on any number of cores.
 */
public final class SortieSearch {
  /**
   * How hard to try.
   *
   * @param swathMeters rows that lie so far apart should share a sortie; 0 if nothing has rows
   */
  public record Brief(
      Deadline deadline, boolean isQuick, long seed, int threads, double swathMeters) {
    public Brief until(Deadline other) {
      return new Brief(other, isQuick, seed, threads, swathMeters);
    }
  }

  private static final int MOST_PIECES = 20_000;
  private static final int PIECES_A_SORTIE = 80;

  /** A fleet lands together only as nearly as its pieces allow. */
  private static final int PIECES_A_DRONE = 200;

  /** A shorter piece would not let a copter reach its speed. */
  static final double SHORTEST_PIECE_SECONDS = 3;

  private static final int QUICK_STEPS_A_LEG = 30;
  private static final int STEPS_A_LEG = 600;
  private static final int LEAST_LEGS = 30;

  private SortieSearch() {}

  /**
   * Better sorties in order of depot, or null.
   *
   * @param reserve the share of each limit that is kept back
   */
  public static @Nullable List<Sortie> improve(
      List<Sortie> sorties,
      List<Depot> depots,
      FlightSetup setup,
      Transit transit,
      double reserve,
      Brief brief) {
    double meters = sorties.stream().mapToDouble(sortie -> sortie.route().coveringMeters()).sum();
    double pieceMeters =
        Math.max(
            meters
                / Math.max(
                    PIECES_A_SORTIE * sorties.size(), PIECES_A_DRONE * setup.drones().size()),
            SHORTEST_PIECE_SECONDS * setup.drones().get(0).speedMetersPerSecond());
    double step = transit.stepMeters(setup);
    Ports ports = new Ports(sorties, step * Math.ceil(pieceMeters / step), transit);
    if (ports.pieceCount() > MOST_PIECES || brief.deadline.hasPassed()) {
      return null;
    }
    Neighbours neighbours = new Neighbours(ports, brief.swathMeters);
    List<Coordinate> homes = Depot.homes(depots);
    List<int[]> outwards =
        ports.legs().stream()
            .sorted(Comparator.comparingDouble(leg -> ports.metersFrom(homes, leg)))
            .toList();
    int steps =
        Math.max(LEAST_LEGS, outwards.size()) * (brief.isQuick ? QUICK_STEPS_A_LEG : STEPS_A_LEG);
    // With several homes, the given order has little to offer: each drone's ground grows from its
    // own. Launch sites have theirs already.
    List<Annealing.Start> starts =
        List.of(
            new Annealing.Start(
                homes.size() > 1 && setup.launch().sites() == null ? outwards : List.of(), false),
            new Annealing.Start(rowByRow(ports, outwards), true));
    return WorkerPool.sideBySide(
            starts,
            brief.threads,
            brief.seed,
            brief.deadline,
            (start, random, own) -> {
              Annealing annealing =
                  new Annealing(
                      sorties, depots, ports, neighbours, setup, transit, reserve, random);
              annealing.run(start, steps, own);
              return annealing;
            })
        .stream()
        .reduce((one, other) -> other.objective().beats(one.objective()) ? other : one)
        .orElseThrow()
        .better();
  }

  /** From the farthest leg on to the nearest one, so that sorties fill up as blocks. */
  private static List<int[]> rowByRow(Ports ports, List<int[]> outwards) {
    double[] middles =
        outwards.stream()
            .flatMapToDouble(
                leg ->
                    DoubleStream.of(
                        (ports.entryX(leg[0]) + ports.exitX(leg[leg.length - 1])) / 2,
                        (ports.entryY(leg[0]) + ports.exitY(leg[leg.length - 1])) / 2))
            .toArray();
    boolean[] taken = new boolean[outwards.size()];
    List<int[]> chain = new ArrayList<>();
    for (int at = taken.length - 1; at >= 0; ) {
      taken[at] = true;
      chain.add(outwards.get(at));
      int next = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int leg = 0; leg < taken.length; leg++) {
        double meters =
            taken[leg]
                ? least
                : Polyline.distance(
                    middles[2 * at], middles[2 * at + 1], middles[2 * leg], middles[2 * leg + 1]);
        if (meters < least) {
          least = meters;
          next = leg;
        }
      }
      at = next;
    }
    return chain;
  }
}
