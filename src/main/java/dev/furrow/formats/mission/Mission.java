package dev.furrow.formats.mission;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One self-contained flight: take off below the first point, fly them all, and land below the last.
 *
 * @param homeElevationMeters above sea level, or 0 if that is not known
 * @param returnHeightMeters of its whole tour, or 0 if that was stored without one
 * @param landingMeters the ground under its last point, above its home
 * @param wings null for a copter
 * @param launchedFrom its home if it begins in the air, with no take-off
 */
record Mission(
    List<MissionPoint> points,
    double speedMetersPerSecond,
    Payload payload,
    double homeElevationMeters,
    double returnHeightMeters,
    double landingMeters,
    @Nullable Wings wings,
    @Nullable MissionPoint launchedFrom) {

  /**
   * What works on covering legs: a sprayer, or else a camera.
   *
   * @param triggerDistanceMeters 0 leaves only the single photos
   */
  record Payload(
      boolean sprays,
      double litersPerMeter,
      double triggerDistanceMeters,
      double gimbalPitchDegrees) {}

  Mission along(List<MissionPoint> others) {
    return new Mission(
        others,
        speedMetersPerSecond,
        payload,
        homeElevationMeters,
        returnHeightMeters,
        landingMeters,
        wings,
        launchedFrom);
  }

  Mission withoutTrigger() {
    return new Mission(
        points,
        speedMetersPerSecond,
        new Payload(false, 0, 0, payload.gimbalPitchDegrees),
        homeElevationMeters,
        returnHeightMeters,
        landingMeters,
        wings,
        launchedFrom);
  }

  MissionPoint home() {
    return launchedFrom == null ? points.get(0) : launchedFrom;
  }

  boolean endsAtHome() {
    return home().place().equals2D(points.get(points.size() - 1).place());
  }

  /** The point on the ground where it ends. */
  MissionPoint touchdown() {
    return points.get(points.size() - 1).atAltitude(endsAtHome() ? 0 : landingMeters);
  }

  boolean sensorStartsAt(int point) {
    return sensorOnFrom(point) && !sensorOnFrom(point - 1);
  }

  boolean sensorStopsAt(int point) {
    return !sensorOnFrom(point) && sensorOnFrom(point - 1);
  }

  boolean sensorOnFrom(int point) {
    return (payload.sprays || payload.triggerDistanceMeters > 0)
        && point >= 0
        && points.get(point).covering();
  }

  /** The height of a failsafe return. */
  double safeHeightMeters() {
    return Math.max(returnHeightMeters, highestMeters());
  }

  double highestMeters() {
    return points.stream().mapToDouble(MissionPoint::altitudeMeters).max().orElseThrow();
  }
}
