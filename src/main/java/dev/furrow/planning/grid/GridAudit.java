package dev.furrow.planning.grid;

import dev.furrow.contract.PlanResult;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.Problem;
import dev.furrow.sorties.audit.AuditFailure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * The independent check of a grid answer. It flies the corners pixel by pixel, and knows nothing of
 * strips, ports or links.
 */
final class GridAudit {
  private final LatticeShape shape;
  private final Pixels pixels;
  private final BitSet visited = new BitSet();
  private long levelSteps;
  private long climbSteps;
  private long turnDegrees;

  GridAudit(LatticeShape shape, Pixels pixels) {
    this.shape = shape;
    this.pixels = pixels;
  }

  /** Throws if the corners are not a closed walk over the pixels. */
  void fly(List<int[]> corners) {
    int last = corners.size() - 1;
    require(
        last >= 2 && Arrays.equals(corners.get(0), corners.get(last)),
        "is not closed",
        corners.get(last));
    int heading = direction(corners.get(last - 1), corners.get(last));
    for (int leg = 0; leg < last; leg++) {
      int direction = follow(corners.get(leg), corners.get(leg + 1));
      turnDegrees += shape.turnDegrees(heading, direction);
      heading = direction;
    }
  }

  /** Flies one leg, and returns its direction. Throws if that does not lead over pixels. */
  int follow(int[] from, int[] to) {
    int[] at = from.clone();
    int direction = direction(from, to);
    while (!Arrays.equals(at, to)) {
      Arrays.setAll(at, axis -> at[axis] + shape.step(direction, axis));
      int site = pixels.siteAt(at[0], at[1], at[2]);
      require(site >= 0, "leaves the grid", at);
      visited.set(site);
      if (shape.step(direction, 2) == 0) {
        levelSteps++;
      } else {
        climbSteps++;
      }
    }
    return direction;
  }

  BitSet visited() {
    return visited;
  }

  /** Throws if a required pixel was missed, or the cost is above what the solver claims. */
  PlanResult.Cost cost(GridJob job, double claimed) {
    double penalty = 0;
    for (int site = visited.nextClearBit(0);
        site < pixels.count();
        site = visited.nextClearBit(site + 1)) {
      penalty += job.problem.penalty(site);
    }
    PlanResult.Cost cost = costWith(job, penalty);
    if (!(cost.total() <= claimed * (1 + 1e-9))) {
      throw new IllegalStateException(
          "Invalid answer: the tours cost " + cost.total() + ", not " + claimed);
    }
    return cost;
  }

  PlanResult.Cost costWith(GridJob job, double penalty) {
    double distance = job.stepCost * (double) levelSteps + job.climbStepCost * (double) climbSteps;
    double turn = job.quarterTurnCost * (double) turnDegrees / 90;
    return new PlanResult.Cost(distance + turn + penalty, distance, turn, penalty);
  }

  /** The visited share of the pixels that are required or have a penalty. */
  static double coveredFraction(Problem problem, BitSet visited) {
    int wanted = problem.wantedSites().length;
    return wanted == 0 ? 1 : (double) visited.stream().filter(problem::isWanted).count() / wanted;
  }

  private int direction(int[] from, int[] to) {
    long length =
        shape.steps((long) to[0] - from[0], (long) to[1] - from[1], (long) to[2] - from[2]);
    for (int direction = 0; direction < 2 * shape.axisCount() && length > 0; direction++) {
      int matches = 0;
      for (int axis = 0; axis < 3; axis++) {
        matches += from[axis] + length * shape.step(direction, axis) == to[axis] ? 1 : 0;
      }
      if (matches == 3) {
        return direction;
      }
    }
    throw new AuditFailure(
        "has a leg that does not follow the lattice", new Coordinate(from[0], from[1]));
  }

  private static void require(boolean holds, String fault, int[] pixel) {
    if (!holds) {
      throw new AuditFailure(fault, new Coordinate(pixel[0], pixel[1]));
    }
  }
}
