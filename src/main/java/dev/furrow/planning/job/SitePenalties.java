package dev.furrow.planning.job;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.solver.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads the coverage of a grid or of points as one penalty for each site. */
public final class SitePenalties {
  /** Finds the sites at a coordinate of the request. */
  public interface Locator {
    /** Returns an empty array if there are none. Repeated points share a coordinate. */
    int[] sitesAt(List<Double> coordinate);
  }

  private SitePenalties() {}

  /** What a value map says of a site. */
  public record Mapped(double cell, double value) {}

  /**
   * The request must have passed {@link RequestRules}. On a budget, the penalties are the values.
   *
   * @param noun "pixel" or "point"
   * @param usualValue of a site, on a budget that says nothing else
   * @param map null if the request has none, or if it was not read
   */
  public static double[] of(
      JobRequest request,
      int siteCount,
      String noun,
      Locator locator,
      double usualValue,
      @Nullable IntFunction<Mapped> map) {
    double[] penalties = new double[siteCount];
    Coverage coverage = request.coverage();
    if (coverage == null || RequestRules.mode(request) == Coverage.Mode.FULL) {
      Arrays.fill(penalties, Problem.REQUIRED);
      return penalties;
    }
    Coverage.ValueMapUse use = coverage.valueMap();
    if (use != null && map != null) {
      Arrays.setAll(penalties, site -> penalty(use, map.apply(site)));
    } else if (use == null) {
      boolean saysNothing = coverage.budget() != null && coverage.penalties() == null;
      Arrays.fill(
          penalties,
          Objects.requireNonNullElse(coverage.defaultPenalty(), saysNothing ? usualValue : 0.0));
    }
    List<Coverage.Penalty> priced = Objects.requireNonNullElse(coverage.penalties(), List.of());
    for (int i = 0; i < priced.size(); i++) {
      for (int site :
          locate(priced.get(i).at(), "coverage.penalties[" + i + "].at", noun, locator)) {
        penalties[site] = Objects.requireNonNull(priced.get(i).penalty());
      }
    }
    List<List<Double>> required = Objects.requireNonNullElse(coverage.required(), List.of());
    for (int i = 0; i < required.size(); i++) {
      for (int site : locate(required.get(i), "coverage.required[" + i + "]", noun, locator)) {
        penalties[site] = Problem.REQUIRED;
      }
    }
    return penalties;
  }

  private static double penalty(Coverage.ValueMapUse use, Mapped site) {
    if (use.threshold() != null) {
      // Cells are floats, and 0.1 must reach a threshold of 0.1.
      return site.cell > 0 && site.cell >= use.threshold().floatValue() ? Problem.REQUIRED : 0;
    }
    return site.value * Objects.requireNonNullElse(use.penaltyPerUnit(), 1.0);
  }

  private static int[] locate(
      @Nullable List<Double> at, String path, String noun, Locator locator) {
    if (at == null
        || at.size() < 2
        || at.size() > 3
        || !at.stream().allMatch(v -> v != null && Double.isFinite(v))) {
      throw Refusal.impossible(
              "bad-coordinate",
              path + " is not a coordinate.",
              "Write it like a " + noun + " of the area, such as [4, 7].")
          .in(path);
    }
    int[] sites = locator.sitesAt(at);
    if (sites.length == 0) {
      throw Refusal.impossible(
              "not-in-area",
              path + " is not a " + noun + " of the area.",
              "Add that " + noun + " to the area, or take it out of the coverage.")
          .in(path)
          .at(at.stream().mapToDouble(Double::doubleValue).toArray());
    }
    return sites;
  }
}
