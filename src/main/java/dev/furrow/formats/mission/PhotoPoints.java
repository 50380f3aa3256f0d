package dev.furrow.formats.mission;

import dev.furrow.formats.mission.MissionPoint.Photo;
import dev.furrow.formats.output.Decimals;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.CGAlgorithms3D;

/** For a target that ignores distance triggers: a waypoint for each photo. */
final class PhotoPoints {
  /** A hundred missions of DJI Fly. */
  private static final int MOST_PHOTOS = 20_000;

  private static final double ROUNDING_METERS = 0.002;
  private static final Photo AHEAD = new Photo(null);

  private PhotoPoints() {}

  /** Each covering leg gets photos at its ends, and evenly between, at most the trigger apart. */
  static Mission of(Mission mission, List<String> warnings) {
    List<MissionPoint> given = mission.points();
    List<MissionPoint> points = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      MissionPoint from = given.get(i);
      boolean shoots = mission.sensorOnFrom(i) || mission.sensorOnFrom(i - 1);
      points.add(shoots ? from.doing(from.covering(), AHEAD) : from);
      if (!mission.sensorOnFrom(i)) {
        continue;
      }
      double photos =
          Math.ceil(from.metersTo(given.get(i + 1)) / mission.payload().triggerDistanceMeters());
      if (points.size() + photos > MOST_PHOTOS) {
        warnings.add(
            "This mission takes no photos, since there are too many to give each a waypoint."
                + " Start timed shots yourself, every "
                + Decimals.of(
                    mission.payload().triggerDistanceMeters() / mission.speedMetersPerSecond(), 1)
                + " s.");
        return mission.withoutTrigger();
      }
      for (int photo = 1; photo < photos; photo++) {
        points.add(from.towards(given.get(i + 1), photo / photos).doing(true, AHEAD));
      }
    }
    return mission.along(points).withoutTrigger();
  }

  /** For a target that shoots by distance: without the stops in the middle of covering legs. */
  static Mission removed(Mission mission, FlightRules rules) {
    List<MissionPoint> given = mission.points();
    List<MissionPoint> points = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      boolean isInLeg =
          mission.sensorOnFrom(i)
              && mission.sensorOnFrom(i - 1)
              && CGAlgorithms3D.distancePointSegment(
                      rules.inPlane(given.get(i)),
                      rules.inPlane(points.get(points.size() - 1)),
                      rules.inPlane(given.get(i + 1)))
                  < ROUNDING_METERS;
      if (!isInLeg) {
        points.add(given.get(i));
      }
    }
    return mission.along(points);
  }
}
