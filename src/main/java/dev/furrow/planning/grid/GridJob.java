package dev.furrow.planning.grid;

import dev.furrow.contract.Costs;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.planning.job.SitePenalties;
import dev.furrow.planning.job.Solving;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.Problem;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A grid request, read into the solver's model. */
final class GridJob {
  final double stepCost;
  final double climbStepCost;
  final double quarterTurnCost;
  final Problem problem;

  /** Null unless the grid is georeferenced. */
  final @Nullable GridGround ground;

  GridJob(JobRequest request, GridArea area) {
    Costs costs = Objects.requireNonNullElse(request.costs(), new Costs(null, null));

    LatticeShape shape = GridReader.shape(area);
    Pixels pixels = GridReader.pixels(area);
    ground = GridGround.read(request, area, shape, pixels);
    stepCost =
        ground != null ? ground.stepCost() : Objects.requireNonNullElse(costs.distance(), 1.0);
    climbStepCost = ground != null ? ground.climbStepCost() : stepCost;
    quarterTurnCost =
        ground != null ? ground.quarterTurnCost() : Objects.requireNonNullElse(costs.turn(), 1.0);
    double[] penalties =
        SitePenalties.of(request, pixels.count(), "pixel", at -> locate(pixels, shape, at));
    problem =
        new Problem(
            new Lattice(shape, pixels, stepCost, climbStepCost, quarterTurnCost),
            penalties,
            Solving.singleTour(request));
  }

  private static int[] locate(Pixels pixels, LatticeShape shape, List<Double> at) {
    if (at.size() != shape.dimensions()
        || at.stream().anyMatch(value -> value != Math.rint(value))) {
      return new int[0];
    }
    int site =
        pixels.siteAt(
            at.get(0).longValue(),
            at.get(1).longValue(),
            at.size() == 3 ? at.get(2).longValue() : 0);
    return site < 0 ? new int[0] : new int[] {site};
  }
}
