package dev.furrow.airspace;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Drone;
import dev.furrow.flight.FlightSetup;
import dev.furrow.flight.Motion;
import dev.furrow.flight.Path;
import dev.furrow.geometry.Buffers;
import dev.furrow.geometry.Line;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * Turns routes that hug obstacles into ones that an autopilot flies well.
 *
 * <p>Close bends of a transit become one corner. Where the track would cut into the clearance or
 * leave the keep-in fence, a transit's corner moves outwards, and any other becomes a stop.
 * Covering legs never move. Thread-safe.
 */
public final class Cornering {
  /** On the globe, an autopilot all but halts on a shorter leg. */
  public static final double SHORT_LEG_METERS = 2.2;

  private static final double SHORT_LEG_DETOUR_METERS = 20;

  /** How far a corner is moved out, in the vehicle's widest cuts. */
  private static final double[] PUSHES = {0.3, 0.6, 1.05};

  /** How far the chords by which a track is drawn may lie off it, in the widest cuts. */
  private static final double CHORD_CUTS = 0.002;

  private final FlightSetup setup;
  private final FreeSpace open;
  private final FreeSpace work;
  private final double clearanceMeters;
  private final double shortMeters;
  private final PreparedGeometry obstacles;
  private final PreparedGeometry tightSpots;
  private final @Nullable IndexedFacetDistance nearObstacles;
  private final @Nullable PreparedGeometry keepInBorder;

  Cornering(
      FlightSetup setup,
      AirspaceRules rules,
      double clearanceMeters,
      Geometry tightSpots,
      FreeSpace open,
      FreeSpace work) {
    this.setup = setup;
    this.open = open;
    this.work = work;
    this.clearanceMeters = clearanceMeters + setup.plane().marginMeters() / 2;
    this.tightSpots = PreparedGeometryFactory.prepare(tightSpots);
    shortMeters = setup.plane().isOnGlobe() ? SHORT_LEG_METERS : 0;
    obstacles = PreparedGeometryFactory.prepare(rules.obstacles());
    nearObstacles =
        rules.obstacles().isEmpty() ? null : new IndexedFacetDistance(rules.obstacles());
    Geometry fence = rules.keepIn();
    keepInBorder =
        fence == null
            ? null
            : PreparedGeometryFactory.prepare(
                Buffers.shrink(fence, setup.plane().marginMeters() / 2).getBoundary());
  }

  /** A path with its transits eased, and the stops that a drone needs. Its first corner stays. */
  public Path flyable(Path path, Drone drone) {
    List<Corner> corners = new ArrayList<>(merged(path).corners());
    if (path.isClosed()) {
      corners.add(corners.get(0));
    }
    boolean hasMoved = false;
    for (int i = 1; i + 1 < corners.size(); i++) {
      Corner at = corners.get(i);
      if (!holds(drone.motion(), corners.get(i - 1), at, corners.get(i + 1))) {
        corners.set(i, pushedOrStopped(drone.motion(), corners.get(i - 1), at, corners.get(i + 1)));
        hasMoved |= !corners.get(i).stop();
      }
    }
    // A corner that has moved changes the track at the one before it.
    return hasMoved ? withStops(path.along(corners), drone) : path.along(corners);
  }

  /** The same corners, with a stop at each that the drone must not cut. */
  public Path withStops(Path path, Drone drone) {
    List<Corner> corners = new ArrayList<>(path.corners());
    for (int i = 1; i < path.legCount(); i++) {
      if (!holds(drone.motion(), path.corner(i - 1), path.corner(i), path.corner(i + 1))) {
        corners.set(i, path.corner(i).withStop());
      }
    }
    return path.along(corners);
  }

  /** The path with fewer corners in its transits, where that is cheaper or removes a short leg. */
  public Path merged(Path path) {
    if (path.legCount() < 2) {
      return path;
    }
    List<Corner> corners = new ArrayList<>(path.corners());
    if (path.isClosed()) {
      corners.add(corners.get(0));
    }
    for (int before = Integer.MAX_VALUE; corners.size() < before; ) {
      before = corners.size();
      // Each pass steps over the corner that it has made, so that an arc is merged evenly.
      for (int i = 1; i + 1 < corners.size(); i++) {
        if (isTransit(corners, i) && !merge(corners, i)) {
          drop(corners, i);
        }
      }
    }
    return path.along(corners);
  }

  private static boolean isTransit(List<Corner> corners, int i) {
    return !corners.get(i - 1).covering() && !corners.get(i).covering();
  }

  /** Puts one corner where the legs before and after two would meet. */
  private boolean merge(List<Corner> corners, int i) {
    if (i + 2 >= corners.size() || !isTransit(corners, i + 1)) {
      return false;
    }
    Corner from = corners.get(i - 1);
    Corner first = corners.get(i);
    Corner second = corners.get(i + 1);
    Corner to = corners.get(i + 2);
    Line in = Line.through(from.x(), from.y(), first.x(), first.y());
    Line out = Line.through(second.x(), second.y(), to.x(), to.y());
    if (in.isParallelTo(out) || first.z() != second.z()) {
      return false;
    }
    double along = in.meets(out);
    Corner meeting = first.movedTo(in.x(along), in.y(along), first.z());
    return meeting.metersTo(first) < 2 * first.metersTo(second)
        && replace(corners, i, 2, List.of(from, meeting, to));
  }

  private void drop(List<Corner> corners, int i) {
    Corner from = corners.get(i - 1);
    Corner to = corners.get(i + 1);
    boolean isLevel = from.z() == corners.get(i).z() && from.z() == to.z();
    if (isLevel && !from.isAt(to) && shortLegs(corners.subList(i - 1, i + 2)) > 0) {
      replace(corners, i, 1, List.of(from, to));
    }
  }

  /** Replaces some corners by a stretch that includes their two neighbours, if that is better. */
  private boolean replace(List<Corner> corners, int first, int count, List<Corner> stretch) {
    List<Corner> old = corners.subList(first - 1, first + count + 1);
    // Being rid of a short leg is worth a small detour, and no more.
    double worth =
        shortLegs(stretch) < shortLegs(old) ? setup.prices().leg(SHORT_LEG_DETOUR_METERS, 0, 0) : 0;
    boolean isBetter =
        setup.prices().along(stretch) < setup.prices().along(old) * (1 - 1e-9) + worth;
    if (!isBetter || !isClear(stretch, old)) {
      return false;
    }
    old.clear();
    old.addAll(stretch);
    return true;
  }

  private int shortLegs(List<Corner> corners) {
    int count = 0;
    for (int i = 1; i < corners.size(); i++) {
      count += corners.get(i - 1).metersTo(corners.get(i)) < shortMeters ? 1 : 0;
    }
    return count;
  }

  /** Whether new legs may be flown in place of old ones: over the field, if those were. */
  private boolean isClear(List<Corner> stretch, List<Corner> old) {
    return staysIn(staysIn(work, old) ? work : open, stretch);
  }

  private static boolean staysIn(FreeSpace space, List<Corner> corners) {
    for (int i = 1; i < corners.size(); i++) {
      Corner from = corners.get(i - 1);
      if (!space.isClear(from.x(), from.y(), corners.get(i).x(), corners.get(i).y())) {
        return false;
      }
    }
    return space.contains(corners.get(0).x(), corners.get(0).y());
  }

  private Corner pushedOrStopped(Motion motion, Corner before, Corner at, Corner after) {
    Vector2D outwards =
        new Vector2D(before.point(), at.point())
            .normalize()
            .add(new Vector2D(after.point(), at.point()).normalize())
            .normalize();
    boolean mayMove =
        !before.covering() && !at.covering() && before.z() == at.z() && at.z() == after.z();
    List<Corner> stopped = List.of(before, at.withStop(), after);
    for (int i = 0; mayMove && i < PUSHES.length; i++) {
      Coordinate place = outwards.multiply(PUSHES[i] * motion.cutMeters()).translate(at.point());
      List<Corner> pushed = List.of(before, at.movedTo(place.x, place.y, at.z()), after);
      if (setup.prices().along(pushed) < setup.prices().along(stopped)
          && isClear(pushed, stopped)
          && holds(motion, before, pushed.get(1), after)) {
        return pushed.get(1);
      }
    }
    return at.withStop();
  }

  /** Whether all that lies between a corner and the track past it may be flown. */
  private boolean holds(Motion motion, Corner before, Corner at, Corner after) {
    if (at.stop()) {
      return true;
    }
    if (!motion.passes(before, at, after)) {
      return false;
    }
    if (nearObstacles == null && keepInBorder == null) {
      return true;
    }
    List<Coordinate> track = motion.track(before, at, after);
    List<Coordinate> ring = new ArrayList<>(track);
    ring.addAll(List.of(at.point(), track.get(0)));
    Geometry cut = Shapes.FACTORY.createPolygon(ring.toArray(Coordinate[]::new));
    Geometry line = Shapes.FACTORY.createLineString(track.toArray(Coordinate[]::new));
    return (keepInBorder == null || !keepInBorder.intersects(cut))
        && (nearObstacles == null
            || !(obstacles.intersects(cut)
                || tightSpots.intersects(line)
                || nearObstacles.isWithinDistance(
                    line, clearanceMeters + CHORD_CUTS * motion.cutMeters())));
  }
}
