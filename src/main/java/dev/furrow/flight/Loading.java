package dev.furrow.flight;

import java.util.ArrayList;
import java.util.List;

/**
 * What a target's missions ask of a sortie: room for their items, and stops that the route itself
 * does not need.
 *
 * @param triggerMeters how far apart photos lie on covering legs; 0 if only points get one
 * @param spareItems so many of the target's are kept back
 */
public record Loading(
    MissionTarget target, double triggerMeters, boolean hasWings, int spareItems) {
  /** Take-off, speed, gimbal or sprayer, the waypoint over home, and the return. */
  private static final int MAVLINK_FRAME_ITEMS = 5;

  /** The most that two circuits add to those. */
  private static final int CIRCUIT_ITEMS = 5;

  /** Keeps the rounding of waypoints from making a leg too long after all. */
  private static final double LEG_SHARE = 0.9999;

  Loading keeping(int items) {
    return new Loading(target, triggerMeters, hasWings, items);
  }

  List<Resource> resources() {
    Resource items = new Resource(new Items(this), target.maxItems() - frameItems() - spareItems);
    return target.format() == MissionTarget.Format.LITCHI
        ? List.of(
            items, new Resource(new Prices(1, 0), LEG_SHARE * MissionTarget.LITCHI_MISSION_METERS))
        : List.of(items);
  }

  /** Of a whole mission. */
  public int items(Path route) {
    return frameItems() + (int) Math.round(new Items(this).flight(route));
  }

  /** ArduPilot also stores its home as an item. */
  private int frameItems() {
    return !target.isMavlink()
        ? 1
        : MAVLINK_FRAME_ITEMS
            + (hasWings ? CIRCUIT_ITEMS : 0)
            + (target.autopilot() == Autopilot.ARDUPILOT ? 1 : 0);
  }

  /** The route with the stops that divide its legs. */
  public Path loadable(Path route) {
    List<Corner> corners = new ArrayList<>();
    for (int leg = 0; leg < route.legCount(); leg++) {
      Corner from = route.corner(leg);
      int legs = legsFor(from, route.corner(leg + 1));
      corners.add(from);
      for (int i = 1; i < legs; i++) {
        corners.add(from.towards(route.corner(leg + 1), (double) i / legs).withStop());
      }
    }
    corners.add(route.corner(route.legCount()));
    return route.along(corners);
  }

  /** A measure of routes as they will be once they are {@link #loadable}. */
  Measure applied(Measure measure) {
    return target.stopsForPhotos() || target.format() == MissionTarget.Format.LITCHI
        ? new Divided(this, measure)
        : measure;
  }

  private int legsFor(Corner from, Corner to) {
    double longest =
        target.stopsForPhotos() && from.covering() && triggerMeters > 0
            ? triggerMeters
            : target.format() == MissionTarget.Format.LITCHI
                ? MissionTarget.LITCHI_LEG_METERS
                : Double.POSITIVE_INFINITY;
    // A leg that was divided before, and then rounded, stays as it is.
    double meters = from.metersTo(to);
    return meters <= longest * (1 + LEG_SHARE) / 2
        ? 1
        : (int) Math.ceil(meters / (LEG_SHARE * longest));
  }

  private record Items(Loading loading) implements Measure {
    @Override
    public double leg(Corner from, Corner to) {
      int forPhoto = loading.target.autopilot() == Autopilot.ARDUPILOT ? 2 : 1;
      return loading.legsFor(from, to)
          + (from.crossing() != null && loading.target.isMavlink() ? forPhoto : 0);
    }

    @Override
    public double corner(Corner before, Corner at, Corner after) {
      return before.covering() == at.covering() ? 0 : switchItems();
    }

    @Override
    public double rest(Corner before, Corner at, Corner after) {
      return switchItems() * ((before.covering() ? 1 : 0) + (at.covering() ? 1 : 0));
    }

    private int switchItems() {
      int withGate = loading.hasWings && loading.target.autopilot() == Autopilot.PX4 ? 2 : 1;
      return loading.target.isMavlink() && loading.triggerMeters > 0 ? withGate : 0;
    }
  }

  private record Divided(Loading loading, Measure whole) implements Measure {
    @Override
    public double leg(Corner from, Corner to) {
      int legs = loading.legsFor(from, to);
      Corner first = from.towards(to, 1.0 / legs).withStop();
      return legs * whole.leg(from, first)
          + (legs - 1) * whole.corner(from, first, from.towards(to, 2.0 / legs));
    }

    @Override
    public double corner(Corner before, Corner at, Corner after) {
      return whole.corner(lastStop(before, at), at, firstStop(at, after));
    }

    @Override
    public double rest(Corner before, Corner at, Corner after) {
      return whole.rest(lastStop(before, at), at, firstStop(at, after));
    }

    private Corner lastStop(Corner from, Corner to) {
      return from.towards(to, 1 - 1.0 / loading.legsFor(from, to));
    }

    private Corner firstStop(Corner from, Corner to) {
      return from.towards(to, 1.0 / loading.legsFor(from, to));
    }
  }
}
