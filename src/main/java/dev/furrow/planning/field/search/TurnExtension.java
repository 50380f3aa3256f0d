package dev.furrow.planning.field.search;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Motion;
import dev.furrow.geometry.Line;
import dev.furrow.planning.field.model.Route;
import dev.furrow.planning.field.model.Route.Node;
import dev.furrow.planning.field.model.Swath;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;

/**
 * Moves each U-turn outwards by what the vehicle cuts off it. A copter rounds both corners of a
 * short link, so its sensor would stop short of the ground that the link is meant to cover. No
 * ground is laid open.
 */
final class TurnExtension {
  /** A longer link is flown on its line for most of its length. */
  private static final double LINK_SWATHS = 2.5;

  /** Below this sine, a line is too near to parallel with its link to be extended. */
  private static final double SHALLOW = 0.5;

  private TurnExtension() {}

  static void apply(Route route) {
    Motion motion = route.space.motion;
    if (motion == null || motion.cutMeters() == 0) {
      return;
    }
    List<Swath> links =
        route.corners().stream()
            .map(corner -> corner.swath)
            .filter(swath -> !swath.blind && swath.length() < LINK_SWATHS * route.space.width)
            .toList();
    for (Swath link : links) {
      Node start = Objects.requireNonNull(link.start);
      if (route.cover.contains(link) && !start.previous.equals(start.next)) {
        extend(route, motion, start);
      }
    }
  }

  private static void extend(Route route, Motion motion, Node start) {
    Line in = start.previous.line();
    Line link = start.line();
    Line out = start.next.line();
    double side = Math.signum(in.sineTo(link));
    if (side * in.sineTo(link) < SHALLOW || side * link.sineTo(out) < SHALLOW) {
      return;
    }
    double meters = (cut(motion, start) + cut(motion, start.next)) / 2;
    if (meters == 0) {
      return;
    }
    Line moved = link.shiftedLeft(-side * meters);
    Route.Change change =
        route.measure(
            start.previous,
            start.next.next,
            moved.segment(moved.meets(in), moved.meets(out)),
            Double.POSITIVE_INFINITY);
    if (change != null && change.opens <= 1e-9 && change.isFlyable()) {
      change.make();
    }
  }

  /** How far from a corner the track passes. */
  private static double cut(Motion motion, Node at) {
    if (!motion.passes(corner(at.previous), corner(at), corner(at.next))) {
      return 0;
    }
    List<Coordinate> track = motion.track(corner(at.previous), corner(at), corner(at.next));
    return track.get(track.size() / 2).distance(corner(at).point());
  }

  private static Corner corner(Node node) {
    return new Corner(node.x, node.y, true);
  }
}
