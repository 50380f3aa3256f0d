package dev.furrow.formats.mission;

import dev.furrow.airspace.Cornering;
import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.CGAlgorithms3D;
import org.locationtech.jts.geom.Coordinate;

/**
 * Finds the corners of a mission at which the target's copter must stop.
 *
 * <p>Clearance is checked anew. Over terrain and beside other vehicles, a corner is cut no further
 * than the plan allowed for, and one that the plan does not have is all but not cut. The ramps by
 * which vehicles pass over each other leave room for the planned track alone.
 */
final class Stops {
  private static final double UNNOTICED_METERS = 0.25;

  private final Drone drone;
  private final @Nullable Cornering cornering;

  /** Each with its two neighbours. Null if heights do not matter. */
  private final @Nullable Set<List<Corner>> plannedCorners;

  private final double plannedCutMeters;
  private final boolean stopsAtRamps;
  private final boolean stopsEverywhere;

  /** {@code planned} is the tour, if its heights matter. */
  Stops(
      Drone drone,
      Drone asPlanned,
      @Nullable Cornering cornering,
      @Nullable List<Corner> planned,
      boolean keepsApart,
      boolean stopsEverywhere) {
    this.stopsEverywhere = stopsEverywhere;
    this.drone = drone;
    stopsAtRamps = keepsApart && !drone.equals(asPlanned);
    this.cornering = cornering;
    plannedCutMeters =
        drone.equals(asPlanned) ? Double.POSITIVE_INFINITY : asPlanned.motion().cutMeters();
    plannedCorners =
        planned == null
            ? null
            : IntStream.range(1, planned.size() - 1)
                .mapToObj(i -> around(planned, i))
                .collect(Collectors.toSet());
  }

  boolean isNeeded(List<Corner> corners, int index) {
    List<Corner> three = around(corners, index);
    return three.get(1).stop()
        || stopsEverywhere
        || (stopsAtRamps && (isRamp(corners, index - 1) || isRamp(corners, index)))
        || straysTooFar(three)
        || cutsIntoClearance(three);
  }

  private static boolean isRamp(List<Corner> corners, int leg) {
    return !corners.get(leg).covering()
        && Math.abs(corners.get(leg + 1).z() - corners.get(leg).z()) > UNNOTICED_METERS;
  }

  private boolean straysTooFar(List<Corner> three) {
    if (plannedCorners == null) {
      return false;
    }
    Corner at = three.get(1);
    Coordinate corner = new Coordinate(at.x(), at.y(), at.z());
    double allowed =
        plannedCorners.contains(three)
            ? Math.max(UNNOTICED_METERS, plannedCutMeters)
            : UNNOTICED_METERS;
    List<Coordinate> track = drone.motion().track(three.get(0), at, three.get(2));
    return IntStream.range(1, track.size())
        .noneMatch(
            i ->
                CGAlgorithms3D.distancePointSegment(corner, track.get(i - 1), track.get(i))
                    <= allowed);
  }

  private boolean cutsIntoClearance(List<Corner> three) {
    return cornering != null
        && cornering.withStops(Path.open(three), drone).corners().contains(three.get(1).withStop());
  }

  /** Only the place of each counts, and whether the middle one is a stop. */
  private static List<Corner> around(List<Corner> corners, int index) {
    return List.of(
        place(corners.get(index - 1)),
        corners.get(index).inTransit(),
        place(corners.get(index + 1)));
  }

  private static Corner place(Corner corner) {
    return new Corner(corner.x(), corner.y(), corner.z(), false);
  }
}
