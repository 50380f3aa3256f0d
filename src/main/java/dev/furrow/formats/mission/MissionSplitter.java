package dev.furrow.formats.mission;

import dev.furrow.contract.GridArea;
import dev.furrow.contract.PlanResult;
import dev.furrow.contract.PointsArea;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Tour;
import dev.furrow.contract.Waypoint;
import dev.furrow.formats.mission.Mission.Stop;
import dev.furrow.formats.scene.Scene;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Cuts a tour into missions that each fit the target.
 *
 * <p>Every part starts and ends where the tour does, and every covering leg is in exactly one part.
 * The way out and the way back follow the tour's own waypoints, and skip some only where {@link
 * Shortcuts} finds the straight line safe. So a part is a subsequence of the tour: it stays out of
 * no-fly areas, and is neither longer nor turns more than the tour, which keeps it within
 * endurance.
 */
public final class MissionSplitter {
  /** MAVLink and WPML both count items in 16 bits. */
  private static final int MOST_ITEMS = 65_535;

  private final Mission whole;
  private final int[] towardsStart;
  private final int[] towardsEnd;

  private MissionSplitter(Mission whole, Shortcuts shortcuts) {
    this.whole = whole;
    this.towardsStart = shortcuts.nextTowards(0);
    this.towardsEnd = shortcuts.nextTowards(whole.stops().size() - 1);
  }

  public static List<Mission> split(
      Scene scene, int tour, MissionWriter writer, @Nullable Integer maxItems) {
    int limit = maxItems == null ? writer.defaultItemLimit() : maxItems;
    if (limit < 1 || limit > MOST_ITEMS) {
      throw Refusal.impossible(
              "invalid-option",
              "No target holds " + limit + " items.",
              "Set maxItems between 1 and " + MOST_ITEMS + ", or leave it out.")
          .in("maxItems");
    }
    Mission whole = mission(scene, scene.tour(tour));
    return writer.fits(whole, limit)
        ? List.of(whole)
        : new MissionSplitter(whole, new Shortcuts(scene, scene.tour(tour).waypoints()))
            .parts(writer, limit);
  }

  private static Mission mission(Scene scene, Tour tour) {
    scene.requireGlobe();
    List<Stop> stops = new ArrayList<>();
    for (Waypoint waypoint : tour.waypoints()) {
      Coordinate place = scene.place(waypoint);
      boolean last = stops.size() == tour.waypoints().size() - 1;
      stops.add(
          new Stop(
              place.y,
              place.x,
              Objects.requireNonNull(waypoint.altitudeMeters()),
              !last && Boolean.TRUE.equals(waypoint.covering()),
              !last && waypoint.point() != null));
    }
    return new Mission(
        stops, Objects.requireNonNull(tour.speedMetersPerSecond()), triggerDistanceMeters(scene));
  }

  /** Without a camera, shots are as far apart as the lines. Points get one photo each instead. */
  private static double triggerDistanceMeters(Scene scene) {
    if (scene.request().area() instanceof PointsArea) {
      return 0;
    }
    PlanResult.Survey survey = scene.result().survey();
    Double cell =
        scene.request().area() instanceof GridArea grid && grid.georeference() != null
            ? grid.georeference().cellSizeMeters()
            : null;
    Stream<@Nullable Double> choices =
        survey == null
            ? Stream.of(cell)
            : Stream.of(survey.triggerDistanceMeters(), survey.swathWidthMeters(), cell);
    return choices.filter(Objects::nonNull).findFirst().orElse(0.0);
  }

  private List<Mission> parts(MissionWriter writer, int limit) {
    List<Stop> stops = whole.stops();
    List<Mission> parts = new ArrayList<>();
    int first = nextWork(0);
    while (first < stops.size()) {
      int shortest = stops.get(first).covering() ? first + 1 : first;
      if (!writer.fits(part(first, shortest), limit)) {
        throw Refusal.impossible(
                "mission-too-large",
                "The flight does not fit the target's limit of "
                    + limit
                    + " items, and cannot be split: a safe way"
                    + " to this place and back is already too much for one mission.",
                "Raise maxItems if the drone holds more, move home closer, or plan a smaller area.")
            .in("maxItems")
            .at(stops.get(first).lon(), stops.get(first).lat());
      }
      int last = shortest;
      for (int stride = Integer.highestOneBit(limit); stride > 0; stride /= 2) {
        if (last + stride < stops.size() && writer.fits(part(first, last + stride), limit)) {
          last += stride;
        }
      }
      parts.add(part(first, last));
      first = stops.get(last).covering() ? last : nextWork(last + 1);
    }
    return parts;
  }

  private int nextWork(int from) {
    int stop = from;
    while (stop < whole.stops().size()
        && !whole.stops().get(stop).covering()
        && !whole.stops().get(stop).photo()) {
      stop++;
    }
    return stop;
  }

  /** Works from one stop to the other, and comes and goes with the sensor off. */
  private Mission part(int first, int last) {
    List<Stop> stops = new ArrayList<>(way(first, towardsStart));
    Collections.reverse(stops);
    stops.addAll(whole.stops().subList(first, last));
    Stop end = whole.stops().get(last);
    // A photo goes with the covering leg that it opens, into the next part.
    stops.add(end.with(false, end.photo() && !end.covering()));
    stops.addAll(way(last, towardsEnd));
    return whole.along(stops);
  }

  private List<Stop> way(int from, int[] next) {
    List<Stop> way = new ArrayList<>();
    for (int stop = next[from]; stop >= 0; stop = next[stop]) {
      way.add(whole.stops().get(stop).with(false, false));
    }
    return way;
  }
}
