package dev.furrow.formats.mission;

import dev.furrow.contract.Briefing;
import dev.furrow.flight.DjiDrone;
import dev.furrow.flight.MissionTarget;
import dev.furrow.formats.output.Decimals;
import dev.furrow.formats.output.Xml;
import dev.furrow.formats.output.Zip;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** DJI's WPML: a KMZ with the editable template and the wayline that is flown. */
final class WpmlWriter implements MissionWriter {
  private static final String STRAIGHT_LEGS = "toPointAndStopWithDiscontinuityCurvature";
  private static final String CURVE = "coordinateTurn";
  private static final String ABOVE_TAKE_OFF = "relativeToStartPoint";

  private final MissionTarget target;
  private final DjiDrone drone;

  WpmlWriter(MissionTarget target) {
    this.target = target;
    drone = target.drone();
  }

  @Override
  public Mission accept(Mission mission, List<String> warnings) {

    return target.stopsForPhotos()
        ? PhotoPoints.of(mission, warnings)
        : target.timesPhotos() ? mission.withoutTrigger() : mission;
  }

  @Override
  public boolean fits(Mission mission, FlightRules rules, int itemLimit) {
    return mission.points().size() <= itemLimit;
  }

  @Override
  public List<Briefing.Setting> settings(Mission mission, FlightRules rules) {
    return new AutopilotSettings(mission, rules).dji(target.timesPhotos());
  }

  @Override
  public byte[] write(Mission mission, FlightRules rules, List<String> warnings) {

    if (target.lostLink() == MissionTarget.LostLink.RETURN && rules.restrictsTheWayHome()) {
      warnings.add(
          "Without its link, the drone flies straight home at its return height, across any no-fly area.");
    }
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("wpmz/template.kml", template(mission, rules).getBytes(StandardCharsets.UTF_8));
    files.put("wpmz/waylines.wpml", waylines(mission, rules).getBytes(StandardCharsets.UTF_8));
    return Zip.of(files);
  }

  private String template(Mission mission, FlightRules rules) {
    Xml xml = document(mission, rules);
    if (drone == DjiDrone.DJI_FLY) {
      return xml.finish();
    }
    xml.open("Folder").text("wpml:templateType", "waypoint").text("wpml:templateId", 0);
    xml.open("wpml:waylineCoordinateSysParam")
        .text("wpml:coordinateMode", "WGS84")
        .text("wpml:heightMode", ABOVE_TAKE_OFF)
        .close();
    xml.text("wpml:autoFlightSpeed", mission.speedMetersPerSecond())
        .text("wpml:globalHeight", mission.points().get(0).altitudeMeters())
        .text("wpml:gimbalPitchMode", "manual");
    heading(xml, "wpml:globalWaypointHeadingParam", null);
    xml.text("wpml:globalWaypointTurnMode", STRAIGHT_LEGS).text("wpml:globalUseStraightLine", 1);
    placemarks(
        xml,
        mission,
        rules,
        (index, heading) -> {
          MissionPoint point = mission.points().get(index);
          double curve = rules.curveMeters(mission, index);
          xml.text("wpml:useGlobalHeight", 0)
              .text("wpml:ellipsoidHeight", point.altitudeMeters())
              .text("wpml:height", point.altitudeMeters())
              .text("wpml:useGlobalSpeed", 1)
              .text("wpml:useGlobalHeadingParam", heading == null ? 1 : 0);
          if (heading != null) {
            heading(xml, "wpml:waypointHeadingParam", heading);
          }
          xml.text("wpml:useGlobalTurnParam", curve == 0 ? 1 : 0);
          if (curve > 0) {
            turn(xml, curve);
          }
        });
    return xml.finish();
  }

  private String waylines(Mission mission, FlightRules rules) {
    Xml xml =
        document(mission, rules)
            .open("Folder")
            .text("wpml:templateId", 0)
            .text("wpml:executeHeightMode", ABOVE_TAKE_OFF)
            .text("wpml:waylineId", 0);
    if (drone == DjiDrone.DJI_FLY) {
      xml.text("wpml:distance", 0).text("wpml:duration", 0);
    }
    xml.text("wpml:autoFlightSpeed", mission.speedMetersPerSecond());
    placemarks(
        xml,
        mission,
        rules,
        (index, heading) -> {
          MissionPoint point = mission.points().get(index);
          double curve = rules.curveMeters(mission, index);
          xml.text("wpml:executeHeight", point.altitudeMeters())
              .text("wpml:waypointSpeed", mission.speedMetersPerSecond());
          heading(xml, "wpml:waypointHeadingParam", heading);
          turn(xml, curve);
        });
    return xml.finish();
  }

  private Xml document(Mission mission, FlightRules rules) {

    Xml xml =
        new Xml()
            .open(
                "kml",
                "xmlns",
                "http://www.opengis.net/kml/2.2",
                "xmlns:wpml",
                "http://www.dji.com/wpmz/1.0.2");
    xml.open("Document")
        .open("wpml:missionConfig")
        .text("wpml:flyToWaylineMode", "safely")
        .text("wpml:finishAction", mission.endsAtHome() ? "goHome" : "autoLand");
    xml.text(
            "wpml:exitOnRCLost",
            target.lostLink() == MissionTarget.LostLink.CONTINUE
                ? "goContinue"
                : "executeLostAction")
        .text(
            "wpml:executeRCLostAction",
            switch (target.lostLink()) {
              case CONTINUE, HOVER -> "hover";
              case RETURN -> "goBack";
              case LAND -> "landing";
            })
        .text(
            "wpml:takeOffSecurityHeight",
            Math.max(8, Math.min(1500, mission.points().get(0).altitudeMeters())))
        .text("wpml:globalTransitionalSpeed", mission.speedMetersPerSecond())
        .text("wpml:globalRTHHeight", Math.max(20, Math.min(1500, mission.safeHeightMeters())));
    xml.open("wpml:droneInfo")
        .text("wpml:droneEnumValue", drone.type)
        .text("wpml:droneSubEnumValue", drone.subType)
        .close();
    if (drone != DjiDrone.DJI_FLY) {
      xml.open("wpml:payloadInfo")
          .text("wpml:payloadEnumValue", drone.payload(rules.cameraPreset()))
          .text("wpml:payloadPositionIndex", 0)
          .close();
    }
    return xml.close();
  }

  /** Where any photo has a heading, every waypoint has one, and the drone turns between them. */
  private void placemarks(
      Xml xml, Mission mission, FlightRules rules, BiConsumer<Integer, @Nullable Double> settings) {
    WpmlActions actions = new WpmlActions(xml, mission, drone, drone.lenses(rules.cameraPreset()));
    List<MissionPoint> points = mission.points();
    boolean headed = points.stream().anyMatch(point -> point.headingDegrees() != null);
    for (int i = 0; i < points.size(); i++) {
      MissionPoint point = points.get(i);
      xml.open("Placemark")
          .open("Point")
          .text("coordinates", Decimals.degrees(point.lon()) + "," + Decimals.degrees(point.lat()));
      xml.close().text("wpml:index", i);
      Double heading = point.headingDegrees();
      if (headed && heading == null) {
        int leg = Math.min(i, points.size() - 2);
        heading = points.get(leg).courseDegreesTo(points.get(leg + 1));
      }
      settings.accept(i, heading);
      actions.writeFor(i);
      xml.close();
    }
  }

  private static void turn(Xml xml, double curveMeters) {
    xml.open("wpml:waypointTurnParam")
        .text("wpml:waypointTurnMode", curveMeters > 0 ? CURVE : STRAIGHT_LEGS)
        .text("wpml:waypointTurnDampingDist", curveMeters)
        .close();
    xml.text("wpml:useStraightLine", 1);
  }

  private static void heading(Xml xml, String element, @Nullable Double degrees) {
    xml.open(element)
        .text("wpml:waypointHeadingMode", degrees == null ? "followWayline" : "smoothTransition");
    if (degrees != null) {
      xml.text("wpml:waypointHeadingAngle", Math.IEEEremainder(degrees, 360));
    }
    xml.text("wpml:waypointHeadingPathMode", "followBadArc").close();
  }
}
