package dev.furrow.planning.field.value;

import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Partition;
import dev.furrow.geometry.Partition.Region;
import dev.furrow.geometry.Partition.Worth;
import dev.furrow.geometry.Shapes;
import dev.furrow.raster.ValueMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What the ground of a field is worth: by a value map, by its zones' penalties, or by its area.
 * Ground that is done is worth nothing. Immutable.
 */
public final class FieldValue {
  private static final int SECTIONS = 16;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** The best threshold is looked for from the highest down to this share of it. */
  private static final double LEAST_THRESHOLD = 1e-6;

  private final Partition zones;
  private final @Nullable ValueMap map;
  private final Geometry ground;
  private final double[] box;
  private final double total;

  /** A zone's penalty is the value of a square metre of it, unless there is a map. */
  public FieldValue(List<Region> regions, Geometry done, @Nullable ValueMap map) {
    this.map = map;
    List<Region> left =
        regions.stream()
            .map(zone -> new Region(PlanePolygons.difference(zone.ground(), done), zone.worth()))
            .filter(zone -> !zone.ground().isEmpty())
            .toList();
    zones = new Partition(left);
    ground = PlanePolygons.union(left.stream().map(Region::ground).toList());
    box = around(ground);
    total = sum(box, map, 0);
  }

  /** All that may have a value. */
  public Geometry ground() {
    return ground;
  }

  public double total() {
    return total;
  }

  /** In a {@link Convex} polygon. */
  public double in(double[] polygon) {
    return sum(polygon, map, 0);
  }

  /** In a part of its {@link #ground}. */
  public double in(Geometry area) {
    if (map != null) {
      return map.in(area);
    }
    double[] sum = {0};
    new Partition(List.of(new Region(area, Worth.REQUIRED)))
        .forEachPart(around(area), (piece, worth) -> sum[0] += in(piece));
    return sum[0];
  }

  /**
   * No ground of this size holds more. For any threshold t, a square metre is worth at most t and
   * what it has above t, so the area times t plus all that lies above t is a bound. That is convex
   * in t, and a golden-section search makes it least.
   */
  public double richest(double squareMeters) {
    DoubleUnaryOperator bound =
        log -> {
          double threshold = Math.exp(log);
          return threshold * squareMeters
              + sum(box, map == null ? null : map.above(threshold), threshold);
        };

    if (total == 0 || squareMeters == 0) {
      return 0;
    }
    // A higher threshold would give more than the total.
    double high = Math.log(total / squareMeters);
    double low = high + Math.log(LEAST_THRESHOLD);
    double inner = low + GOLDEN * (high - low);
    double least = bound.applyAsDouble(inner);
    for (int i = 0; i < SECTIONS; i++) {
      double other = low + high - inner;
      double found = bound.applyAsDouble(other);
      double worse = found < least ? inner : other;
      inner = found < least ? other : inner;
      least = Math.min(least, found);
      low = worse < inner ? worse : low;
      high = worse > inner ? worse : high;
    }
    return Math.min(total, least);
  }

  private double sum(double[] polygon, @Nullable ValueMap values, double threshold) {
    double[] sum = {0};
    zones.forEachPart(
        polygon,
        (piece, worth) ->
            sum[0] +=
                values != null
                    ? values.in(piece)
                    : Convex.area(piece) * Math.max(0, worth.penalty() - threshold));
    return sum[0];
  }

  private static double[] around(Geometry area) {
    return Convex.of(Shapes.around(area.getEnvelopeInternal()));
  }
}
