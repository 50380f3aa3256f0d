package dev.furrow.airspace;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * Segments in a tree of bounding boxes. The tree lies in flat arrays in depth-first order, so a
 * query needs no stack and no allocation, and any number of threads may ask at once.
 */
final class Walls {
  private static final int LEAF_SIZE = 4;

  /** Keeps rounding in a box's centre and size from hiding a wall. */
  private static final double BOX_SLACK_METERS = 1e-7;

  /** x and y of both ends of each wall, in the order of the leaves. */
  private final double[] ends;

  /** The centre, half width and half height of each node. */
  private final double[] boxes;

  /** For each node, the first node that is not below it. For a leaf that is the very next. */
  private final int[] after;

  /** For each node and one past the last, its first wall. */
  private final int[] firstWall;

  Walls(List<LineSegment> segments) {
    List<LineSegment> walls = new ArrayList<>(segments);
    DoubleArrayList boxList = new DoubleArrayList();
    IntArrayList afterList = new IntArrayList();
    IntArrayList firstList = new IntArrayList();
    if (!walls.isEmpty()) {
      split(walls, 0, boxList, afterList, firstList);
    }
    firstList.add(walls.size());
    boxes = boxList.toArray();
    after = afterList.toArray();
    firstWall = firstList.toArray();
    ends =
        walls.stream()
            .flatMapToDouble(wall -> DoubleStream.of(wall.p0.x, wall.p0.y, wall.p1.x, wall.p1.y))
            .toArray();
  }

  private static void split(
      List<LineSegment> walls,
      int first,
      DoubleArrayList boxes,
      IntArrayList after,
      IntArrayList firsts) {
    Envelope box = new Envelope();
    for (LineSegment wall : walls) {
      box.expandToInclude(wall.p0);
      box.expandToInclude(wall.p1);
    }
    box.expandBy(BOX_SLACK_METERS);
    int node = after.size();
    boxes.add(box.centre().x, box.centre().y, box.getWidth() / 2, box.getHeight() / 2);
    after.add(0);
    firsts.add(first);
    if (walls.size() > LEAF_SIZE) {
      int cut = arrange(walls, box);
      split(walls.subList(0, cut), first, boxes, after, firsts);
      split(walls.subList(cut, walls.size()), first + cut, boxes, after, firsts);
    }
    after.set(node, after.size());
  }

  /**
   * Sorts the walls and says where to part them. A few long ones go apart, or they bloat every box.
   */
  private static int arrange(List<LineSegment> walls, Envelope box) {
    double longMeters = box.maxExtent() / 2;
    int longCount = (int) walls.stream().filter(wall -> wall.getLength() > longMeters).count();
    if (longCount > 0 && 4 * longCount < walls.size()) {
      walls.sort(Comparator.comparing(wall -> wall.getLength() <= longMeters));
      return longCount;
    }
    boolean wide = box.getWidth() > box.getHeight();
    walls.sort(
        Comparator.comparingDouble(wall -> wide ? wall.p0.x + wall.p1.x : wall.p0.y + wall.p1.y));
    return walls.size() / 2;
  }

  /** Whether the segment from a to b meets a wall. */
  boolean block(double ax, double ay, double bx, double by) {
    double halfX = (bx - ax) / 2;
    double halfY = (by - ay) / 2;
    double midX = ax + halfX;
    double midY = ay + halfY;
    double reachX = Math.abs(halfX);
    double reachY = Math.abs(halfY);
    int node = 0;
    while (node < after.length) {
      double offX = boxes[4 * node] - midX;
      double offY = boxes[4 * node + 1] - midY;
      double width = boxes[4 * node + 2];
      double height = boxes[4 * node + 3];
      if (Math.abs(offX) > width + reachX
          || Math.abs(offY) > height + reachY
          || Math.abs(halfX * offY - halfY * offX) > reachX * height + reachY * width) {
        node = after[node];
        continue;
      }
      // Only at a leaf does the next node start at a later wall.
      for (int i = 4 * firstWall[node]; i < 4 * firstWall[node + 1]; i += 4) {
        double px = ends[i] - midX;
        double py = ends[i + 1] - midY;
        double runX = ends[i + 2] - ends[i];
        double runY = ends[i + 3] - ends[i + 1];
        // Walls that share an end compute its side alike, so no leg slips between them.
        boolean straddles =
            (halfX * py > halfY * px)
                != (halfX * (ends[i + 3] - midY) > halfY * (ends[i + 2] - midX));
        if (straddles && Math.abs(px * runY - py * runX) <= Math.abs(halfX * runY - halfY * runX)) {
          return true;
        }
      }
      node++;
    }
    return false;
  }

  /** Whether a wall passes within a distance of the point. */
  boolean comeWithin(double x, double y, double meters) {
    int node = 0;
    while (node < after.length) {
      double offX = Math.max(0, Math.abs(boxes[4 * node] - x) - boxes[4 * node + 2]);
      double offY = Math.max(0, Math.abs(boxes[4 * node + 1] - y) - boxes[4 * node + 3]);
      if (offX * offX + offY * offY > meters * meters) {
        node = after[node];
        continue;
      }
      for (int i = 4 * firstWall[node]; i < 4 * firstWall[node + 1]; i += 4) {
        double px = x - ends[i];
        double py = y - ends[i + 1];
        double runX = ends[i + 2] - ends[i];
        double runY = ends[i + 3] - ends[i + 1];
        double ahead = px * runX + py * runY;
        double share = ahead <= 0 ? 0 : Math.min(1, ahead / (runX * runX + runY * runY));
        px -= share * runX;
        py -= share * runY;
        if (px * px + py * py <= meters * meters) {
          return true;
        }
      }
      node++;
    }
    return false;
  }

  /** Whether a ray from the point crosses an odd number of walls. */
  boolean enclose(double x, double y) {
    boolean inside = false;
    int node = 0;
    while (node < after.length) {
      if (Math.abs(boxes[4 * node + 1] - y) > boxes[4 * node + 3]
          || boxes[4 * node] + boxes[4 * node + 2] < x) {
        node = after[node];
        continue;
      }
      for (int i = 4 * firstWall[node]; i < 4 * firstWall[node + 1]; i += 4) {
        double py = ends[i + 1] - y;
        double qy = ends[i + 3] - y;
        if ((py > 0) != (qy > 0) && ends[i] - x + (ends[i + 2] - ends[i]) * py / (py - qy) > 0) {
          inside = !inside;
        }
      }
      node++;
    }
    return inside;
  }
}
