package dev.furrow.planning.job;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Limits;
import dev.furrow.contract.Steps;
import dev.furrow.geo.LocalPlane;
import dev.furrow.solver.Observer;
import dev.furrow.solver.Rounding;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Relaxation;
import dev.furrow.solver.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Watches a solve for another observer, and keeps the steps of the paper's method if they are asked
 * for.
 */
public final class StepRecorder implements Observer {
  /** How far a strip is drawn to either side of its site, in steps of the lattice. */
  public static final double HALF_STRIP = 0.4;

  /** The strips that the LP uses less are noise. */
  private static final double LEAST_USE = 0.02;

  /** Where a network's strips lie. */
  public interface Places {
    /**
     * The coordinate of a port's site or, if {@code atEnd}, of its end of a strip that is drawn
     * there.
     */
    List<Double> of(int port, boolean atEnd);
  }

  private final Observer observer;
  private final Network network;
  private final boolean isWanted;
  private volatile @Nullable Rounding rounding;

  public StepRecorder(boolean isAsked, Network network, Observer observer) {
    this.observer = observer;
    this.network = network;
    isWanted = isAsked && network.siteCount() <= Limits.STEP_SITES;
  }

  public static boolean isAsked(JobRequest request) {
    return request.solver() != null && Boolean.TRUE.equals(request.solver().steps());
  }

  /** Null if there are none. */
  public @Nullable Steps steps(Places places) {
    Rounding seen = rounding;
    if (seen == null) {
      return null;
    }
    Relaxation relaxation = seen.relaxation();
    return new Steps(
        new Steps.Step(
            relaxation.lowerBound(),
            IntStream.range(0, network.stripCount())
                .filter(strip -> relaxation.stripUse(strip) >= LEAST_USE)
                .mapToObj(
                    strip ->
                        strip(places, strip, Math.rint(100 * relaxation.stripUse(strip)) / 100))
                .toList()),
        new Steps.Step(
            seen.stripCost(),
            seen.strips().stream().map(strip -> strip(places, strip, null)).toList()),
        cycles(places, seen.cover()),
        cycles(places, seen.tour()));
  }

  /** A point of the plane, as steps write it. */
  public static List<Double> written(LocalPlane plane, double x, double y) {
    Coordinate place = plane.toPlace(new Coordinate(x, y));
    return List.of(place.x, place.y);
  }

  private static Steps.Stroke strip(Places places, int strip, @Nullable Double value) {
    return new Steps.Stroke(
        List.of(places.of(2 * strip, true), places.of(2 * strip + 1, true)), value);
  }

  private Steps.Step cycles(Places places, Solution solution) {
    List<Steps.Stroke> strokes = new ArrayList<>();
    for (int[] cycle : solution.cycles()) {
      List<List<Double>> points = new ArrayList<>();
      for (int i = 0; i < cycle.length; i++) {
        List<Double> point = places.of(cycle[i], false);
        boolean goesStraightOn = network.straightOn(cycle[i] ^ 1) == cycle[(i + 1) % cycle.length];
        if (!goesStraightOn && (points.isEmpty() || !points.get(points.size() - 1).equals(point))) {
          points.add(point);
        }
      }
      points.add(points.get(0));
      strokes.add(new Steps.Stroke(points, null));
    }
    return new Steps.Step(solution.cost(), strokes);
  }

  @Override
  public boolean wantsRounding() {
    return isWanted;
  }

  @Override
  public void rounded(Rounding seen) {
    rounding = seen;
  }

  @Override
  public void progress(String phase, double bestCost, double lowerBound) {
    observer.progress(phase, bestCost, lowerBound);
  }

  @Override
  public boolean isCancelled() {
    return observer.isCancelled();
  }

  @Override
  public long nanoTime() {
    return observer.nanoTime();
  }
}
