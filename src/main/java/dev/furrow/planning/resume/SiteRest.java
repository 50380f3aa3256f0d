package dev.furrow.planning.resume;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.PointsAreaBuilder;
import dev.furrow.contract.Waypoint;
import dev.furrow.planning.grid.GridReader;
import dev.furrow.planning.grid.GridSites;
import dev.furrow.planning.job.RequestRules;
import dev.furrow.solver.model.Pixels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** What is left of points and of grids, whose sites are visited or not. */
final class SiteRest {
  private SiteRest() {}

  /** The points keep their numbers. Those that were reached are done, and so are their repeats. */
  static PointsArea ofPoints(PointsArea area, Legs legs, boolean hasBudget) {
    List<PointsArea.Target> points = Objects.requireNonNull(area.points());
    Set<PointsArea.Target> reached = targets(points, legs.reached().stream());
    if (reached.containsAll(
        hasBudget
            ? points
            : targets(points, legs.tours.stream().flatMap(tour -> tour.waypoints().stream())))) {
      throw Resumption.nothingLeft();
    }
    return PointsAreaBuilder.builder(area)
        .points(
            points.stream()
                .map(
                    point ->
                        reached.contains(point)
                            ? new PointsArea.Target(point.at(), point.orientationsDegrees(), true)
                            : point)
                .toList())
        .build();
  }

  private static Set<PointsArea.Target> targets(
      List<PointsArea.Target> points, Stream<Waypoint> waypoints) {
    return waypoints
        .map(Waypoint::point)
        .filter(Objects::nonNull)
        .map(points::get)
        .collect(Collectors.toSet());
  }

  /**
   * The grid stays whole, so that flights may cross what is done. Those pixels are no longer
   * required, and have no penalty.
   */
  static Coverage ofGrid(GridArea area, JobRequest job, Legs legs) {
    Pixels pixels = GridReader.pixels(area);
    int dimensions = GridReader.shape(area).dimensions();
    BitSet done = sites(pixels, legs.covering(true));
    BitSet left = sites(pixels, legs.covering(false));
    left.andNot(done);
    boolean hasBudget = RequestRules.mode(job) == Coverage.Mode.BUDGET;
    if (left.isEmpty() && !hasBudget) {
      throw Resumption.nothingLeft();
    }
    IntFunction<List<Double>> at =
        site ->
            List.of((double) pixels.x(site), (double) pixels.y(site), (double) pixels.z(site))
                .subList(0, dimensions);
    Coverage old = job.coverage();
    if (old == null || RequestRules.mode(job) == Coverage.Mode.FULL) {
      return new Coverage(
          Coverage.Mode.SUBSET,
          IntStream.range(0, pixels.count()).filter(site -> !done.get(site)).mapToObj(at).toList(),
          null,
          null,
          null);
    }
    Predicate<List<Double>> isLeft =
        pixel ->
            !done.get(
                pixels.siteAt(
                    pixel.get(0).longValue(),
                    pixel.get(1).longValue(),
                    dimensions == 3 ? pixel.get(2).longValue() : 0));
    List<Coverage.Penalty> penalties =
        new ArrayList<>(Objects.requireNonNullElse(old.penalties(), List.of()));
    penalties.removeIf(penalty -> !isLeft.test(Objects.requireNonNull(penalty.at())));
    // Once penalties are listed, a budget no longer counts area by itself.
    Double usual =
        hasBudget
                && old.valueMap() == null
                && old.penalties() == null
                && old.defaultPenalty() == null
            ? Double.valueOf(GridReader.cellSquareMeters(area))
            : old.defaultPenalty();
    if (old.valueMap() != null || Objects.requireNonNullElse(usual, 0.0) > 0) {
      done.stream().forEach(site -> penalties.add(new Coverage.Penalty(at.apply(site), 0.0)));
    }
    List<List<Double>> required =
        old.required() == null ? null : old.required().stream().filter(isLeft).toList();
    if (old.mode() == Coverage.Mode.SUBSET
        && old.valueMap() == null
        && required != null
        && required.isEmpty()) {
      throw Resumption.nothingLeft();
    }
    return new Coverage(
        old.mode(),
        required,
        penalties.isEmpty() && !hasBudget ? null : penalties,
        usual,
        null,
        old.valueMap(),
        old.budget());
  }

  /** The pixels whose centres lie on some pieces of legs. */
  private static BitSet sites(Pixels pixels, List<Legs.Portion> pieces) {
    BitSet sites = new BitSet();
    for (Legs.Portion piece : pieces) {
      Arrays.stream(
              GridSites.between(
                  pixels, pixel(piece, piece.fromShare()), pixel(piece, piece.toShare())))
          .forEach(sites::set);
    }
    return sites;
  }

  private static Coordinate pixel(Legs.Portion piece, double share) {
    ToDoubleFunction<Function<Waypoint, @Nullable Number>> along =
        axis ->
            (1 - share) * Objects.requireNonNullElse(axis.apply(piece.start()), 0).doubleValue()
                + share * Objects.requireNonNullElse(axis.apply(piece.end()), 0).doubleValue();
    return new Coordinate(
        along.applyAsDouble(Waypoint::x),
        along.applyAsDouble(Waypoint::y),
        along.applyAsDouble(Waypoint::z));
  }
}
