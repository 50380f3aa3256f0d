package dev.furrow.heights;

import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightModel;
import dev.furrow.flight.Prices;

/** A vehicle's seconds on level legs, with about what following the ground will add to them. */
public record SlopedTiming(FlightModel level, Slopes slopes) implements FlightModel {
  @Override
  public double cruise(double dx, double dy, double dz) {
    return level.cruise(dx, dy, dz);
  }

  @Override
  public double leastLeg(double meters) {
    return level.leastLeg(meters);
  }

  @Override
  public Prices linear() {
    return level.linear();
  }

  @Override
  public double corner(double ux, double uy, double uz, double vx, double vy, double vz) {
    return level.corner(ux, uy, uz, vx, vy, vz);
  }

  @Override
  public double leg(Corner from, Corner to) {
    return level.leg(from, to) + slopes.meanExtraCost(from.x(), from.y(), to.x(), to.y());
  }

  @Override
  public double corner(Corner before, Corner at, Corner after) {
    return level.corner(before, at, after);
  }

  @Override
  public double rest(Corner before, Corner at, Corner after) {
    return level.rest(before, at, after);
  }
}
