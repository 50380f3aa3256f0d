package dev.furrow.formats.mission;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.Camera;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Sprayer;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.formats.output.Decimals;
import dev.furrow.formats.scene.Cells;
import dev.furrow.formats.scene.Scene;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Turns a result's tours into mission files that the target loads and can fly. */
public final class Missions {
  /** MAVLink and WPML both count items in 16 bits. */
  private static final int MOST_ITEMS = 65_535;

  private static final double STRAIGHT_DOWN_DEGREES = -90;

  private final Scene scene;
  private final MissionWriter writer;
  private final int itemLimit;
  private final JobRules job;
  private final Set<String> warnings = new LinkedHashSet<>();

  public Missions(Scene scene, MissionWriter writer, @Nullable Integer maxItems) {
    this.scene = scene;
    this.writer = writer;
    itemLimit = maxItems == null ? writer.defaultItemLimit() : maxItems;
    if (itemLimit < 1 || itemLimit > MOST_ITEMS) {
      throw Refusal.impossible(
              "invalid-option",
              "No target holds " + itemLimit + " items.",
              "Set maxItems between 1 and " + MOST_ITEMS + ", or leave it out.")
          .in("maxItems");
    }
    scene.requireGlobe();
    job = JobRules.read(scene, writer.profile());
  }

  /** A mission as a file, and how long the target takes to fly it. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Written(int tour, byte[] bytes, double seconds, @Nullable Double startSeconds) {}

  /** One file, or the parts in the order in which they are flown. */
  public List<Written> files(int tour) {
    Tour planned = scene.tour(tour);
    FlightRules rules = new FlightRules(scene, job, planned);
    List<String> ofTour = new ArrayList<>();
    List<Written> files = new ArrayList<>();
    for (TourParts.Part part :
        new TourParts(scene, planned, rules, writer, itemLimit, ofTour)
            .of(mission(planned, rules, ofTour))) {
      List<String> ofPart = new ArrayList<>(new LinkedHashSet<>(ofTour));
      files.add(
          new Written(
              tour,
              writer.write(part.mission(), rules, ofPart),
              part.seconds(),
              files.isEmpty() ? planned.startSeconds() : null));
      warnings.addAll(ofPart);
    }
    return files;
  }

  /** For the chosen tours. Where vehicles differ, a setting's name says whose it is. */
  public List<Briefing.Setting> settings() {
    Map<Integer, List<Tour>> byVehicle =
        scene.tourIndices().stream()
            .map(scene::tour)
            .collect(Collectors.groupingBy(JobRules::vehicle, TreeMap::new, Collectors.toList()));
    Map<Briefing.Setting, List<String>> vehicles = new LinkedHashMap<>();
    byVehicle.forEach(
        (vehicle, tours) -> {
          FlightRules rules = new FlightRules(scene, job, tours.get(0));
          Mission all =
              mission(tours.get(0), rules, new ArrayList<>())
                  .along(
                      tours.stream().flatMap(tour -> points(tour.waypoints()).stream()).toList());
          writer
              .settings(all, rules)
              .forEach(
                  setting ->
                      vehicles
                          .computeIfAbsent(setting, unused -> new ArrayList<>())
                          .add(Integer.toString(vehicle + 1)));
        });
    List<Briefing.Setting> settings = new ArrayList<>();
    vehicles.forEach(
        (setting, owners) ->
            settings.add(
                owners.size() == byVehicle.size()
                    ? setting
                    : new Briefing.Setting(
                        setting.name() + " (drone " + String.join(", ", owners) + ")",
                        setting.value(),
                        setting.reason())));
    return settings;
  }

  /** Of all files so far, each once. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private Mission mission(Tour tour, FlightRules rules, List<String> ofTour) {
    if (rules.drone().home() == null && rules.restrictsTheWayHome()) {
      ofTour.add(
          "The job has no home, so the way to the first waypoint and back is unchecked. Take off below that waypoint, or plan again with a home.");
    }
    if (scene.request().separationMeters() != null) {
      ofTour.add(
          "The vehicles keep apart on their missions only: a failsafe return flies straight through the others' ground. Near a shared home, take off and land one at a time.");
    }
    List<MissionPoint> points = points(tour.waypoints());
    Double turnRadius = rules.turnRadiusMeters();
    if (turnRadius != null) {
      ofTour.add(
          "The fixed wing climbs straight ahead after its launch, so keep about "
              + Decimals.of(MavlinkItems.LAUNCH_RUN_METERS)
              + " m clear in that direction. The mission ends circling at home: land by hand, or add a landing for your strip.");
    }
    return new Mission(
        points,
        Objects.requireNonNull(tour.speedMetersPerSecond()),
        payload(),
        Objects.requireNonNullElse(Scene.homeElevationMeters(tour), 0.0),
        turnRadius == null ? null : new HomeCircle(turnRadius, !rules.heightsMatter()));
  }

  private Mission.Payload payload() {
    Sprayer sprayer = scene.request().sprayer();
    if (sprayer != null) {
      double litersPerHectare = Objects.requireNonNullElse(sprayer.litersPerHectare(), 0.0);
      return new Mission.Payload(true, litersPerHectare * scene.swathMeters() / 10_000, 0, 0);
    }
    Camera camera = scene.request().camera();
    Double pitch = camera == null ? null : camera.gimbalPitchDegrees();
    return new Mission.Payload(
        false,
        0,
        triggerDistanceMeters(),
        Objects.requireNonNullElse(pitch, STRAIGHT_DOWN_DEGREES));
  }

  /** A photo needs a leg to arrive by, so that of the first waypoint is taken at the last. */
  private List<MissionPoint> points(List<Waypoint> waypoints) {
    List<MissionPoint> points = new ArrayList<>();
    for (int i = 0; i < waypoints.size(); i++) {
      Waypoint waypoint = waypoints.get(i);
      boolean last = i == waypoints.size() - 1;
      Waypoint target = last ? waypoints.get(0) : waypoint;
      Double heading = target.headingDegrees();
      MissionPoint.Photo photo =
          i == 0 || target.point() == null
              ? null
              : new MissionPoint.Photo(heading == null ? null : (heading % 360 + 360) % 360);
      Coordinate place = scene.place(waypoint);
      points.add(
          new MissionPoint(
              place.y,
              place.x,
              Objects.requireNonNull(waypoint.altitudeMeters()),
              !last && Boolean.TRUE.equals(waypoint.covering()),
              Boolean.TRUE.equals(waypoint.stop()),
              photo,
              Cells.of(waypoint)));
    }
    return points;
  }

  /** Without a camera, shots are as far apart as the lines. Points get one photo each instead. */
  private double triggerDistanceMeters() {
    if (scene.request().area() instanceof PointsArea) {
      return 0;
    }
    PlanResult.Survey survey = scene.result().survey();
    Double trigger = survey == null ? null : survey.triggerDistanceMeters();
    return trigger == null ? scene.swathMeters() : trigger;
  }
}
