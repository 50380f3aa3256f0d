package dev.furrow.formats.mission;

import dev.furrow.contract.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Cuts a mission into parts that each fit the target.
 *
 * <p>Every part starts where the whole does, and all but the last come back there, and every
 * covering leg and photo is in exactly one part. The way out and the way back follow the tour's own
 * waypoints, and skip some only where {@link Shortcuts} finds that safe.
 */
final class MissionSplitter {
  private final Mission whole;
  private final Ways toStart;
  private final Ways toEnd;

  MissionSplitter(Mission whole, Shortcuts shortcuts) {
    this.whole = whole;
    toStart = new Ways(whole.points(), 0, shortcuts);
    toEnd = new Ways(whole.points(), whole.points().size() - 1, shortcuts);
  }

  /**
   * The parts, each about as long as fits.
   *
   * @param refusal what to throw, given a smallest part that does not fit, and where it works
   */
  List<Mission> parts(Predicate<Mission> fits, BiFunction<Mission, MissionPoint, Refusal> refusal) {
    List<MissionPoint> points = whole.points();
    List<Mission> parts = new ArrayList<>();
    int first = nextWork(0);
    while (first < points.size()) {
      int last = points.get(first).covering() ? first + 1 : first;
      if (!fits.test(part(first, last))) {
        throw refusal.apply(part(first, last), points.get(first));
      }
      for (int stride = Integer.highestOneBit(points.size()); stride > 0; stride /= 2) {
        if (last + stride < points.size() && fits.test(part(first, last + stride))) {
          last += stride;
        }
      }
      parts.add(part(first, last));
      first = points.get(last).covering() ? last : nextWork(last + 1);
    }
    return parts;
  }

  private int nextWork(int from) {
    List<MissionPoint> points = whole.points();
    int point = from;
    while (point < points.size()
        && !points.get(point).covering()
        && points.get(point).photo() == null) {
      point++;
    }
    return point;
  }

  /** Works from one point to the other, and comes and goes with the sensor off. */
  private Mission part(int first, int last) {
    List<MissionPoint> points = toStart.from(first);
    Collections.reverse(points);
    points.addAll(whole.points().subList(first, last));
    MissionPoint end = whole.points().get(last);
    // A photo goes with the covering leg that it opens, into the next part.
    points.add(end.doing(false, end.covering() ? null : end.photo()));
    boolean isFinal = !end.covering() && nextWork(last + 1) == whole.points().size();
    points.addAll((whole.endsAtHome() || isFinal ? toEnd : toStart).from(last));
    return whole.along(points);
  }
}
