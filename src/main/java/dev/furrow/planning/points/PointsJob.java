package dev.furrow.planning.points;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.airspace.Airspace;
import dev.furrow.airspace.AirspaceRules;
import dev.furrow.airspace.FreeSpace;
import dev.furrow.contract.Crs;
import dev.furrow.contract.JobRequest;
import dev.furrow.contract.Limits;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Require;
import dev.furrow.flight.Budget;
import dev.furrow.flight.FlightSetup;
import dev.furrow.geo.GeoJson;
import dev.furrow.geo.LocalPlane;
import dev.furrow.geo.PlanePolygons;
import dev.furrow.geometry.Angles;
import dev.furrow.geometry.Shapes;
import dev.furrow.planning.job.SitePenalties;
import dev.furrow.planning.job.Solving;
import dev.furrow.planning.job.ValueMaps;
import dev.furrow.raster.RasterSource;
import dev.furrow.raster.ValueMap;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.UnreachableSiteException;
import dev.furrow.sorties.Sorties;
import dev.furrow.sorties.search.Sites;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * A points request, read into the solver's model. Points that are the same in every way share a
 * site.
 */
final class PointsJob {
  /** A point that is moved by less than this gets no warning. */
  private static final double UNNOTICED_METERS = 0.1;

  static final double ON_POINT_METERS = 0.05;

  final List<Target> targets;

  /**
   * Points in an obstacle, which a vehicle in the air skips: its pilot has no time to mend the job.
   */
  final List<Integer> closed = new ArrayList<>();

  final Airspace airspace;
  final PointNetwork network;
  final Problem problem;
  final List<String> warnings = new ArrayList<>();

  /** For each site, the indices of its points. */
  final List<List<Integer>> pointsOfSite;

  private final LocalPlane plane;

  final @Nullable Budget budget;

  /** Of each site. Null unless the request has a value map, and it was read. */
  final @Nullable IntToDoubleFunction mapped;

  /** Without rasters, a value map is not read. */
  PointsJob(JobRequest request, PointsArea area, @Nullable RasterSource rasters) {
    targets = Target.readAll(area);
    plane = plane(area.crs());
    List<Coordinate> points =
        targets.stream().map(target -> plane.toPlane(target.place())).toList();
    Geometry obstacles = obstacles(area);
    Geometry ground =
        obstacles.getFactory().createMultiPointFromCoords(points.toArray(Coordinate[]::new));
    airspace =
        new Airspace(
            FlightSetup.read(request, plane),
            new AirspaceRules(
                ground,
                false,
                obstacles,
                AirspaceRules.keepIn(area.keepIn(), plane),
                area.clearanceMeters(),
                0,
                0));

    Map<Target, List<Integer>> same = new LinkedHashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      if (targets.get(i).done()) {
        continue;
      }
      if (request.start() != null
          && !airspace.workSpace().contains(points.get(i).x, points.get(i).y)) {
        closed.add(i);
      } else {
        same.computeIfAbsent(targets.get(i), target -> new ArrayList<>()).add(i);
      }
    }
    if (same.isEmpty()) {
      throw refusal(
          closed.get(0),
          "point-in-obstacle",
          "lies in an obstacle, as all points do that are left.",
          "Fly home.");
    }
    if (!closed.isEmpty()) {
      warnings.add(
          closed.size()
              + " of the points lie in an obstacle or its clearance, and are skipped. coverage.uncovered shows which.");
    }
    pointsOfSite = List.copyOf(same.values());
    List<PointNetwork.Site> sites = new ArrayList<>();
    for (List<Integer> indices : pointsOfSite) {
      int index = indices.get(0);
      Coordinate point = flyable(index, points.get(index), obstacles, area.clearanceMeters());
      double north = plane.northDegreesAt(point);
      sites.add(
          new PointNetwork.Site(
              point.x,
              point.y,
              targets.get(index).bearings().stream()
                  .map(bearing -> Angles.fromBearing(bearing + north))
                  .toList()));
    }
    network = new PointNetwork(sites, airspace.workSpace(), airspace.setup().prices().linear());
    budget = Budget.read(request, airspace.setup());
    ValueMap map =
        rasters == null
            ? null
            : ValueMaps.read(request, plane, ground::getEnvelopeInternal, rasters);
    IntFunction<SitePenalties.Mapped> ofPoint =
        map == null
            ? null
            : point ->
                new SitePenalties.Mapped(map.at(points.get(point)), map.at(points.get(point)));
    mapped =
        ofPoint == null
            ? null
            : site ->
                pointsOfSite.get(site).stream()
                    .mapToDouble(point -> ofPoint.apply(point).value())
                    .sum();
    problem =
        new Problem(
            network, penalties(request, ofPoint), Solving.singleTour(request) || budget != null);
  }

  /** One required point, flown to from home. The solver's cycles need two. */
  boolean isSingleVisit() {
    return network.siteCount() == 1 && problem.isRequired(0) && !airspace.setup().homes().isEmpty();
  }

  /** Refuses points that no flight can reach. */
  void checkReach() {
    FreeSpace free = airspace.workSpace();
    Set<Integer> homeParts = new HashSet<>();
    airspace.setup().homes().forEach(home -> homeParts.add(free.partAt(home.x, home.y)));
    List<Integer> wanted =
        IntStream.range(0, network.siteCount()).filter(problem::isWanted).boxed().toList();
    List<Integer> cutOff =
        wanted.stream()
            .filter(site -> !homeParts.contains(free.partAt(point(site).x, point(site).y)))
            .toList();
    // Where a home reaches no point at all, it is the home that is walled in.
    if (!cutOff.isEmpty() && cutOff.size() < wanted.size()) {
      throw walledIn(cutOff.get(0), "home");
    }
    Sorties.checkRange(
        airspace,
        wanted.stream()
            .filter(site -> problem.isRequired(site) || !cutOff.isEmpty())
            .map(this::point)
            .toList());
    try {
      if (!isSingleVisit()) {
        UnreachableSiteException.throwIfAny(problem);
      }
    } catch (UnreachableSiteException unreachable) {
      if (network.siteCount() == 1) {
        throw Refusal.impossible(
                "too-few-points",
                "A flight needs two different points.",
                "Add a point, or give a home to fly from.")
            .in("area.points");
      }
      int other = unreachable.otherSite();
      throw other < 0
          ? isolated(unreachable.site())
          : walledIn(unreachable.site(), Target.path(firstPoint(other)));
    }
  }

  Geometry requiredPoints() {
    return Shapes.FACTORY.createMultiPointFromCoords(
        IntStream.range(0, network.siteCount())
            .filter(problem::isRequired)
            .mapToObj(this::point)
            .toArray(Coordinate[]::new));
  }

  int firstPoint(int site) {
    return pointsOfSite.get(site).get(0);
  }

  /** Finds the site that a covering leg crosses. */
  Sites crossed() {
    Map<Integer, Integer> siteOfPoint = new HashMap<>();
    for (int site = 0; site < pointsOfSite.size(); site++) {
      siteOfPoint.put(firstPoint(site), site);
    }
    return (from, to) -> {
      Integer site = from.crossing() == null ? null : siteOfPoint.get(from.crossing().point());
      return site == null || from.point().distance(point(site)) > ON_POINT_METERS
          ? new int[0]
          : new int[] {site};
    };
  }

  /** To the nearest other site. */
  double apartMeters(int site) {
    return IntStream.range(0, network.siteCount())
        .filter(other -> other != site)
        .mapToDouble(other -> network.separation(site, other))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  Coordinate point(int site) {
    return network.exit(2 * network.firstStrip(site)).point();
  }

  /**
   * A point in the open is alone only because the others are walled in, so one of those is named.
   */
  private Refusal isolated(int site) {
    IntToDoubleFunction room =
        other ->
            airspace
                .workSpace()
                .parts()
                .get(airspace.workSpace().partAt(point(other).x, point(other).y))
                .getEnvelopeInternal()
                .getArea();
    int named =
        IntStream.range(0, network.siteCount())
            .filter(
                other ->
                    problem.isRequired(other)
                        && room.applyAsDouble(other) < room.applyAsDouble(site))
            .findFirst()
            .orElse(site);
    return walledIn(named, named == site ? "every other point" : Target.path(firstPoint(site)));
  }

  private Refusal walledIn(int site, String from) {
    return refusal(
        firstPoint(site),
        "point-walled-in",
        "is walled off from " + from + " by obstacles.",
        "Leave a gap between the obstacles, lower area.clearanceMeters, or remove the point.");
  }

  private Refusal refusal(int index, String code, String fault, String remedy) {
    Coordinate place = targets.get(index).place();
    return Refusal.impossible(code, Target.path(index) + " " + fault, remedy)
        .in(Target.path(index))
        .at(place.x, place.y);
  }

  private LocalPlane plane(@Nullable Crs crs) {
    for (int i = 0; i < targets.size(); i++) {
      LocalPlane.check(crs, targets.get(i).place(), Target.path(i) + ".at");
    }
    return LocalPlane.around(crs, targets.stream().map(Target::place).toList(), "area.points");
  }

  private Geometry obstacles(PointsArea area) {
    String path = "area.obstacles";
    List<Polygon> polygons =
        area.obstacles() == null ? List.of() : GeoJson.polygons(area.obstacles(), path);
    Require.atMost(
        polygons.stream().mapToLong(Polygon::getNumPoints).sum(),
        Limits.VERTICES,
        "vertices",
        path);
    return PlanePolygons.forbiddenBy(polygons, plane, path);
  }

  /** A point that keeps its clearance may still lie in the margin around it, and is moved out. */
  private Coordinate flyable(
      int index, Coordinate point, Geometry obstacles, @Nullable Double clearance) {
    if (airspace.workSpace().contains(point.x, point.y)) {
      return point;
    }
    Geometry place = obstacles.getFactory().createPoint(point);
    Geometry keepIn = airspace.rules().keepIn();
    if (keepIn != null && !keepIn.contains(place)) {
      throw refusal(
          index,
          "point-outside-keep-in",
          "lies outside area.keepIn.",
          "Move or remove the point, or widen area.keepIn.");
    }
    double margin = plane.marginMeters();
    double wanted = Objects.requireNonNullElse(clearance, 0.0);
    Coordinate moved = airspace.workSpace().nearest(point);
    boolean inside = obstacles.intersects(place);
    if ((!obstacles.isEmpty() && obstacles.distance(place) < wanted - margin)
        || moved.distance(point) > 4 * margin + (inside ? 0 : 0.1 * wanted)) {
      throw refusal(
          index,
          "point-in-obstacle",
          inside ? "lies inside an obstacle." : "lies within the clearance of an obstacle.",
          inside
              ? "Move or remove the point or the obstacle."
              : "Move the point, or lower area.clearanceMeters.");
    }
    if (moved.distance(point) > UNNOTICED_METERS) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s is passed %.1f m aside, to keep clear of an obstacle.",
              Target.path(index),
              moved.distance(point)));
    }
    return moved;
  }

  private double[] penalties(JobRequest request, @Nullable IntFunction<SitePenalties.Mapped> map) {
    Map<Coordinate, IntArrayList> byPlace = new HashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      byPlace.computeIfAbsent(targets.get(i).place(), place -> new IntArrayList()).add(i);
    }
    double[] ofPoint =
        SitePenalties.of(
            request,
            targets.size(),
            "point",
            at ->
                at.size() == 2
                    ? byPlace
                        .getOrDefault(Target.place(at, "coverage"), new IntArrayList())
                        .toArray()
                    : new int[0],
            1,
            map);
    return pointsOfSite.stream()
        .mapToDouble(points -> points.stream().mapToDouble(i -> ofPoint[i]).sum())
        .toArray();
  }
}
