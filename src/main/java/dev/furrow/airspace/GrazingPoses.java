package dev.furrow.airspace;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.flight.Pose;
import dev.furrow.geometry.Angles;
import dev.furrow.geometry.Polyline;
import dev.furrow.geometry.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The poses in which a fixed wing passes close by the corners of obstacles. Pose {@code i ^ 1} is
 * pose {@code i} reversed. Thread-safe.
 */
final class GrazingPoses {
  private static final double GRAZING_RADII = 0.02;
  private static final double APART_RADII = 0.4;
  private static final double AHEAD_RADII = 6;
  private static final int MOST_AHEAD = 24;

  private final double radius;
  private final List<Pose> poses = new ArrayList<>();
  private final STRtree index = new STRtree();
  private final AtomicReferenceArray<int[]> ahead;

  GrazingPoses(FreeSpace space, double radius) {
    this.radius = radius;
    Shapes.rings(space.region()).forEach(this::addAlong);
    poses.removeIf(pose -> !space.contains(pose.x(), pose.y()));
    IntStream.range(0, count()).forEach(i -> index.insert(new Envelope(get(i).point()), i));
    index.build();
    ahead = new AtomicReferenceArray<>(count());
  }

  int count() {
    return poses.size();
  }

  Pose get(int pose) {
    return poses.get(pose);
  }

  /** The nearest poses that follow one without turning back. */
  int[] ahead(int pose) {
    if (ahead.get(pose) == null) {
      Pose from = get(pose);
      int[] following =
          Arrays.stream(within(from, from, AHEAD_RADII * radius))
              .filter(next -> follows(from, get(next)))
              .toArray();
      ahead.set(pose, least(following, MOST_AHEAD, next -> meters(from, next)));
    }
    return ahead.get(pose);
  }

  private static boolean follows(Pose from, Pose to) {
    double course = Angles.heading(to.x() - from.x(), to.y() - from.y());
    return (from.x() != to.x() || from.y() != to.y())
        && Angles.between(from.heading(), course) + Angles.between(course, to.heading())
            < Math.PI / 2;
  }

  /** So many poses that lie least off the line between two others. */
  int[] leastDetour(Pose start, Pose goal, int most) {
    int[] near = {};
    for (double reach = 2 * radius; near.length < Math.min(count(), 2 * most); reach *= 1.5) {
      near = within(start, goal, reach);
    }
    return least(near, most, pose -> meters(start, pose) + meters(goal, pose));
  }

  private int[] within(Pose one, Pose other, double meters) {
    Envelope box = new Envelope(one.x(), other.x(), one.y(), other.y());
    box.expandBy(meters);
    IntArrayList found = new IntArrayList();
    index.query(box, pose -> found.add((Integer) pose));
    return found.toArray();
  }

  private double meters(Pose from, int pose) {
    return Polyline.distance(from.x(), from.y(), get(pose).x(), get(pose).y());
  }

  private static int[] least(int[] poses, int most, IntToDoubleFunction meters) {
    long[] ranked = new long[poses.length];
    Arrays.setAll(
        ranked,
        i ->
            (long) Float.floatToRawIntBits((float) meters.applyAsDouble(poses[i])) << 32
                | poses[i]);
    Arrays.sort(ranked);
    return Arrays.stream(ranked).limit(most).mapToInt(rank -> (int) rank).toArray();
  }

  /**
   * At each corner that juts into the space: along the wall before it, the wall after it, and
   * between.
   */
  private void addAlong(double[] ring) {
    Coordinate last = null;
    for (int i = 0; i < ring.length; i += 2) {
      double[] in = Polyline.leg(ring, i);
      double[] out = Polyline.leg(ring, (i + 2) % ring.length);
      double heading = Angles.heading(in[2] - in[0], in[3] - in[1]);
      double turn =
          Math.IEEEremainder(
              Angles.heading(out[2] - out[0], out[3] - out[1]) - heading, 2 * Math.PI);
      Coordinate corner = new Coordinate(in[2], in[3]);
      boolean isSharp = turn < -Math.PI / 4;
      if (turn < 0 && (isSharp || last == null || last.distance(corner) > APART_RADII * radius)) {
        last = corner;
        for (double share : isSharp ? new double[] {0, 0.5, 1} : new double[] {0.5}) {
          double course = Math.IEEEremainder(heading + share * turn, 2 * Math.PI);
          Coordinate place = new Pose(corner.x, corner.y, course).beside(GRAZING_RADII * radius);
          Pose pose = new Pose(place.x, place.y, course);
          poses.addAll(List.of(pose, pose.reversed()));
        }
      }
    }
  }
}
