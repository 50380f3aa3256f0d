package dev.furrow.formats.mission;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.Refusal;
import dev.furrow.flight.MissionTarget;
import dev.furrow.formats.output.Decimals;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Litchi's waypoint CSV, with its legs kept between the lengths that the app accepts. */
final class LitchiWriter implements MissionWriter {

  private static final int ACTIONS = 15;

  /** Litchi takes legs from 0.6 m. This leaves room for its own rounding. */
  private static final double SHORTEST_LEG_METERS = 0.7;

  private static final double LOWEST_METERS = -200;
  private static final double HIGHEST_METERS = 500;
  private static final String NO_ACTION = "-1,0";
  private static final String TAKE_PHOTO = "1,0";
  private static final String ROTATE_TO = "4,";
  private static final String TILT_TO = "5,";

  @Override
  public Mission loadable(Mission mission) {
    return mission.along(loadable(mission.points()));
  }

  @Override
  public boolean fits(Mission mission, FlightRules rules, int itemLimit) {
    List<MissionPoint> points = mission.points();
    return points.size() <= itemLimit
        && IntStream.range(1, points.size())
                .mapToDouble(i -> points.get(i - 1).metersTo(points.get(i)))
                .sum()
            <= MissionTarget.LITCHI_MISSION_METERS;
  }

  @Override
  public List<Briefing.Setting> settings(Mission mission, FlightRules rules) {
    return new AutopilotSettings(mission, rules).litchi();
  }

  @Override
  public byte[] write(Mission mission, FlightRules rules, List<String> warnings) {

    StringBuilder csv =
        new StringBuilder(
            "latitude,longitude,altitude(m),heading(deg),curvesize(m),rotationdir,gimbalmode,gimbalpitchangle");
    for (int action = 1; action <= ACTIONS; action++) {
      csv.append(",actiontype").append(action).append(",actionparam").append(action);
    }
    csv.append(
            ",altitudemode,speed(m/s),poi_latitude,poi_longitude,poi_altitude(m),poi_altitudemode")
        .append(",photo_timeinterval,photo_distinterval\r\n");
    for (int i = 0; i < mission.points().size(); i++) {
      csv.append(row(mission, i, rules.curveMeters(mission, i))).append("\r\n");
    }
    return csv.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String row(Mission mission, int index, double curveMeters) {
    MissionPoint point = mission.points().get(index);
    if (point.altitudeMeters() < LOWEST_METERS || point.altitudeMeters() > HIGHEST_METERS) {
      throw Refusal.impossible(
              "too-high-for-format",
              "Litchi flies between 200 m below and 500 m above the take-off.",
              "Plan again at an altitude in that range.")
          .in("altitudeMeters");
    }
    String pitch = Decimals.of(mission.payload().gimbalPitchDegrees(), 0);
    long heading = heading(mission, index);
    List<String> actions = new ArrayList<>();
    if (index == 0) {
      actions.add(TILT_TO + pitch);
    }
    if (point.headingDegrees() != null) {
      actions.add(ROTATE_TO + heading);
    }
    if (point.photo() != null) {
      actions.add(TAKE_PHOTO);
    }
    if (mission.sensorOnFrom(index) && course(mission, index) != heading) {
      actions.add(ROTATE_TO + course(mission, index));
    }
    actions.addAll(Collections.nCopies(ACTIONS - actions.size(), NO_ACTION));
    boolean last = index == mission.points().size() - 1;
    boolean counterClockwise =
        !last && Math.floorMod(heading(mission, index + 1) - heading, 360) > 180;
    return String.join(
        ",",
        Decimals.degrees(point.lat()),
        Decimals.degrees(point.lon()),
        Decimals.of(point.altitudeMeters()),
        Long.toString(heading),
        Decimals.of(curveMeters),
        counterClockwise ? "1" : "0",
        "2",
        pitch,
        String.join(",", actions),
        "0",
        Decimals.of(mission.speedMetersPerSecond()),
        "0,0,0,0,-1",
        mission.sensorOnFrom(index)
            ? Decimals.of(mission.payload().triggerDistanceMeters())
            : "-1");
  }

  /**
   * Litchi turns evenly from one waypoint's heading to the next, so a covering leg ends with its
   * own course. Where another starts at once, an action turns the drone on the spot.
   */
  private static long heading(Mission mission, int index) {
    Double forPhoto = mission.points().get(index).headingDegrees();
    if (forPhoto != null) {
      return Math.round(forPhoto) % 360;
    }
    boolean ends = mission.sensorOnFrom(index - 1) || index == mission.points().size() - 1;
    return course(mission, ends ? index - 1 : index);
  }

  private static long course(Mission mission, int leg) {
    List<MissionPoint> points = mission.points();
    return Math.round(points.get(leg).courseDegreesTo(points.get(leg + 1))) % 360;
  }

  /**
   * Divides legs that are too long. One that is too short gains its length by climbing, since
   * dropping a point would cut the corner of whatever the tour goes around there.
   */
  private static List<MissionPoint> loadable(List<MissionPoint> points) {
    List<MissionPoint> kept = new ArrayList<>(points.subList(0, 1));
    for (MissionPoint point : points.subList(1, points.size())) {
      MissionPoint from = kept.get(kept.size() - 1);
      double meters = from.metersTo(point);
      if (meters < SHORTEST_LEG_METERS) {
        double level = from.metersTo(point.atAltitude(from.altitudeMeters()));
        double climb = Math.sqrt(SHORTEST_LEG_METERS * SHORTEST_LEG_METERS - level * level);
        kept.add(point.atAltitude(from.altitudeMeters() + climb));
        continue;
      }
      double pieces = Math.ceil(meters / MissionTarget.LITCHI_LEG_METERS);
      for (int piece = 1; piece < pieces; piece++) {
        kept.add(from.towards(point, piece / pieces));
      }
      kept.add(point);
    }
    return kept;
  }
}
