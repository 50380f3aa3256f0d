package dev.furrow.planning.field.lanes;

import dev.furrow.contract.PolygonArea;
import dev.furrow.geometry.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;

/**
 * The lanes that an earlier plan left unflown. They fit between the lanes that are done, as new
 * rows would not.
 */
final class KeptLanes {
  /** Rounding has moved a lane's ends by less than this. */
  private static final double ROUNDING_METERS = 0.002;

  /** The share of the slack that plans keep for rounding. */
  private static final double SPARE_SLACK = 0.015;

  private final LaneGround ground;
  private final List<LineSegment> legs = new ArrayList<>();

  private KeptLanes(LaneGround ground) {
    this.ground = ground;
    for (LineString line : ground.job.startLines().lines()) {
      for (int i = 1; i < line.getNumPoints(); i++) {
        legs.add(new LineSegment(line.getCoordinateN(i - 1), line.getCoordinateN(i)));
      }
    }
    legs.sort(Comparator.comparingDouble(leg -> -leg.getLength()));
  }

  /**
   * The job's start lines in their plain order, as far as its pattern, airspace and sprayer allow,
   * and more if they cover too little.
   */
  static LanePlan plan(LaneGround ground) {
    KeptLanes kept = new KeptLanes(ground);
    Line direction = Objects.requireNonNullElse(ground.job.direction(), line(kept.legs.get(0)));
    List<Geometry> done = ground.job.kind().doneByDirection();
    List<Pass> passes =
        done.isEmpty()
            ? List.of(kept.pass(ground, direction))
            : List.of(
                kept.pass(ground.without(done.get(0)), direction),
                kept.pass(ground.without(done.get(1)), direction.across()));
    return LanePlan.plain(
        ground,
        passes.get(0).row(),
        passes,
        Pass.Lanes.together(passes.stream().map(kept::lanes).toList(), passes.size()));
  }

  /** With rows in step with the longest lane along a direction. */
  private Pass pass(LaneGround left, Line direction) {
    return new Pass(
        left,
        legs.stream()
            .filter(leg -> isAlong(leg, direction))
            .findFirst()
            .map(leg -> direction.movedTo(leg.midPoint().x, leg.midPoint().y))
            .orElse(direction),
        List.of());
  }

  private Pass.Lanes lanes(Pass pass) {
    boolean isFree =
        ground.job.kind().pattern() == PolygonArea.Pattern.FREE
            || ground.job.kind().mayLeaveBearing();
    Layout layout = pass.emptyLayout();
    // The old lanes kept the limits of the whole job, and most of its waste may lie in these.
    double wholeOverLeft = 1 + ground.reach.doneSquareMeters() / ground.reach.wanted().getArea();
    for (LineSegment leg : legs) {
      if (isFree || isAlong(leg, pass.row())) {
        ground.room(stretch(leg, pass.row())).stream()
            .filter(ground.joins::isInReach)
            .filter(lane -> layout.canAfford(lane, wholeOverLeft / LaneGround.RESUMED_SHARE))
            .forEach(layout::add);
      }
    }
    return layout.shortfall() <= SPARE_SLACK * ground.slackSquareMeters
        ? layout.finished(0)
        : pass.finish(layout);
  }

  /** A leg without the rounding of its ends, and long enough to be a lane. */
  private Lane stretch(LineSegment leg, Line row) {
    Coordinate middle = leg.midPoint();
    Line line = line(leg);
    if (isAlong(leg, row)) {
      double aside = row.leftOf(middle.x, middle.y);
      double whole = ground.width * Math.rint(aside / ground.width);
      line = row.shiftedLeft(Math.abs(aside - whole) < ROUNDING_METERS ? whole : aside);
    }
    double half = (Math.max(leg.getLength(), ground.shortestLaneMeters) + ROUNDING_METERS) / 2;
    return new Lane(
        line, line.along(middle.x, middle.y) - half, line.along(middle.x, middle.y) + half);
  }

  private static boolean isAlong(LineSegment leg, Line direction) {
    return Math.abs(direction.sineTo(line(leg))) * leg.getLength() < ROUNDING_METERS;
  }

  private static Line line(LineSegment leg) {
    return Line.through(leg.p0.x, leg.p0.y, leg.p1.x, leg.p1.y);
  }
}
