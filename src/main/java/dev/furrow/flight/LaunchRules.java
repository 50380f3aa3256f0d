package dev.furrow.flight;

import dev.furrow.contract.FleetMember;
import dev.furrow.contract.GridArea;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geometry.Angles;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * What a request says of where flights start and end, besides its homes. All is in the plane.
 *
 * @param sites the points and lines on which the crew can stand
 * @param landing where the last sortie ends
 * @param runwayHeading in radians, as the request gives it
 * @param start where the first sortie begins, if that is in the air
 */
public record LaunchRules(
    @Nullable Geometry sites,
    double rangeMeters,
    @Nullable Coordinate landing,
    @Nullable Double runwayHeading,
    @Nullable Airborne start) {
  public static final String SITES = "launchSites";
  public static final String RANGE = "maxDistanceMeters";
  public static final String ON_A_GRID =
      "A grid is flown from its home and back. Give the area as a polygon, or leave the field out.";

  /** Throws a {@link Refusal} for fields that contradict each other. */
  static LaunchRules read(JobRequest request, LocalPlane plane, double altitudeMeters) {
    Require.between(request.maxDistanceMeters(), 1, 2 * LocalPlane.REACH_METERS, RANGE);
    if (request.area() instanceof GridArea) {
      Require.absent(request.launchSites(), SITES, ON_A_GRID);
      Require.absent(request.landing(), "landing", ON_A_GRID);
      Require.absent(request.start(), Airborne.PATH, ON_A_GRID);
    }
    List<FleetMember> fleet = Objects.requireNonNullElse(request.fleet(), List.of());
    if (request.launchSites() != null) {
      String remedy =
          "With launchSites, Furrow chooses where each flight starts and ends: leave one of the two out.";
      Require.absent(request.home(), "home", remedy);
      Require.absent(request.landing(), "landing", remedy);
      Require.absent(request.runway(), "runway", remedy);
      for (int i = 0; i < fleet.size(); i++) {
        Require.absent(
            Require.present(fleet.get(i), "fleet[" + i + "]").home(),
            "fleet[" + i + "].home",
            remedy);
      }
    }
    if (fleet.size() > 1) {
      Require.absent(
          request.landing(),
          "landing",
          "One vehicle ends there. Plan a job for each vehicle, or leave the field out.");
    }
    return new LaunchRules(
        request.launchSites() == null
            ? null
            : LocalPlane.mapped(
                GeoJson.pointsAndLines(request.launchSites(), SITES),
                place -> plane.toPlaneNearby(place, SITES)),
        Objects.requireNonNullElse(request.maxDistanceMeters(), Double.POSITIVE_INFINITY),
        request.landing() == null
            ? null
            : plane.toPlaneNearby(
                FlightSetup.place(request.landing(), plane.isOnGlobe(), "landing"), "landing"),
        request.runway() == null ? null : heading(request.runway()),
        Airborne.read(request, plane, altitudeMeters));
  }

  private static double heading(JobRequest.Runway runway) {
    String path = "runway.headingDegrees";
    Require.between(runway.headingDegrees(), -360, 360, path);
    return Angles.fromBearing(Require.present(runway.headingDegrees(), path));
  }

  /** Why the job needs a home, if these rules give a reason. */
  @Nullable String needOfHome() {
    if (start != null) {
      return "A vehicle in the air needs a place to return to.";
    }
    return landing != null
        ? "landing needs a place to start from."
        : runwayHeading != null
            ? "runway needs a place to start from."
            : Double.isFinite(rangeMeters) ? RANGE + " needs a place to count from." : null;
  }
}
