package dev.furrow.planning.grid;

import dev.furrow.contract.Costs;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.flight.Budget;
import dev.furrow.planning.job.SitePenalties;
import dev.furrow.planning.job.Solving;
import dev.furrow.planning.job.ValueMaps;
import dev.furrow.raster.RasterSource;
import dev.furrow.raster.ValueMap;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.model.Pixels;
import dev.furrow.solver.model.Problem;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A grid request, read into the solver's model. */
final class GridJob {
  final double stepCost;
  final double climbStepCost;
  final double quarterTurnCost;
  final Problem problem;

  /** Null unless the grid is georeferenced. */
  final @Nullable GridGround ground;

  final @Nullable Budget budget;

  /** Null unless the request has a value map, and it was read. */
  final @Nullable IntFunction<SitePenalties.Mapped> mapped;

  /** Without rasters, a value map is not read. */
  GridJob(JobRequest request, GridArea area, @Nullable RasterSource rasters) {
    Costs costs = Objects.requireNonNullElse(request.costs(), new Costs(null, null));

    LatticeShape shape = GridReader.shape(area);
    Pixels pixels = GridReader.pixels(area);
    ground = GridGround.read(request, area, shape, pixels);
    stepCost =
        ground != null ? ground.stepCost() : Objects.requireNonNullElse(costs.distance(), 1.0);
    climbStepCost = ground != null ? ground.climbStepCost() : stepCost;
    quarterTurnCost =
        ground != null ? ground.quarterTurnCost() : Objects.requireNonNullElse(costs.turn(), 1.0);
    budget = ground == null ? null : Budget.read(request, ground.setup());
    ValueMap map =
        ground == null || rasters == null
            ? null
            : ValueMaps.read(request, ground.setup().plane(), ground.sites()::box, rasters);
    mapped = ground == null || map == null ? null : ground.sites().mapped(map);
    double[] penalties =
        SitePenalties.of(
            request,
            pixels.count(),
            "pixel",
            at -> locate(pixels, shape, at),
            GridReader.cellSquareMeters(area),
            mapped);
    problem =
        new Problem(
            new Lattice(shape, pixels, stepCost, climbStepCost, quarterTurnCost),
            penalties,
            Solving.singleTour(request) || budget != null);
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
