package dev.furrow.planning.field.lanes;

import dev.furrow.airspace.FreeSpace;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Line;
import dev.furrow.planning.field.model.FieldRoutes;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Lanes in an order. Those that obstacles wall off from each other have separate orders.
 *
 * @param row one of the rows, which tells their bearing
 * @param shortfall 0 if the lanes meet the job; else about the square metres that are missing
 */
record LanePlan(Line row, List<LaneOrder> groups, double penalty, double shortfall) {
  private static final String MODEL = "lanes";

  /** Lays the lanes, and puts them in their plain order. */
  static LanePlan plain(LaneGround ground, Drafts.Draft draft) {
    return plain(ground, draft.direction(), draft.passes(), draft.lay());
  }

  static LanePlan plain(LaneGround ground, Line row, List<Pass> passes, Pass.Lanes laid) {
    List<LaneOrder> groups = new ArrayList<>();
    for (List<Lane> lanes : bySide(ground, laid.lanes())) {
      int laneCount = lanes.size();
      ground.onlyHome().ifPresent(lanes::add);
      LaneNetwork network = LaneNetwork.ofLanes(ground, lanes);
      groups.add(new LaneOrder(network, PlainOrder.best(ground, network, laneCount, passes)));
    }
    return new LanePlan(row, groups, laid.penalty(), laid.shortfall());
  }

  /** In the order and directions given, with the home where it stands among them. */
  static LanePlan inOrder(LaneGround ground, Line row, List<Lane> lanes, Pass.Lanes laid) {
    return new LanePlan(
        row,
        bySide(ground, lanes).stream()
            .map(
                side ->
                    new LaneOrder(
                        LaneNetwork.ofLanes(ground, side),
                        IntStream.range(0, side.size()).map(site -> 2 * site).toArray()))
            .toList(),
        laid.penalty(),
        laid.shortfall());
  }

  private static Collection<List<Lane>> bySide(LaneGround ground, List<Lane> lanes) {
    FreeSpace open = ground.job.airspace().openSpace();
    Map<Integer, List<Lane>> sides = new TreeMap<>();
    lanes.forEach(
        lane ->
            sides
                .computeIfAbsent(
                    open.partAt(lane.start().x(), lane.start().y()), side -> new ArrayList<>())
                .add(lane));
    return sides.values();
  }

  /** The same lanes in the order of the paper's solver, where that is cheaper. */
  LanePlan solved(boolean singleTour, Settings settings, Deadline deadline) {
    return new LanePlan(
        row,
        groups.stream().map(group -> group.solved(singleTour, settings, deadline)).toList(),
        penalty,
        shortfall);
  }

  double cost() {
    return penalty + groups.stream().mapToDouble(LaneOrder::cost).sum();
  }

  long bytes() {
    return groups.stream().mapToLong(group -> group.network().bytes()).sum();
  }

  /** No order of these lanes costs less. */
  double lowerBound() {
    return penalty + groups.stream().mapToDouble(LaneOrder::lowerBound).sum();
  }

  /** Covering what the job asks for counts before any cost. */
  boolean beats(LanePlan other) {
    return shortfall == other.shortfall ? cost() < other.cost() : shortfall < other.shortfall;
  }

  /** Why the order of these lanes is no better. */
  StopReason stop() {
    return groups.stream()
        .map(LaneOrder::stop)
        .filter(stop -> stop != StopReason.OPTIMAL)
        .findFirst()
        .orElse(StopReason.OPTIMAL);
  }

  PlanResult.Certificate certificate() {
    double cost = groups.stream().mapToDouble(LaneOrder::cost).sum();
    boolean optimal = stop() == StopReason.OPTIMAL;
    double bound = Math.min(cost, groups.stream().mapToDouble(LaneOrder::lowerBound).sum());
    Double gap = bound > 0 ? Double.valueOf(optimal ? 0 : cost / bound - 1) : null;
    return new PlanResult.Certificate(cost, bound, gap, optimal, MODEL);
  }

  /** The closed routes, without the home. */
  FieldRoutes routes(Joins joins) {
    List<Path> paths = new ArrayList<>();
    for (LaneOrder group : groups) {
      for (int[] cycle : group.cycles()) {
        List<Lane> lanes =
            group.network().lanes(cycle).stream().filter(lane -> lane.meters() > 0).toList();
        paths.addAll(paths(lanes, joins));
      }
    }
    return new FieldRoutes(paths, penalty);
  }

  /**
   * A lane that no way leads to from the one before is flown in a route of its own, or not at all.
   */
  private static List<Path> paths(List<Lane> cycle, Joins joins) {
    List<Path> paths = new ArrayList<>();
    for (List<Lane> left = cycle; !left.isEmpty(); ) {
      List<Lane> flown = new ArrayList<>(List.of(left.get(0)));
      List<List<Coordinate>> ways = new ArrayList<>();
      List<Lane> passedOver = new ArrayList<>();
      for (Lane lane : left.subList(1, left.size())) {
        List<Coordinate> way = joins.way(flown.get(flown.size() - 1), lane);
        (way == null ? passedOver : flown).add(lane);
        Optional.ofNullable(way).ifPresent(ways::add);
      }
      while (!flown.isEmpty() && ways.size() < flown.size()) {
        List<Coordinate> back = joins.way(flown.get(flown.size() - 1), flown.get(0));
        if (back != null) {
          ways.add(back);
          paths.add(path(ways));
        } else if (ways.isEmpty()) {
          flown.clear();
        } else {
          passedOver.add(flown.remove(flown.size() - 1));
          ways.remove(ways.size() - 1);
        }
      }
      left = passedOver;
    }
    return paths;
  }

  /** Each way ends at the start of a lane. The path starts at one too, so not in a turn. */
  private static Path path(List<List<Coordinate>> ways) {
    List<Corner> corners = new ArrayList<>();
    for (List<Coordinate> way : ways) {
      way.forEach(point -> corners.add(Corner.inTransit(point)));
      corners.add(corners.remove(corners.size() - 1).withCovering(true));
    }
    Collections.rotate(corners, 1);
    return Path.closed(corners);
  }
}
