package dev.furrow.planning.field.lanes;

import dev.furrow.airspace.Cornering;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.flight.Corner;
import dev.furrow.flight.FlightModel;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Partition;
import dev.furrow.geometry.Partition.Region;
import dev.furrow.geometry.Partition.Worth;
import dev.furrow.geometry.Shapes;
import dev.furrow.heights.Slopes;
import dev.furrow.planning.field.model.Cover;
import dev.furrow.planning.field.model.FieldJob;
import dev.furrow.planning.field.model.Outline;
import dev.furrow.planning.field.model.ReachableGround;
import dev.furrow.planning.field.model.Rows;
import dev.furrow.planning.field.model.Slack;
import dev.furrow.planning.field.model.SurveyKind;
import dev.furrow.planning.field.model.Swath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The ground of one share or plot, and where lanes may run over it. Immutable. */
final class LaneGround {
  /** Marks the ground in which gaps are limited, so that its surcharge is its area. */
  private static final Worth INNER = new Worth(1, 0, 1);

  /** Marks ground that nobody asks for, but that a sprayer has not yet wetted. */
  private static final Worth DRY = new Worth(0, Double.MIN_NORMAL);

  /** Less is what rounding has left of the penalties, or that mark. */
  static final double LEAST_PENALTY = 1e-9;

  private static final double INSET_METERS = 1e-4;

  /**
   * The share of the slack and of the limits on waste that is planned with. The rest is for
   * rounding.
   */
  private static final double PLANNED_SHARE = 0.98;

  /** The share of the usual waste that a resumed job's new lanes may add. */
  static final double RESUMED_SHARE = 0.5;

  final FieldJob job;
  final ReachableGround reach;
  final FlightModel prices;
  final Joins joins;
  final Outline outline;
  final Rows rows;

  /** The wanted ground, with no lane laid. */
  final Cover bare;

  /** For a sprayer: the ground that its swath may touch. */
  final @Nullable Partition sprayable;

  /** A hair less than the swath, so that rounding opens no cracks. */
  final double width;

  /** How far a lane covers beyond each end. */
  final double capMeters;

  final double perMeter;

  /** A turn between lanes costs as much as flying so far. */
  final double turnMeters;

  final double shortestLaneMeters;

  /** Whether most of the ground lies within a swath of its rim. */
  final boolean isPatch;

  final Slack slack;
  final double slackSquareMeters;
  final double[] requiredOfParts;
  final double mostSpilt;
  final double mostTwice;

  private final @Nullable Slopes slopes;
  private final Partition laneSpace;
  private final Geometry dry;

  LaneGround(FieldJob job, ReachableGround reach) {
    this(
        job,
        reach,
        null,
        wasteLimit(job, reach, SurveyKind.MOST_SPILT_SHARE),
        wasteLimit(job, reach, SurveyKind.MOST_TWICE_SHARE));
  }

  /** A resumed job's earlier flights may have had more than their share of the waste. */
  private static double wasteLimit(FieldJob job, ReachableGround reach, double share) {
    double wanted = reach.wanted().getArea();
    return share
        * PLANNED_SHARE
        * (job.startLines().areGiven()
            ? RESUMED_SHARE * wanted
            : wanted + reach.doneSquareMeters());
  }

  /** It takes what does not depend on the wanted ground from the {@code whole}, if there is one. */
  private LaneGround(
      FieldJob job,
      ReachableGround reach,
      @Nullable LaneGround whole,
      double mostSpilt,
      double mostTwice) {
    this.job = job;
    this.reach = reach;
    this.mostSpilt = mostSpilt;
    this.mostTwice = mostTwice;
    prices = job.setup().prices();
    boolean sprays = job.kind().sprays();
    if (whole == null) {
      joins = Joins.of(job.airspace());
      slopes = job.isWingCorridor() ? null : Slopes.of(job.setup());
      laneSpace = partition(reach.laneSpace());
      sprayable = sprays ? partition(job.sprayable()) : null;
      dry =
          sprays
              ? PlanePolygons.difference(job.sprayable(), job.done())
              : Shapes.FACTORY.createPolygon();
    } else {
      joins = whole.joins;
      slopes = whole.slopes;
      laneSpace = whole.laneSpace;
      sprayable = whole.sprayable;
      dry = whole.dry;
    }
    width = job.widthMeters() - job.setup().plane().marginMeters() / 20;
    capMeters = sprays ? 0 : width / 2;
    perMeter = Math.max(prices.linear().perMeter(), joins.turnCost() / (100 * width));
    turnMeters = joins.turnCost() / perMeter + width;
    shortestLaneMeters =
        Math.max(joins.uTurnMeters() / 20, Math.min(width / 4, Cornering.SHORT_LEG_METERS));
    slack = new Slack(job, reach, PLANNED_SHARE);
    slackSquareMeters = PLANNED_SHARE * reach.slackSquareMeters(job);
    requiredOfParts = slack.parts.squareMeters(reach.required());
    Geometry ground = reach.wanted();
    isPatch = isPatch(reach, width);
    outline = new Outline(ground, width);
    rows = Rows.over(ground.isEmpty() ? job.field() : ground, width);
    Envelope bounds = Shapes.envelope(rows.hull());
    bounds.expandBy(2 * width);
    List<Region> regions = new ArrayList<>(reach.zones());
    if (Double.isFinite(job.gapMeters())) {
      regions.add(new Region(reach.inner(), INNER));
    }
    if (sprays) {
      regions.add(
          new Region(
              whole == null ? dry : Shapes.intersection(dry, Shapes.FACTORY.toGeometry(bounds)),
              DRY));
    }
    bare = new Cover(new Partition(regions), bounds, width);
  }

  /** The same if some more ground were done. */
  LaneGround without(Geometry done) {
    return done.isEmpty() ? this : plot(reach.without(done), mostSpilt, mostTwice);
  }

  /** Some of its ground, with a sprayer's limits on waste there. */
  LaneGround plot(ReachableGround plot, double spiltSquareMeters, double twiceSquareMeters) {
    return new LaneGround(job, plot, this, spiltSquareMeters, twiceSquareMeters);
  }

  /** A home that all sorties start from, as a lane of no length. */
  Optional<Lane> onlyHome() {
    List<Coordinate> homes = job.setup().homes().stream().distinct().toList();
    return homes.size() == 1 ? Optional.of(Lane.at(homes.get(0))) : Optional.empty();
  }

  static boolean isPatch(ReachableGround reach, double widthMeters) {
    Geometry ground = reach.wanted();
    return ground.getArea() < ground.getLength() * widthMeters;
  }

  static Partition partition(Geometry ground) {
    return new Partition(List.of(new Region(ground, Worth.REQUIRED)));
  }

  static boolean isInner(Worth worth) {
    return worth.surcharge() > 0;
  }

  /** The rows in step with a line, each from end to end of the ground. */
  List<Lane> rows(Line line) {
    double from = line.first(rows.hull()) - width;
    double to = line.last(rows.hull()) + width;
    return rows.inStepWith(line).stream().map(row -> new Lane(row, from, to)).toList();
  }

  /** The parts of a stretch in which lanes may lie. */
  List<Lane> room(Lane stretch) {
    return clearParts(stretch).stream().flatMap(clear -> usable(clear).stream()).toList();
  }

  /** The same before a fixed wing has kept its room to turn, which takes long to find. */
  List<Lane> clearParts(Lane stretch) {
    double[] ends = laneSpace.stretches(stretch.line(), stretch.from(), stretch.to());
    return IntStream.range(0, ends.length / 2)
        .mapToObj(
            i ->
                new Lane(
                    stretch.line(), ends[2 * i] + INSET_METERS, ends[2 * i + 1] - INSET_METERS))
        .filter(inside -> inside.meters() >= shortestLaneMeters)
        .toList();
  }

  /** A quick test: without it, no lane on a line covers a position along it. */
  boolean hasRunUp(Line line, double along) {
    double meters = joins.leadMeters() - capMeters;
    return meters <= 0
        || job.airspace()
            .workSpace()
            .isClear(
                line.x(along - meters),
                line.y(along - meters),
                line.x(along + meters),
                line.y(along + meters));
  }

  Optional<Lane> usable(Lane clear) {
    FreeSpace work = job.airspace().workSpace();
    Corner start = clear.start();
    Corner end = clear.end();
    return work.contains(start.x(), start.y())
            && work.isClear(start.x(), start.y(), end.x(), end.y())
        ? Optional.of(joins.usable(clear)).filter(usable -> usable.meters() >= shortestLaneMeters)
        : Optional.empty();
  }

  /** What flying a lane costs, over the terrain too, as the mean of both directions. */
  double cost(Lane lane) {
    Corner start = lane.start();
    Corner end = lane.end();
    return Joins.cost(prices, lane)
        + (slopes == null ? 0 : slopes.meanExtraCost(start.x(), start.y(), end.x(), end.y()));
  }

  Swath swath(Lane lane) {
    return new Swath(lane.line(), lane.from(), lane.to(), width, capMeters);
  }

  /** The area of a sprayer's swath that lies off the field. */
  double spilt(Lane lane) {
    if (sprayable == null) {
      return 0;
    }
    double[] off = {width * lane.meters()};
    sprayable.forEachPart(
        lane.line().band(lane.from(), lane.to(), width / 2),
        (piece, worth) -> off[0] -= Convex.area(piece));
    return off[0];
  }
}
