package dev.furrow.contract;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Points among obstacles, each to be crossed in one of its orientations. */
public record PointsArea(
    @Nullable List<Target> points,
    @Nullable Integer orientations,
    @Nullable JsonNode obstacles,
    @Nullable Double clearanceMeters,
    @Nullable Crs crs)
    implements Area {

  /** A point. Orientations count clockwise from north (the y axis). */
  public record Target(@Nullable List<Double> at, @Nullable List<Double> orientationsDegrees) {}
}
