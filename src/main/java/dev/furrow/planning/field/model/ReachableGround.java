package dev.furrow.planning.field.model;

import dev.furrow.airspace.FreeSpace;
import dev.furrow.contract.Refusal;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Convex;
import dev.furrow.geometry.Partition;
import dev.furrow.geometry.Partition.Region;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferOp;

/**
 * What of a job's ground a flight can get at.
 *
 * @param laneSpace the flyable ground that one flight can reach, in and just around the field
 * @param zones the job's zones, where those that are required keep only what can be covered
 * @param required all required ground that can be covered
 * @param lostSquareMeters the required ground that cannot
 * @param reachable that which can, with what is done already
 * @param inner the required ground more than half a swath from every border, or all of it if the
 *     job wants all
 */
public record ReachableGround(
    Geometry laneSpace,
    List<Region> zones,
    Geometry required,
    double lostSquareMeters,
    Geometry reachable,
    Geometry inner) {
  /** A little under half a swath, so that a waypoint covers more than a sliver of such ground. */
  static final double REACH_SWATHS = 0.48;

  /** Airspace with a shorter outline, in margins of the plane, has no room for a leg. */
  private static final double SPECK_MARGINS = 25;

  private static final int ARC_SEGMENTS = 4;

  /** Throws a {@link Refusal} if there is required ground and none of it can be covered. */
  public static ReachableGround of(FieldJob job) {
    double speck = SPECK_MARGINS * job.setup().plane().marginMeters();
    Geometry laneSpace =
        Shapes.collect(
            PlanePolygons.parts(laneSpace(job)).stream()
                .filter(part -> part.getLength() > speck)
                .toList());
    Geometry coverable = PlanePolygons.difference(coverableFrom(laneSpace, job), job.forbidden());
    Geometry keepIn = job.airspace().rules().keepIn();
    coverable = keepIn == null ? coverable : Shapes.intersection(coverable, keepIn);
    List<Region> zones = new ArrayList<>();

    for (Region zone : job.zones()) {
      if (zone.worth().required() == 0 && zone.worth().penalty() > 0) {
        zones.add(new Region(PlanePolygons.difference(zone.ground(), job.done()), zone.worth()));
      }
    }
    Geometry all = job.required();
    Geometry required = Shapes.intersection(all, coverable);
    if (laneSpace.isEmpty() || (required.isEmpty() && !all.isEmpty())) {
      throw job.setup()
          .plane()
          .locate(
              Refusal.impossible(
                      "nothing-reachable",
                      "No-fly areas and their clearance put all the ground to cover out of reach,"
                          + " or it is too thin to fly in.",
                      "Check area.noFly, area.clearanceMeters and the home.")
                  .in(
                      job.airspace().rules().obstacles().isEmpty()
                          ? "area.geometry"
                          : "area.noFly"),
              job.surveyed().getInteriorPoint().getCoordinate());
    }
    Geometry left = PlanePolygons.difference(required, job.done());
    Geometry inner =
        job.wantsAll()
            ? left
            : PlanePolygons.difference(shrink(required, job.widthMeters() / 2), job.done());

    zones.add(new Region(left, Partition.Worth.REQUIRED));
    zones.removeIf(zone -> zone.ground().isEmpty());
    ReachableGround reach =
        new ReachableGround(
            laneSpace, zones, left, all.getArea() - required.getArea(), required, inner);
    return reach.isFinished(job)
        ? new ReachableGround(laneSpace, List.of(), left, reach.lostSquareMeters, required, inner)
        : reach;
  }

  /** Ground that is done may hold all that was left to cover of the minimum. */
  private boolean isFinished(FieldJob job) {
    if (doneSquareMeters() <= 0 || zones.stream().anyMatch(zone -> zone.worth().required() == 0)) {
      return false;
    }
    Slack slack = new Slack(job, this, 1);
    return slack.shortfall(slack.parts.squareMeters(required)) == 0
        && Gaps.widestMeters(inner) <= job.gapMeters();
  }

  /** Its pieces that lie more than some distance from all others, each with all the lane space. */
  public List<ReachableGround> plots(double apartMeters) {
    List<Geometry> all = new ArrayList<>(List.of(reachable));
    zones.stream()
        .filter(zone -> zone.worth().required() == 0)
        .map(Region::ground)
        .forEach(all::add);
    Parts plots = Parts.of(PlanePolygons.union(all)).joinedWithin(apartMeters);
    List<List<Region>> ownZones =
        Stream.<List<Region>>generate(ArrayList::new).limit(plots.count()).toList();
    for (Region zone : zones) {
      List<Geometry> pieces = plots.split(zone.ground());
      IntStream.range(0, plots.count())
          .filter(plot -> !pieces.get(plot).isEmpty())
          .forEach(plot -> ownZones.get(plot).add(new Region(pieces.get(plot), zone.worth())));
    }
    List<Geometry> ownRequired = plots.split(required);
    List<Geometry> ownReachable = plots.split(reachable);
    List<Geometry> ownInner = plots.split(inner);
    return IntStream.range(0, plots.count())
        .filter(plot -> !ownZones.get(plot).isEmpty())
        .mapToObj(
            plot ->
                new ReachableGround(
                    laneSpace,
                    ownZones.get(plot),
                    ownRequired.get(plot),
                    0,
                    ownReachable.get(plot),
                    ownInner.get(plot)))
        .toList();
  }

  /** The required ground that needs no covering. */
  public double doneSquareMeters() {
    return reachable.getArea() - required.getArea();
  }

  /** The share of this that lies in a region, with lanes in another. */
  public ReachableGround within(Geometry ground, Geometry lanes) {
    Geometry part = Shapes.intersection(required, ground);
    return new ReachableGround(
        Shapes.intersection(laneSpace, lanes),
        zones.stream()
            .map(zone -> new Region(Shapes.intersection(zone.ground(), ground), zone.worth()))
            .filter(zone -> !zone.ground().isEmpty())
            .toList(),
        part,
        0,
        doneSquareMeters() == 0 ? part : Shapes.intersection(reachable, ground),
        Shapes.intersection(inner, ground));
  }

  /** The same if some more ground were done. */
  public ReachableGround without(Geometry done) {
    if (done.isEmpty()) {
      return this;
    }
    Geometry left = PlanePolygons.difference(required, done);
    return new ReachableGround(
        laneSpace,
        zones.stream()
            .map(zone -> new Region(PlanePolygons.difference(zone.ground(), done), zone.worth()))
            .filter(zone -> !zone.ground().isEmpty())
            .toList(),
        left,
        lostSquareMeters,
        reachable,
        PlanePolygons.difference(inner, done));
  }

  /** The required area that may stay open. */
  public double slackSquareMeters(FieldJob job) {
    return reachable.getArea() * job.slackShare();
  }

  /**
   * Obstacles may wall off some of the airspace. A tour keeps to the homes' sides, or the larger
   * one.
   */
  private static Geometry laneSpace(FieldJob job) {
    FreeSpace open = job.airspace().openSpace();
    Geometry space = job.airspace().workSpace().region();
    if (!job.fenced()) {
      space = Shapes.intersection(space, grow(job.field(), job.widthMeters()));
    }
    if (open.parts().size() == 1 || !job.singleTour() || space.isEmpty()) {
      return space;
    }
    List<Polygon> sides =
        job.setup().homes().stream()
            .map(home -> open.partAt(home.x, home.y))
            .distinct()
            .map(open.parts()::get)
            .toList();
    return Shapes.intersection(
        space,
        sides.isEmpty()
            ? Collections.max(
                open.parts(),
                Comparator.comparingDouble(
                    part -> Shapes.intersection(part, job.surveyed()).getArea()))
            : Shapes.collect(sides));
  }

  /** The ground within reach of some airspace. */
  public static Geometry coverableFrom(Geometry airspace, FieldJob job) {
    return grow(airspace, REACH_SWATHS * job.widthMeters());
  }

  static Geometry shrink(Geometry area, double meters) {
    return grow(area, -meters);
  }

  /** Ring by ring, because JTS is very slow on many holes that nearly vanish. */
  private static Geometry grow(Geometry area, double meters) {
    List<Geometry> grown = new ArrayList<>();
    for (Polygon part : PlanePolygons.parts(area)) {
      List<Polygon> holes = new ArrayList<>();
      for (int i = 0; i < part.getNumInteriorRing(); i++) {
        holes.addAll(PlanePolygons.parts(offset(part.getInteriorRingN(i), -meters)));
      }
      grown.add(
          PlanePolygons.difference(
              offset(part.getExteriorRing(), meters),
              meters > 0 ? Shapes.collect(holes) : PlanePolygons.union(holes)));
    }
    return PlanePolygons.union(grown);
  }

  private static Geometry offset(LinearRing ring, double meters) {
    return BufferOp.bufferOp(Shapes.FACTORY.createPolygon(ring), meters, ARC_SEGMENTS);
  }

  public List<String> warnings(FieldJob job) {
    if (lostSquareMeters <= 1e-9 * job.surveyed().getArea()) {
      return List.of();
    }
    return List.of(
        String.format(
            Locale.ROOT,
            "%.1f m² lie in a no-fly area or out of reach. They do not count against minCoverage;"
                + " coverage.uncovered shows where.",
            lostSquareMeters));
  }

  /** Everything that is worth covering. */
  public Geometry wanted() {
    return zones.size() == 1
        ? zones.get(0).ground()
        : PlanePolygons.union(zones.stream().map(Region::ground).toList());
  }

  /** The price of covering nothing. */
  public double penalties() {
    Cover.Tally all = new Cover.Tally();
    new Partition(zones).forEachPart(Convex.of(Shapes.around(wanted().getEnvelopeInternal())), all);
    return all.penalty;
  }
}
