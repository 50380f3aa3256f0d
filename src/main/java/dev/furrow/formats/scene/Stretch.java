package dev.furrow.formats.scene;

import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import java.util.ArrayList;
import java.util.List;

/** Consecutive legs of a tour that all cover, or are all transit. */
record Stretch(boolean covering, List<Waypoint> waypoints) {
  static List<Stretch> of(Tour tour) {
    List<Waypoint> waypoints = tour.waypoints();
    List<Stretch> stretches = new ArrayList<>();
    int start = 0;
    for (int end = 1; end < waypoints.size(); end++) {
      boolean covering = covers(waypoints.get(start));
      if (end == waypoints.size() - 1 || covers(waypoints.get(end)) != covering) {
        stretches.add(new Stretch(covering, waypoints.subList(start, end + 1)));
        start = end;
      }
    }
    return stretches;
  }

  /** A plain grid has no sensor to switch: all its legs cover. */
  private static boolean covers(Waypoint waypoint) {
    return waypoint.covering() == null || waypoint.covering();
  }
}
