package dev.furrow.flight;

import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.Sprayer;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a sprayer carries, and how quickly its covering legs use it up.
 *
 * @param liters infinite if it is never empty
 */
public record Tank(double litersPerMeter, double liters) implements Measure {
  private static final double SQUARE_METERS_PER_HECTARE = 10_000;
  private static final double LEAST_METERS = 10;

  /** The request's tank, if it has a sprayer. */
  static @Nullable Tank read(JobRequest request) {
    Sprayer sprayer = request.sprayer();
    if (sprayer == null) {
      return null;
    }
    if (!(request.area() instanceof PolygonArea area)) {
      throw Refusal.impossible(
              "kind-not-flyable",
              "A sprayer doses the ground of a field, and grids and points have none.",
              "Give the area as a polygon, or leave sprayer out.")
          .in("sprayer");
    }
    Require.absent(
        request.camera(), "camera", "A job either sprays or takes photos: leave one out.");
    double width = Require.present(area.swathWidthMeters(), "area.swathWidthMeters");
    double rate = Require.present(sprayer.litersPerHectare(), "sprayer.litersPerHectare");
    Require.between(rate, 0.001, 100_000, "sprayer.litersPerHectare");
    Require.between(sprayer.tankLiters(), 0.001, 100_000, "sprayer.tankLiters");
    Tank tank =
        new Tank(
            rate * width / SQUARE_METERS_PER_HECTARE,
            Objects.requireNonNullElse(sprayer.tankLiters(), Double.POSITIVE_INFINITY));
    if (width > 0 && tank.meters() < LEAST_METERS) {
      throw Refusal.impossible(
              "tank-too-small",
              String.format(Locale.ROOT, "The tank is empty after %.1f m.", tank.meters()),
              "Check sprayer.tankLiters and sprayer.litersPerHectare.")
          .in("sprayer.tankLiters");
    }
    return tank;
  }

  /** How far one filling sprays. */
  public double meters() {
    return liters / litersPerMeter;
  }

  @Override
  public double leg(Corner from, Corner to) {
    return from.covering() ? litersPerMeter * from.point().distance(to.point()) : 0;
  }
}
