package dev.furrow.airspace;

import dev.furrow.flight.Pose;
import dev.furrow.geometry.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Where arcs of one radius fit into a free space, and the corners by which an autopilot flies them.
 * All between the corners and their arc is clear too, so a tighter turn is as safe. Thread-safe.
 */
final class TurnRoom {
  /**
   * An arc is split into corners of at most the first angle or, where those stick out too far, the
   * second.
   */
  private static final double[] CORNER_RADIANS = {Math.PI / 2, Math.PI / 6};

  /** The finer corners of a circle lie within so many radii of its centre. */
  private static final double CIRCLE_RADII = 1.04;

  /** An arc is tested by chords, which lie less than a hundredth of the radius inside it. */
  private static final double CHORD_RADIANS = Math.PI / 12;

  private static final double STEP_RADII = 0.125;
  private static final double FARTHEST_TURN_RADII = 40;

  /** A swerve is up to so many arcs of this angle, and then a straight of up to so many radii. */
  private static final int SWERVE_ARCS = 3;

  private static final double SWERVE_RADIANS = Math.PI / 6;
  private static final double SWERVE_RADII = 5;

  private final FreeSpace space;
  private final double radius;

  /** A point of each obstacle, to find those that lie wholly between a corner and its arc. */
  private final STRtree islands = new STRtree();

  TurnRoom(FreeSpace space, double radius) {
    this.space = space;
    this.radius = radius;

    for (Polygon part : space.parts()) {
      for (int i = 0; i < part.getNumInteriorRing(); i++) {
        Coordinate point = part.getInteriorRingN(i).getCoordinate();
        islands.insert(new Envelope(point), point);
      }
    }
    islands.build();
  }

  /** Whether a whole circle fits on either side, from which any heading can be taken. */
  private boolean canCircle(Pose pose) {
    return space.holdsCircle(pose.beside(radius), CIRCLE_RADII * radius)
        || space.holdsCircle(pose.beside(-radius), CIRCLE_RADII * radius);
  }

  /**
   * Poses that lead from one to where any heading can be taken: straight on, or else by a swerve
   * before the wall ahead. Empty if neither does.
   */
  List<Pose> turningPlaces(Pose from) {
    List<Pose> ahead = new ArrayList<>();
    for (double meters = toFirstStep(from, 1);
        meters <= FARTHEST_TURN_RADII * radius;
        meters += STEP_RADII * radius) {
      Pose place = from.ahead(meters);
      if (!isClear(ahead.isEmpty() ? from : ahead.get(ahead.size() - 1), place)) {
        break;
      }
      if (canCircle(place)) {
        return List.of(place, place.ahead(radius), place.ahead(2 * radius));
      }
      ahead.add(place);
    }
    List<Pose> swerve = List.of();
    for (int i = ahead.size() - 1; i >= 0 && swerve.isEmpty(); i--) {
      swerve = swerve(ahead.get(i));
    }
    return swerve;
  }

  /**
   * How far behind a pose, at most by a limit, the last suitable one lies that can circle or
   * swerve.
   */
  double metersSinceTurningPlace(Pose from, double mostMeters, Predicate<Pose> isSuitable) {
    for (double meters = toFirstStep(from, -1);
        meters < mostMeters;
        meters += STEP_RADII * radius) {
      Pose place = from.ahead(-meters);
      if (isSuitable.test(place) && isTurningPlace(place)) {
        return meters;
      }
    }
    return mostMeters;
  }

  boolean isTurningPlace(Pose place) {
    return canCircle(place) || !swerve(place).isEmpty();
  }

  /** As far ahead as a turn is sought, whatever stands in the way. */
  Stream<Pose> stepsAhead(Pose from) {
    return DoubleStream.iterate(
            toFirstStep(from, 1),
            meters -> meters <= FARTHEST_TURN_RADII * radius,
            meters -> meters + STEP_RADII * radius)
        .mapToObj(from::ahead);
  }

  /** The steps lie at fixed places of the line, so that every search along it finds the same. */
  private double toFirstStep(Pose from, int sense) {
    double step = STEP_RADII * radius;
    double along = sense * Line.atAngle(from.heading()).along(from.x(), from.y());
    return Math.ceil(along / step - 1e-6) * step - along;
  }

  /** The pose itself, the end of an arc from it, and a place to circle soon after that; or none. */
  private List<Pose> swerve(Pose from) {
    for (double turn : new double[] {SWERVE_RADIANS, -SWERVE_RADIANS}) {
      Pose turned = from;
      for (int arcs = 0; arcs < SWERVE_ARCS && addArc(turned, turn, new ArrayList<>()); arcs++) {
        turned = turned.turned(turn, radius);
        for (double radii = 0.5;
            radii <= SWERVE_RADII && isClear(turned, turned.ahead(radii * radius));
            radii += 0.5) {
          Pose place = turned.ahead(radii * radius);
          if (canCircle(place)) {
            return List.of(from, turned, place);
          }
        }
      }
    }
    return List.of();
  }

  /** Whatever stands in their way, the shortest first. */
  List<DubinsPath> paths(Pose from, Pose to) {
    return DubinsPath.between(from, to, radius);
  }

  DubinsPath shortest(Pose from, Pose to) {
    return paths(from, to).get(0);
  }

  /** The corners of a path, without its two ends, if it is clear. */
  @Nullable List<Coordinate> corners(Pose from, DubinsPath path) {
    Pose turned = from.turned(path.first(), radius);
    Pose onward = turned.ahead(path.straightMeters());
    List<Coordinate> corners = new ArrayList<>();
    boolean isClear =
        isClear(turned, onward)
            && addArc(from, path.first(), corners)
            && addArc(onward, path.middle(), corners)
            && addArc(onward.turned(path.middle(), radius), path.last(), corners);
    return isClear ? corners : null;
  }

  private boolean addArc(Pose from, double turn, List<Coordinate> corners) {
    for (double most : CORNER_RADIANS) {
      int count = (int) Math.ceil(Math.abs(turn) / most * (1 - 1e-9));
      int before = corners.size();
      for (int i = 0; i < count; i++) {
        Pose start = from.turned(turn * i / count, radius);
        Pose corner = start.ahead(radius * Math.tan(Math.abs(turn) / count / 2));
        if (!isClear(start, corner, turn / count)) {
          break;
        }
        corners.add(corner.point());
      }
      if (corners.size() == before + count) {
        return true;
      }
      corners.subList(before, corners.size()).clear();
    }
    return false;
  }

  private boolean isClear(Pose start, Pose corner, double turn) {
    Pose end = start.turned(turn, radius);
    if (!isClear(start, corner) || !isClear(corner, end)) {
      return false;
    }
    int chords = 1 + (int) (Math.abs(turn) / CHORD_RADIANS);
    Pose last = start;
    for (int i = 1; i <= chords; i++) {
      Pose next = start.turned(turn * i / chords, radius);
      if (!isClear(last, next)) {
        return false;
      }
      last = next;
    }
    Envelope box = new Envelope(start.point(), end.point());
    box.expandToInclude(corner.point());
    Coordinate centre = start.beside(Math.copySign(radius, turn));
    for (Object island : islands.query(box)) {
      if (island instanceof Coordinate point
          && point.distance(centre) > radius * Math.cos(CHORD_RADIANS / 2)
          && Triangle.intersects(start.point(), corner.point(), end.point(), point)) {
        return false;
      }
    }
    return true;
  }

  boolean isClear(Pose from, Pose to) {
    return space.isClear(from.x(), from.y(), to.x(), to.y());
  }
}
