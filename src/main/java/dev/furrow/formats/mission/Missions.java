package dev.furrow.formats.mission;

import dev.furrow.contract.Briefing;
import dev.furrow.contract.Camera;
import dev.furrow.contract.Choice;
import dev.furrow.contract.ExportTarget;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.ResumeRequest;
import dev.furrow.contract.Sprayer;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Vehicle;
import dev.furrow.contract.Waypoint;
import dev.furrow.flight.MissionTarget;
import dev.furrow.formats.scene.Cells;
import dev.furrow.formats.scene.Scene;
import dev.furrow.planning.job.RequestRules;
import dev.furrow.raster.RasterSource;
import dev.furrow.sorties.Departures;
import dev.furrow.sorties.audit.FleetAudit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Turns a result's tours into mission files that each vehicle's target loads and can fly. */
public final class Missions {
  private static final double STRAIGHT_DOWN_DEGREES = -90;

  /** A mission as a file, and how long the target takes to fly it. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Written(int tour, MissionTarget target, byte[] bytes, double seconds) {}

  /** The missions of one tour, in the order in which they are flown. */
  private record Made(FlightRules rules, List<TourParts.Part> parts, List<String> warnings) {}

  private final Scene scene;
  private final List<MissionTarget> targets;
  private final RasterSource rasters;
  private final JobRules job;
  private final Map<Integer, Made> made = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable GroundCheck ground;

  /** Takes the target for each vehicle's index. */
  public Missions(Scene scene, List<MissionTarget> targets, RasterSource rasters) {
    this.scene = scene;
    this.rasters = rasters;
    this.targets = targets;
    scene.requireGlobe();
    job = JobRules.read(scene, targets);
  }

  /** For the chosen tours. In a fleet that keeps apart, they are audited against all others. */
  public List<Written> files() {
    List<Written> files = new ArrayList<>();
    for (int tour : scene.tourIndices()) {
      MissionTarget target = targetOf(scene.tour(tour));
      Made ofTour = made(tour);
      for (TourParts.Part part : ofTour.parts) {
        List<String> ofPart = new ArrayList<>(new LinkedHashSet<>(ofTour.warnings));
        files.add(
            new Written(
                tour,
                target,
                MissionWriter.of(target).write(part.mission(), ofTour.rules, ofPart),
                part.seconds()));
        warnings.addAll(ofPart);
      }
    }
    Double separation = separationMeters();
    if (separation != null && !areAsPlanned(scene.tourIndices())) {
      requireApart(separation);
      warnings.add(
          "These missions take other times than the plan, and near a home only timing keeps the vehicles apart. Start each at the time in this export's briefing, and not at the result's.");
    }
    return files;
  }

  private void requireApart(double separationMeters) {
    List<Tour> flown = each(allTours(), FlightRules::asTour);
    try {
      FleetAudit.check(job.setup(), flown, separationMeters);
    } catch (IllegalStateException tooClose) {
      throw Refusal.impossible(
              "no-separation",
              "As this format flies them, two vehicles come closer than separationMeters.",
              "Plan again with this export as the job's target.")
          .in("format");
    }
  }

  /** When to arm each of those files, if all tours are exported alike. Empty without a home. */
  public List<Double> startSeconds() {
    List<Integer> all = allTours();
    if (job.setup().homes().isEmpty()) {
      return List.of();
    }
    if (areAsPlanned(all)) {
      return scene.tourIndices().stream()
          .map(tour -> Objects.requireNonNull(scene.tour(tour).startSeconds()))
          .toList();
    }
    Iterator<Tour> timed =
        Departures.timed(
                each(all, FlightRules::asTour),
                each(all, FlightRules::route),
                job.setup(),
                separationMeters())
            .iterator();
    List<Double> starts = new ArrayList<>();
    for (int tour : all) {
      for (int part = 0; part < made(tour).parts.size(); part++) {
        Double start = Objects.requireNonNull(timed.next().startSeconds());
        if (scene.tourIndices().contains(tour)) {
          starts.add(start);
        }
      }
    }
    return starts;
  }

  /** How far a tour was flown once an item of its mission was reached, and some metres more. */
  public ResumeRequest.FlownTour reached(int tour, int item, double metersBeyond, String path) {
    Made ofTour = made(tour);
    if (ofTour.parts.size() > 1) {
      throw Refusal.impossible(
              "ambiguous-item",
              "In this format the tour is "
                  + ofTour.parts.size()
                  + " missions, which each number their items anew.",
              "Give toWaypoint, or a track.")
          .in(path);
    }
    Mission mission = ofTour.parts.get(0).mission();
    int[] pointOfItem =
        MissionWriter.of(targetOf(scene.tour(tour))).pointsReached(mission, ofTour.rules);
    Require.between((double) item, 0, pointOfItem.length - 1, path);
    // A format may add stops to the tour's waypoints, or leave some out.
    List<MissionPoint> planned = points(scene.tour(tour).waypoints());
    int waypoint = 0;
    for (MissionPoint point : mission.points().subList(1, pointOfItem[item] + 1)) {
      waypoint = Math.max(waypoint, point.indexIn(planned, waypoint + 1));
    }
    MissionPoint from = planned.get(waypoint);
    return new ResumeRequest.FlownTour(
        tour,
        waypoint,
        metersBeyond
            + from.metersTo(
                mission.points().get(pointOfItem[item]).atAltitude(from.altitudeMeters())));
  }

  private @Nullable Double separationMeters() {
    return RequestRules.separationMeters(scene.request());
  }

  private List<Integer> allTours() {
    return IntStream.range(0, scene.result().tours().size()).boxed().toList();
  }

  private boolean areAsPlanned(List<Integer> tours) {
    return tours.stream().allMatch(tour -> made(tour).parts.get(0).isAsPlanned());
  }

  private <T> List<T> each(List<Integer> tours, BiFunction<FlightRules, Mission, T> view) {
    return tours.stream()
        .map(this::made)
        .flatMap(
            ofTour -> ofTour.parts.stream().map(part -> view.apply(ofTour.rules, part.mission())))
        .toList();
  }

  private MissionTarget targetOf(Tour tour) {
    return targets.get(JobRules.vehicle(tour));
  }

  private Made made(int index) {
    return made.computeIfAbsent(
        index,
        unused -> {
          Tour tour = scene.tour(index);
          MissionTarget target = targetOf(tour);
          FlightRules rules = new FlightRules(scene, job, tour, target);
          List<String> ofTour = new ArrayList<>();
          Mission whole = mission(tour, rules, ofTour);
          Refusal conflict =
              target.conflict(
                  whole.wings() != null, whole.payload().sprays(), whole.speedMetersPerSecond());
          if (conflict != null) {
            throw conflict;
          }
          ExportTarget planned = scene.result().targetOf(JobRules.vehicle(tour));
          boolean hasPhotoStops =
              planned != null
                  && Choice.name(MissionTarget.PhotoMode.WAYPOINTS).equals(planned.photos());
          List<TourParts.Part> parts =
              new TourParts(scene, tour, rules, MissionWriter.of(target), target.maxItems(), ofTour)
                  .of(
                      hasPhotoStops && !target.stopsForPhotos()
                          ? PhotoPoints.removed(whole, rules)
                          : whole);
          if (scene.request().terrain() != null && !parts.get(0).isAsPlanned()) {
            parts.forEach(part -> ground().check(rules.asTour(part.mission()), ofTour));
          }
          return new Made(rules, parts, ofTour);
        });
  }

  private GroundCheck ground() {
    if (ground == null) {
      ground = new GroundCheck(scene.request(), job.airspace(), rasters);
    }
    return ground;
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
          FlightRules rules = new FlightRules(scene, job, tours.get(0), targetOf(tours.get(0)));
          Mission all =
              mission(
                      Collections.max(
                          tours, Comparator.comparingDouble(Missions::returnHeightMeters)),
                      rules,
                      new ArrayList<>())
                  .along(
                      tours.stream().flatMap(tour -> points(tour.waypoints()).stream()).toList());
          MissionWriter.of(targetOf(tours.get(0)))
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
    if (separationMeters() != null) {
      ofTour.add(
          "The vehicles keep apart on their missions only: a failsafe return flies straight through the others' ground. Near a shared home, take off and land one at a time.");
    }
    if (tour.launchedFrom() != null) {
      ofTour.add(
          "The first mission has no take-off. Load it while the vehicle holds its place in the air, and start it from its first item.");
    }
    List<MissionPoint> points = points(tour.waypoints());
    Wings wings =
        rules.drone().canHover()
            ? null
            : new Wings(tour.takeOff(), tour.approach(), tour.profile() == Vehicle.Profile.VTOL);
    if (wings != null) {
      ofTour.add(wings.instructions(tour.launchedFrom() != null));
    }
    double home = Objects.requireNonNullElse(Scene.homeElevationMeters(tour), 0.0);
    double landing =
        Objects.requireNonNullElse(
                tour.waypoints().get(points.size() - 1).groundElevationMeters(), home)
            - home;
    return new Mission(
        points,
        Objects.requireNonNull(tour.speedMetersPerSecond()),
        payload(),
        home,
        returnHeightMeters(tour),
        landing,
        wings,
        tour.launchedFrom() == null ? null : points(List.of(tour.home())).get(0));
  }

  private static double returnHeightMeters(Tour tour) {
    return Objects.requireNonNullElse(tour.returnHeightMeters(), 0.0);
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
