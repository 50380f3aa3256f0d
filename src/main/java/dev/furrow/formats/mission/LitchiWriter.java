package dev.furrow.formats.mission;

import dev.furrow.contract.Refusal;
import dev.furrow.formats.mission.Mission.Stop;
import dev.furrow.formats.output.Decimals;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/** Litchi's waypoint CSV, with its legs kept between the lengths that the app accepts. */
public final class LitchiWriter implements MissionWriter {
  private static final int WAYPOINT_LIMIT = 99;
  private static final int ACTIONS = 15;

  /** Litchi takes legs from 0.6 m to 1,999 m. These leave room for its own rounding. */
  private static final double SHORTEST_LEG_METERS = 0.7;

  private static final double LONGEST_LEG_METERS = 1_990;
  private static final double LONGEST_MISSION_METERS = 30_000;
  private static final double FASTEST_METERS_PER_SECOND = 15;
  private static final double LOWEST_METERS = -200;
  private static final double HIGHEST_METERS = 500;
  private static final String NO_ACTION = "-1,0";
  private static final String TAKE_PHOTO = "1,0";
  private static final String TILT_DOWN = "5,-90";

  @Override
  public int defaultItemLimit() {
    return WAYPOINT_LIMIT;
  }

  @Override
  public boolean fits(Mission mission, int itemLimit) {
    List<Stop> stops = loadable(mission.stops());
    return stops.size() <= itemLimit
        && IntStream.range(1, stops.size())
                .mapToDouble(i -> meters(stops.get(i - 1), stops.get(i)))
                .sum()
            <= LONGEST_MISSION_METERS;
  }

  @Override
  public byte[] write(Mission mission) {
    mission.requireSpeedAtMost(FASTEST_METERS_PER_SECOND, "Litchi");
    List<Stop> stops = loadable(mission.stops());

    StringBuilder csv =
        new StringBuilder(
            "latitude,longitude,altitude(m),heading(deg),curvesize(m),rotationdir,gimbalmode,gimbalpitchangle");
    for (int action = 1; action <= ACTIONS; action++) {
      csv.append(",actiontype").append(action).append(",actionparam").append(action);
    }
    csv.append(
            ",altitudemode,speed(m/s),poi_latitude,poi_longitude,poi_altitude(m),poi_altitudemode")
        .append(",photo_timeinterval,photo_distinterval\r\n");
    for (int i = 0; i < stops.size(); i++) {
      int leg = Math.min(i, stops.size() - 2);
      double heading = (between(stops.get(leg), stops.get(leg + 1)).azi1 + 360) % 360;
      csv.append(row(mission, stops.get(i), heading, i == 0)).append("\r\n");
    }
    return csv.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String row(Mission mission, Stop stop, double headingDegrees, boolean first) {
    if (stop.altitudeMeters() < LOWEST_METERS || stop.altitudeMeters() > HIGHEST_METERS) {
      throw Refusal.impossible(
              "too-high-for-format",
              "Litchi flies between 200 m below and 500 m above the take-off.",
              "Plan again at an altitude in that range.")
          .in("altitudeMeters");
    }
    List<String> actions = new ArrayList<>();
    if (first) {
      actions.add(TILT_DOWN);
    }
    if (stop.photo()) {
      actions.add(TAKE_PHOTO);
    }
    actions.addAll(Collections.nCopies(ACTIONS - actions.size(), NO_ACTION));
    return String.join(
        ",",
        Decimals.degrees(stop.lat()),
        Decimals.degrees(stop.lon()),
        Decimals.of(stop.altitudeMeters()),
        Decimals.of(headingDegrees, 1),
        "0,0,2,-90",
        String.join(",", actions),
        "0",
        Decimals.of(mission.speedMetersPerSecond()),
        "0,0,0,0,-1",
        stop.covering() && mission.triggerDistanceMeters() > 0
            ? Decimals.of(mission.triggerDistanceMeters())
            : "-1");
  }

  /**
   * Divides legs that are too long. One that is too short gains its length by climbing, since
   * dropping a stop would cut the corner of whatever the tour goes around there.
   */
  private static List<Stop> loadable(List<Stop> stops) {
    List<Stop> kept = new ArrayList<>(stops.subList(0, 1));
    for (Stop stop : stops.subList(1, stops.size())) {
      Stop from = kept.get(kept.size() - 1);
      double meters = meters(from, stop);
      if (meters < SHORTEST_LEG_METERS) {
        kept.add(
            new Stop(
                stop.lat(),
                stop.lon(),
                from.altitudeMeters() + SHORTEST_LEG_METERS,
                stop.covering(),
                stop.photo()));
        continue;
      }
      int pieces = (int) Math.ceil(meters / LONGEST_LEG_METERS);
      for (int piece = 1; piece < pieces; piece++) {
        double share = (double) piece / pieces;
        GeodesicData leg = between(from, stop);
        GeodesicData at = Geodesic.WGS84.Direct(from.lat(), from.lon(), leg.azi1, share * leg.s12);
        double altitude =
            from.altitudeMeters() + share * (stop.altitudeMeters() - from.altitudeMeters());
        kept.add(new Stop(at.lat2, at.lon2, altitude, from.covering(), false));
      }
      kept.add(stop);
    }
    return kept;
  }

  private static double meters(Stop from, Stop to) {
    return Math.hypot(between(from, to).s12, to.altitudeMeters() - from.altitudeMeters());
  }

  private static GeodesicData between(Stop from, Stop to) {
    return Geodesic.WGS84.Inverse(from.lat(), from.lon(), to.lat(), to.lon());
  }
}
