package dev.furrow.planning.field.model;

import dev.furrow.airspace.Airspace;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PolygonArea;
import dev.furrow.flight.FlightSetup;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A polygon request, checked and in the plane.
 *
 * @param zones the ground that is required or has a price; in full mode, the field
 * @param surveyed the ground of which the result reports the covered share
 * @param done ground that counts as covered already
 * @param maxGapMeters infinite if gaps may have any size
 * @param given the field without its margin
 */
public record FieldJob(
    Airspace airspace,
    Geometry field,
    Geometry forbidden,
    List<Region> zones,
    Geometry surveyed,
    Geometry done,
    PlanResult.Survey survey,
    double widthMeters,
    double minCoverage,
    double maxGapMeters,
    @Nullable Line direction,
    boolean singleTour,
    Geometry given,
    StartLines startLines,
    SurveyKind kind) {

  /** Rounded waypoints leave hairlines between swaths, which are not worth a flight. */
  private static final double HAIRLINE_SHARE = 1e-4;

  private static final double HAIRLINE_SWATHS = 0.01;

  /** Whether it asks for so much that only hairlines may stay open, at the rim too. */
  public boolean wantsAll() {
    return minCoverage > 1 - HAIRLINE_SHARE;
  }

  /** The share of the required ground that may stay open. */
  public double slackShare() {
    return Math.max(HAIRLINE_SHARE, 1 - minCoverage);
  }

  /** The widest circle that may fit in the open ground of {@link ReachableGround#inner}. */
  public double gapMeters() {
    double hairline = HAIRLINE_SWATHS * widthMeters + setup().plane().marginMeters();
    return wantsAll() ? hairline : Math.max(hairline, maxGapMeters);
  }

  public FlightSetup setup() {
    return airspace.setup();
  }

  /** All that must be covered, within reach or not. */
  public Geometry required() {
    return PlanePolygons.union(
        zones.stream().filter(zone -> zone.worth().required() > 0).map(Region::ground).toList());
  }

  /** The ground that a sprayer's swath may touch. */
  public Geometry sprayable() {
    return PlanePolygons.difference(field, forbidden);
  }

  public boolean fenced() {
    return airspace.rules().fenced();
  }

  /** The same job in another airspace, such as that of some of its drones. */
  public FieldJob in(Airspace other) {
    return in(other, minCoverage, maxGapMeters, direction);
  }

  /**
   * Whether a fixed wing is to fly along a corridor, whatever the ground. Flying across would take
   * many times as long.
   */
  public boolean isWingCorridor() {
    return !kind.canHover()
        && kind.pattern() == PolygonArea.Pattern.FREE
        && direction == null
        && !startLines.areGiven()
        && !startLines.lines().isEmpty();
  }

  /** The same field with other ground to cover. */
  public FieldJob covering(List<Region> otherZones, Geometry otherSurveyed) {
    return new FieldJob(
        airspace,
        field,
        forbidden,
        otherZones,
        otherSurveyed,
        done,
        survey,
        widthMeters,
        minCoverage,
        maxGapMeters,
        direction,
        singleTour,
        given,
        startLines,
        kind);
  }

  public FieldJob along(Line rows) {
    return in(airspace, minCoverage, maxGapMeters, rows);
  }

  /** The same with other demands, for a part that must fit to its neighbours. */
  public FieldJob in(
      Airspace other, double minCoverage, double maxGapMeters, @Nullable Line direction) {

    return new FieldJob(
        other,
        field,
        forbidden,
        zones,
        surveyed,
        done,
        survey,
        widthMeters,
        minCoverage,
        maxGapMeters,
        direction,
        singleTour,
        given,
        startLines,
        kind);
  }
}
