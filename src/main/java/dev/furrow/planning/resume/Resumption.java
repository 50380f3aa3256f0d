package dev.furrow.planning.resume;

import dev.furrow.contract.Area;
import dev.furrow.contract.Coverage;
import dev.furrow.contract.CoverageBuilder;
import dev.furrow.contract.FleetMember;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.JobRequestBuilder;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.PointsAreaBuilder;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.PolygonAreaBuilder;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.contract.ResumeRequest;
import dev.furrow.contract.Vehicle;
import dev.furrow.contract.Waypoint;
import dev.furrow.geo.FieldShape;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.job.RequestRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns a job that was cut short into a plain request for the rest, which needs nothing of the old
 * job.
 */
public final class Resumption {
  private static final JsonMapper JSON = new JsonMapper();
  private static final String SUFFIX = " (resumed)";
  private static final int LONGEST_SUFFIXED_NAME = 400;

  /** How far a track may stray from the plan: a quarter of the swath, within these bounds. */
  private static final double LEAST_TOLERANCE_METERS = 3;

  private static final double MOST_TOLERANCE_METERS = 15;
  private static final double POINT_TOLERANCE_METERS = 5;

  private Resumption() {}

  /** Throws a {@link Refusal} if the progress does not fit the result, or nothing is left. */
  public static JobRequest rest(JobRequest job, PlanResult result, ResumeRequest resume) {
    Area area = job.area();
    Legs legs = new Legs(result.tours(), plane(area, result));
    markFlown(legs, resume, area, result);
    Coverage coverage = job.coverage();
    boolean hasBudget = RequestRules.mode(job) == Coverage.Mode.BUDGET;
    if (area instanceof PolygonArea field) {
      area =
          FieldRest.of(
              field,
              legs,
              swathMeters(area, result),
              job.sprayer() != null,
              hasBudget,
              resume.start() != null);
    } else if (area instanceof PointsArea points) {
      area = SiteRest.ofPoints(points, legs, hasBudget);
    } else if (area instanceof GridArea grid) {
      coverage = SiteRest.ofGrid(grid, job, legs);
    }
    if (!hasBudget) {
      Require.absent(resume.budget(), "budget", "Only a job with a budget can be given another.");
    } else if (coverage != null && resume.budget() != null) {
      coverage = CoverageBuilder.builder(coverage).budget(resume.budget()).build();
    }
    return JobRequestBuilder.builder(job)
        .name(or(resume.name(), resumed(job.name())))
        .area(resume.noFly() == null ? area : closing(area, resume.noFly()))
        .coverage(coverage)
        .tours(null)
        .start(resume.start())
        .solver(or(resume.solver(), resume.start() == null ? job.solver() : null))
        .home(or(resume.home(), job.home()))
        .launchSites(resume.home() == null ? job.launchSites() : null)
        .vehicle(overlaid(job.vehicle(), resume.vehicle()))
        .fleet(or(resume.fleet(), fleet(job, resume)))
        .wind(or(resume.wind(), job.wind()))
        .build();
  }

  private static Area closing(Area area, JsonNode noFly) {
    if (area instanceof PolygonArea field) {
      return PolygonAreaBuilder.builder(field).noFly(joined(field.noFly(), noFly)).build();
    }
    if (area instanceof PointsArea points) {
      return PointsAreaBuilder.builder(points).obstacles(joined(points.obstacles(), noFly)).build();
    }
    throw Refusal.impossible(
            "field-not-applicable",
            "A grid has no no-fly areas.",
            "Submit it again without the pixels that are closed.")
        .in("noFly");
  }

  private static JsonNode joined(@Nullable JsonNode own, JsonNode added) {
    List<Polygon> polygons = new ArrayList<>(GeoJson.polygons(added, "noFly"));
    if (own != null) {
      polygons.addAll(0, GeoJson.polygons(own, "area.noFly"));
    }
    return GeoJson.write(
        Shapes.FACTORY.createGeometryCollection(polygons.toArray(Geometry[]::new)));
  }

  static Refusal nothingLeft() {
    return Refusal.impossible(
        "nothing-left", "All of the job was flown.", "To fly a part again, list less as flown.");
  }

  private static LocalPlane plane(Area area, PlanResult result) {
    if (area instanceof GridArea grid && grid.georeference() == null) {
      throw Refusal.impossible(
          "not-georeferenced",
          "A grid without a georeference is not flown, so it cannot be resumed.",
          "Submit it again, with the pixels that are left as coverage.required.");
    }
    if (result.tours().isEmpty()) {
      throw nothingLeft();
    }
    if (area instanceof PolygonArea field) {
      return FieldShape.read(field).plane();
    }
    Waypoint first = result.tours().get(0).waypoints().get(0);
    return first.lon() == null || first.lat() == null
        ? LocalPlane.IDENTITY
        : LocalPlane.centredOn(new Coordinate(first.lon(), first.lat()));
  }

  private static double swathMeters(Area area, PlanResult result) {
    return Objects.requireNonNull(
        area instanceof GridArea grid
            ? Objects.requireNonNull(grid.georeference()).cellSizeMeters()
            : Objects.requireNonNull(result.survey()).swathWidthMeters());
  }

  private static void markFlown(Legs legs, ResumeRequest resume, Area area, PlanResult result) {
    List<ResumeRequest.FlownTour> flown = resume.flown();
    for (int i = 0; flown != null && i < flown.size(); i++) {
      markTour(legs, flown.get(i), "flown[" + i + "]");
    }
    if (flown == null && resume.track() == null) {
      throw Refusal.impossible(
              "missing-field",
              "It does not say how far the job was flown.",
              "Give flown, such as [{\"tour\": 0, \"toWaypoint\": 12}], or track.")
          .in("flown");
    } else if (resume.track() != null) {
      if (area instanceof GridArea grid && grid.lattice() == GridArea.LatticeKind.CUBIC) {
        Require.absent(
            resume.track(),
            "track",
            "A track does not tell the layers of a cubic grid apart: give flown.");
      }
      markTrack(
          legs,
          resume.track(),
          area instanceof PointsArea
              ? POINT_TOLERANCE_METERS
              : Math.max(
                  LEAST_TOLERANCE_METERS,
                  Math.min(MOST_TOLERANCE_METERS, swathMeters(area, result) / 4)));
    }
  }

  private static void markTour(Legs legs, ResumeRequest.FlownTour flown, String path) {
    int tour = Objects.requireNonNullElse(flown.tour(), 0);
    Require.between((double) tour, 0, legs.tours.size() - 1, path + ".tour");
    int last = legs.legCount(tour);
    int waypoint = Objects.requireNonNullElse(flown.toWaypoint(), last);
    Require.between((double) waypoint, 0, last, path + ".toWaypoint");
    double reached = legs.meters(tour, waypoint);
    double next = legs.meters(tour, Math.min(last, waypoint + 1));
    // A client measures the leg in a plane of its own.
    Require.between(
        flown.metersBeyond(), 0, Math.ceil(1.01 * (next - reached)), path + ".metersBeyond");
    legs.markFlown(
        tour, 0, Math.min(next, reached + Objects.requireNonNullElse(flown.metersBeyond(), 0.0)));
  }

  private static void markTrack(Legs legs, JsonNode track, double toleranceMeters) {
    TrackFollower follower = new TrackFollower(legs, toleranceMeters);
    boolean follows = false;
    for (LineString line : GeoJson.lines(track, "track")) {
      follows |=
          follower.follow(
              LocalPlane.mapped(line, place -> legs.plane.toPlane(legs.plane.check(place, "track")))
                  .getCoordinates());
    }
    if (!follows) {
      throw Refusal.impossible(
              "track-off-plan",
              String.format(
                  Locale.ROOT,
                  "The track follows none of the job's tours within %.0f m.",
                  toleranceMeters),
              "Check that it is this job's flight, with longitude first, or give flown. Ground that was covered in another way goes into area.done of a new job.")
          .in("track");
    }
  }

  private static @Nullable String resumed(@Nullable String name) {
    return name == null || name.endsWith(SUFFIX) || name.length() > LONGEST_SUFFIXED_NAME
        ? name
        : name + SUFFIX;
  }

  /** A member's own home and vehicle would hide the new ones. */
  private static @Nullable List<FleetMember> fleet(JobRequest job, ResumeRequest resume) {
    return job.fleet() == null
        ? null
        : job.fleet().stream()
            .map(
                member ->
                    new FleetMember(
                        resume.home() == null ? member.home() : null,
                        member.vehicle() == null
                            ? null
                            : overlaid(member.vehicle(), resume.vehicle()),
                        member.target()))
            .toList();
  }

  private static @Nullable Vehicle overlaid(@Nullable Vehicle old, @Nullable Vehicle changes) {
    if (old == null
        || changes == null
        || differs(changes.preset(), old.preset())
        || differs(changes.profile(), old.profile())) {
      return or(changes, old);
    }
    ObjectNode fields = JSON.valueToTree(old);
    ObjectNode changed = JSON.valueToTree(changes);
    return JSON.treeToValue(fields.setAll(changed.removeNulls()), Vehicle.class);
  }

  private static boolean differs(@Nullable Object given, @Nullable Object old) {
    return given != null && !given.equals(old);
  }

  private static <T> @Nullable T or(@Nullable T given, @Nullable T old) {
    return given == null ? old : given;
  }
}
