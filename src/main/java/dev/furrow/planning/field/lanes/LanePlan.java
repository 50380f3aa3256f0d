package dev.furrow.planning.field.lanes;

import dev.furrow.airspace.FreeSpace;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PlanResult.StopReason;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.planning.field.model.FieldRoutes;
import dev.furrow.planning.job.Solving;
import dev.furrow.run.Deadline;
import dev.furrow.solver.Observer;
import dev.furrow.solver.Outcome;
import dev.furrow.solver.Settings;
import dev.furrow.solver.Solver;
import dev.furrow.solver.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;

/**
 * The lanes of a draft in an order. Lanes that obstacles wall off from each other form separate
 * groups.
 *
 * @param shortfall 0 if the lanes meet the job; else about the square metres that are missing
 */
record LanePlan(Drafts.Draft draft, List<Group> groups, double penalty, double shortfall) {
  private static final String MODEL = "lanes";

  /** Lanes and perhaps a home, with cycles through all of them and a bound on any other. */
  record Group(LaneNetwork network, List<int[]> cycles, double lowerBound, StopReason stop) {
    double cost() {
      return cycles.stream().mapToDouble(network::cost).sum();
    }
  }

  /** Lays the lanes, and puts them in their plain order. */
  static LanePlan plain(LaneGround ground, Drafts.Draft draft) {
    return plain(ground, draft, draft.passes().stream().map(Pass::lay).toList());
  }

  static LanePlan plain(LaneGround ground, Drafts.Draft draft, List<Pass.Lanes> passes) {
    FreeSpace open = ground.job.airspace().openSpace();
    Map<Integer, List<Lane>> sides = new TreeMap<>();
    passes.stream()
        .flatMap(pass -> pass.lanes().stream())
        .forEach(
            lane ->
                sides
                    .computeIfAbsent(
                        open.partAt(lane.start().x(), lane.start().y()), side -> new ArrayList<>())
                    .add(lane));
    List<Coordinate> homes = ground.job.setup().homes().stream().distinct().toList();
    List<Group> groups = new ArrayList<>();
    for (List<Lane> lanes : sides.values()) {
      int laneCount = lanes.size();
      if (homes.size() == 1) {
        lanes.add(Lane.at(homes.get(0)));
      }
      LaneNetwork network = new LaneNetwork(ground, lanes);
      groups.add(
          new Group(
              network,
              List.of(PlainOrder.best(ground, network, laneCount, draft.passes())),
              0,
              StopReason.FIRST_ANSWER));
    }
    return new LanePlan(
        draft,
        groups,
        passes.stream().mapToDouble(Pass.Lanes::penalty).average().orElseThrow(),
        passes.stream().mapToDouble(Pass.Lanes::shortfall).sum());
  }

  /** The same lanes in the order of the paper's solver, where that is cheaper. */
  LanePlan solved(boolean singleTour, Settings settings, Deadline deadline) {
    return new LanePlan(
        draft,
        groups.stream().map(group -> solved(group, singleTour, settings, deadline)).toList(),
        penalty,
        shortfall);
  }

  private static Group solved(
      Group group, boolean singleTour, Settings settings, Deadline deadline) {
    int sites = group.network.siteCount();
    if (sites == 1) {
      return new Group(group.network, group.cycles, group.cost(), StopReason.OPTIMAL);
    }
    if (sites > LaneNetwork.MOST_SOLVED
        || group.stop == StopReason.OPTIMAL
        || deadline.hasPassed()) {
      return group;
    }
    Observer observer =
        new Observer() {
          @Override
          public boolean isCancelled() {
            return deadline.hasPassed();
          }
        };
    Outcome outcome =
        Solver.solve(
            Problem.fullCoverage(group.network, singleTour),
            settings.withTimeLimit(Math.min(settings.timeLimitSeconds(), deadline.secondsLeft())),
            observer);
    // The solver may pass a lane twice, which a sprayer must not.
    Set<Integer> seen = new HashSet<>();
    List<int[]> cycles =
        outcome.solution().cycles().stream()
            .map(cycle -> Arrays.stream(cycle).filter(port -> seen.add(port >> 1)).toArray())
            .filter(cycle -> cycle.length > 0)
            .toList();
    double bound = Math.max(group.lowerBound, outcome.lowerBound());
    StopReason stop =
        outcome.stop() == Outcome.Stop.CANCELLED
            ? StopReason.TIME_LIMIT
            : Solving.stopReason(outcome);
    Group found = new Group(group.network, cycles, bound, stop);
    Group best = found.cost() <= group.cost() ? found : group;
    boolean isUnproven =
        stop == StopReason.OPTIMAL && best.cost() > outcome.solution().cost() * (1 + 1e-9);
    return new Group(group.network, best.cycles, bound, isUnproven ? StopReason.STALLED : stop);
  }

  double cost() {
    return penalty + groups.stream().mapToDouble(Group::cost).sum();
  }

  long bytes() {
    return groups.stream().mapToLong(group -> group.network.bytes()).sum();
  }

  /** No order of these lanes costs less. */
  double lowerBound() {
    return penalty + groups.stream().mapToDouble(Group::lowerBound).sum();
  }

  /** Covering what the job asks for counts before any cost. */
  boolean beats(LanePlan other) {
    return shortfall == other.shortfall ? cost() < other.cost() : shortfall < other.shortfall;
  }

  /** Why the order of these lanes is no better. */
  StopReason stop() {
    return groups.stream()
        .map(Group::stop)
        .filter(stop -> stop != StopReason.OPTIMAL)
        .findFirst()
        .orElse(StopReason.OPTIMAL);
  }

  PlanResult.Certificate certificate() {
    double cost = groups.stream().mapToDouble(Group::cost).sum();
    boolean optimal = stop() == StopReason.OPTIMAL;
    double bound = Math.min(cost, groups.stream().mapToDouble(Group::lowerBound).sum());
    Double gap = bound > 0 ? Double.valueOf(optimal ? 0 : cost / bound - 1) : null;
    return new PlanResult.Certificate(cost, bound, gap, optimal, MODEL);
  }

  /** The closed routes, without the home. */
  FieldRoutes routes(Joins joins) {
    List<Path> paths = new ArrayList<>();
    for (Group group : groups) {
      for (int[] cycle : group.cycles) {
        List<Lane> lanes =
            Arrays.stream(cycle)
                .mapToObj(group.network::enteredAt)
                .filter(lane -> lane.meters() > 0)
                .toList();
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
