package dev.furrow.planning.ground;

import dev.furrow.solver.model.NodeHeap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * One A* search for the cheapest way in length plus turn angle.
 *
 * <p>Pulling a way taut adds neither length nor turning, so some cheapest way follows the reduced
 * visibility graph. A state is an arrival at a corner with a heading. It is dropped if an earlier
 * arrival there could turn to the same heading for no more. The estimate, the cost without
 * obstacles, is consistent, so the first arrival at the goal is the cheapest.
 */
final class WaySearch {
  private static final int GOAL = -1;

  private record Arrival(int corner, double heading, double cost, @Nullable Arrival previous) {}

  /** What the search knows of one corner. */
  private static final class Visit {
    final List<Arrival> settled = new ArrayList<>(2);
    double goalHeading;

    /** The cost of flying straight to the goal and turning there. */
    double goalCost;
  }

  private final VisibilityGraph graph;
  private final Pose from;
  private final Pose to;
  private final double perMeter;
  private final double perRadian;
  private final List<Arrival> arrivals = new ArrayList<>();
  private final @Nullable Visit[] visits;
  private final NodeHeap queue = new NodeHeap();
  private double limit;

  WaySearch(VisibilityGraph graph, Pose from, Pose to, Prices prices, double limit) {
    this.graph = graph;
    this.from = from;
    this.to = to;
    this.limit = limit;
    perMeter = prices.perMeter();
    perRadian = prices.perRadian();
    visits = new Visit[graph.cornerCount()];
  }

  @Nullable Way run() {
    leaveStart();
    while (!queue.isEmpty()) {
      Arrival arrival = arrivals.get(queue.pop());
      if (arrival.corner() == GOAL) {
        return wayTo(arrival);
      }
      Visit visit = visit(arrival.corner());
      // Most first legs are never taken from the queue, so they are tested only now.
      if (!isDominated(visit, arrival.heading(), arrival.cost())
          && (arrival.previous() != null || graph.sees(arrival.corner(), from.x(), from.y()))) {
        visit.settled.add(arrival);
        leave(arrival, visit);
      }
    }
    return null;
  }

  private void leaveStart() {
    for (int corner = 0; corner < visits.length; corner++) {
      if (graph.isTangent(corner, from.x(), from.y())) {
        double dx = graph.x(corner) - from.x();
        double dy = graph.y(corner) - from.y();
        double cost = perMeter * Math.sqrt(dx * dx + dy * dy);
        if (cost <= limit && (dx != 0 || dy != 0)) {
          double heading = Angles.heading(dx, dy);
          offer(corner, heading, cost + turn(from.heading(), heading), null);
        }
      }
    }
  }

  private void leave(Arrival arrival, Visit visit) {
    int corner = arrival.corner();
    if (graph.isTangent(corner, to.x(), to.y()) && graph.sees(corner, to.x(), to.y())) {
      // Flying straight to the goal meets the estimate, so nothing else from here can be cheaper.
      limit = arrival.cost() + turn(arrival.heading(), visit.goalHeading) + visit.goalCost;
      push(new Arrival(GOAL, Angles.ANY, limit, arrival), Double.NEGATIVE_INFINITY);
      return;
    }
    VisibilityGraph.Legs legs = graph.legsOf(corner);
    for (int i = 0; i < legs.targets.length; i++) {
      double cost = perMeter * legs.meters[i] + turn(arrival.heading(), legs.headings[i]);
      offer(legs.targets[i], legs.headings[i], arrival.cost() + cost, arrival);
    }
  }

  private void offer(int corner, double heading, double cost, @Nullable Arrival previous) {
    Visit visit = visit(corner);
    double estimate = cost + turn(heading, visit.goalHeading) + visit.goalCost;
    if (estimate <= limit && !isDominated(visit, heading, cost)) {
      push(new Arrival(corner, heading, cost, previous), estimate);
    }
  }

  private void push(Arrival arrival, double estimate) {
    queue.push(estimate, arrivals.size());
    arrivals.add(arrival);
  }

  private boolean isDominated(Visit visit, double heading, double cost) {
    for (Arrival earlier : visit.settled) {
      if (earlier.cost() + turn(earlier.heading(), heading) <= cost * (1 + 1e-13)) {
        return true;
      }
    }
    return false;
  }

  private Visit visit(int corner) {
    Visit visit = visits[corner];
    if (visit == null) {
      visit = new Visit();
      double dx = to.x() - graph.x(corner);
      double dy = to.y() - graph.y(corner);
      visit.goalHeading = dx == 0 && dy == 0 ? to.heading() : Angles.heading(dx, dy);
      visit.goalCost =
          perMeter * Math.sqrt(dx * dx + dy * dy) + turn(visit.goalHeading, to.heading());
      visits[corner] = visit;
    }
    return visit;
  }

  private double turn(double before, double after) {
    return perRadian * Angles.between(before, after);
  }

  private Way wayTo(Arrival goal) {
    List<Coordinate> corners = new ArrayList<>(List.of(to.point()));
    for (Arrival at = goal.previous(); at != null; at = at.previous()) {
      corners.add(new Coordinate(graph.x(at.corner()), graph.y(at.corner())));
    }
    corners.add(from.point());
    Collections.reverse(corners);
    return new Way(corners, goal.cost());
  }
}
