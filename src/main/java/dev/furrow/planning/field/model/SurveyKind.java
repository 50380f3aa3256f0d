package dev.furrow.planning.field.model;

import dev.furrow.contract.Coverage;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.PolygonArea.Pattern;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.geo.LocalPlane;
import dev.furrow.planning.job.RequestRules;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Geometry;

/**
 * What sets a job apart from a copter's free flight with a camera.
 *
 * @param insists whether the request itself gives {@code minCoverage} or {@code maxGapMeters}
 * @param doneByDirection for a crosshatch, the ground that needs no covering along its bearing, and
 *     across it
 */
public record SurveyKind(
    Pattern pattern,
    boolean sprays,
    boolean canHover,
    boolean insists,
    List<Geometry> doneByDirection) {
  /**
   * Of the ground to dose, a sprayer's swaths put at most so much off the field, and wet so much
   * twice.
   */
  public static final double MOST_SPILT_SHARE = 0.0019;

  public static final double MOST_TWICE_SHARE = 0.019;

  /** Throws a {@link Refusal} for a combination that cannot be flown. */
  static SurveyKind read(JobRequest request, PolygonArea area, FlightSetup setup) {
    Drone drone = setup.drones().get(0);
    Pattern pattern = Objects.requireNonNullElse(area.pattern(), Pattern.FREE);
    if (drone.tank() != null && pattern == Pattern.CROSSHATCH) {
      throw notFlyable(
              "A crosshatch would dose all ground twice.", "Set area.pattern to parallel or free.")
          .in("area.pattern");
    }
    if (pattern == Pattern.LATTICE
        && (drone.tank() != null
            || !drone.canHover()
            || RequestRules.separationMeters(request) != null)) {
      throw notFlyable(
              "The lattice's tour turns on the spot and passes some cells twice, which suits neither sprayers, nor wings, nor vehicles that keep apart.",
              "Set area.pattern to free.")
          .in("area.pattern");
    }
    if (RequestRules.mode(request) == Coverage.Mode.BUDGET
        && (pattern == Pattern.LATTICE || pattern == Pattern.CROSSHATCH)) {
      throw notFlyable(
              "A budget cannot be spent on this pattern.", "Set area.pattern to free or parallel.")
          .in("area.pattern");
    }
    boolean hasInnerMargin = Objects.requireNonNullElse(area.marginMeters(), 0.0) < 0;
    if (!drone.canHover()
        && (area.overfly() == null
            ? hasInnerMargin
            : area.overfly() == PolygonArea.Overfly.INSIDE)) {
      throw notFlyable(
              "A fixed wing turns beyond the ends of its lines, so it cannot stay over the field.",
              "Set area.overfly to anywhere, and bound the flight with area.keepIn.")
          .in("area.overfly");
    }
    return new SurveyKind(
        pattern,
        drone.tank() != null,
        drone.canHover(),
        area.minCoverage() != null || area.maxGapMeters() != null,
        doneByDirection(area, setup.plane()));
  }

  private static List<Geometry> doneByDirection(PolygonArea area, LocalPlane plane) {
    if (area.pattern() != Pattern.CROSSHATCH || area.angleDegrees() == null) {
      String remedy =
          "Set area.pattern to crosshatch and give area.angleDegrees, or use area.done.";
      Require.absent(area.doneAlong(), "area.doneAlong", remedy);
      Require.absent(area.doneAcross(), "area.doneAcross", remedy);
    }
    return area.pattern() != Pattern.CROSSHATCH
        ? List.of()
        : List.of(
            FieldReader.ground(area.doneAlong(), plane, "area.doneAlong"),
            FieldReader.ground(area.doneAcross(), plane, "area.doneAcross"));
  }

  private static Refusal notFlyable(String detail, String remedy) {
    return Refusal.impossible("kind-not-flyable", detail, remedy);
  }

  /**
   * Whether parallel lines may get others, where one bearing cannot meet the job: a wing turns off
   * long before an obstacle, and a sprayer's rungs leave a saw edge along a corridor.
   */
  public boolean mayLeaveBearing() {
    return pattern == Pattern.PARALLEL && (sprays || !canHover);
  }

  /** Whether only straight lanes may cover. */
  public boolean needsLanes() {
    return pattern == Pattern.PARALLEL || pattern == Pattern.CROSSHATCH || sprays || !canHover;
  }
}
