package dev.furrow.heights;

import dev.furrow.flight.Terrain;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * The surface that flights follow: the ground, lifted beside walls. Whatever is no lower above it
 * than the tolerance allows keeps the terrain's clearance in every direction.
 *
 * <p>Where the ground is gentle or low enough, nothing needs doing. Elsewhere a ball of the
 * clearance is rolled over it, on points that include every cell's centre. The ball is widened by
 * the spacing of the points, so the lift may begin a third of the clearance early.
 */
final class Cliffs {
  private static final double STEP_CLEARANCES = 0.125;

  private final Terrain terrain;
  private final double clearance;
  private final double step;
  private final double reach;

  /** The least height above the ground that the tolerance allows. */
  private final double leastMeters;

  /** From that height, ground of at most this slope is far enough. Negative if none is. */
  private final double gentleSlope;

  Cliffs(Terrain terrain, double altitudeMeters) {
    this.terrain = terrain;
    clearance = terrain.clearanceMeters();
    step = STEP_CLEARANCES * clearance;
    reach = clearance + 3 * step;
    leastMeters = altitudeMeters - terrain.toleranceMeters();
    gentleSlope =
        leastMeters < clearance ? -1 : Math.sqrt(Math.pow(leastMeters / clearance, 2) - 1);
  }

  double elevationAt(double x, double y) {
    return terrain.elevationAt(x, y) + liftAt(x, y);
  }

  /** As {@link Terrain#section}. Returns the greatest lift. */
  double section(Coordinate from, Coordinate to, double errorMeters, Terrain.Section section) {
    if (isGentle(around(new Envelope(from, to)))) {
      terrain.section(from, to, errorMeters, section);
      return 0;
    }
    LineSegment line = new LineSegment(from, to);
    int steps = 1 + (int) (line.getLength() / step);
    double[] lifts = new double[steps + 1];
    double[] lifted = new double[steps + 1];
    for (int i = 0; i <= steps; i++) {
      Coordinate at = line.pointAlong((double) i / steps);
      lifts[i] = liftAt(at.x, at.y);
      lifted[i] = terrain.elevationAt(at.x, at.y) + lifts[i];
    }
    int[] next = {1};
    double[] most = {Math.max(lifts[0], lifts[steps])};
    terrain.section(
        from,
        to,
        errorMeters,
        (share, ground) -> {
          double at = share * steps;
          for (int i = next[0]; i < steps && i <= at; next[0] = ++i) {
            if (i < at && lifts[i - 1] + lifts[i] + lifts[i + 1] > 0) {
              section.add((double) i / steps, lifted[i]);
              most[0] = Math.max(most[0], lifts[i]);
            }
          }
          int i = Math.min(steps - 1, (int) at);
          double meters =
              lifts[i] + lifts[i + 1] == 0
                  ? ground
                  : Math.max(ground, lifted[i] + (at - i) * (lifted[i + 1] - lifted[i]));
          section.add(share, meters);
          most[0] = Math.max(most[0], meters - ground);
        });
    return most[0];
  }

  private Envelope around(Envelope box) {
    box.expandBy(reach);
    return box;
  }

  private boolean isGentle(Envelope box) {
    return clearance == 0 || terrain.steepestSlope(box) <= gentleSlope;
  }

  private double liftAt(double x, double y) {
    Envelope box = around(new Envelope(x, x, y, y));
    double lowest = terrain.elevationAt(x, y) + leastMeters;
    return isGentle(box) || terrain.highestMeters(box) + clearance <= lowest
        ? 0
        : Math.max(0, ballAt(x, y, terrain.cells(box)) - lowest);
  }

  /** The elevation of the centre of a ball that rests on the ground. */
  private double ballAt(double x, double y, Envelope cells) {
    Coordinate middle = terrain.cellAt(x, y);
    Coordinate east = terrain.cellAt(x + 1, y);
    Coordinate north = terrain.cellAt(x, y + 1);
    double area =
        (east.x - middle.x) * (north.y - middle.y) - (east.y - middle.y) * (north.x - middle.x);
    double columnX = (north.y - middle.y) / area;
    double columnY = (middle.y - east.y) / area;
    double rowX = (middle.x - north.x) / area;
    double rowY = (east.x - middle.x) / area;
    double columnMeters = Math.hypot(columnX, columnY);
    double rowMeters = Math.hypot(rowX, rowY);
    double columnStep = 1 / Math.ceil(columnMeters / step);
    double rowStep = 1 / Math.ceil(rowMeters / step);
    double blur = step + Math.hypot(columnStep * columnMeters, rowStep * rowMeters);
    double top = Double.NEGATIVE_INFINITY;
    for (double row = aligned(cells.getMinY(), rowStep); row <= cells.getMaxY(); row += rowStep) {
      for (double column = aligned(cells.getMinX(), columnStep);
          column <= cells.getMaxX();
          column += columnStep) {
        double dx = (column - middle.x) * columnX + (row - middle.y) * rowX;
        double dy = (column - middle.x) * columnY + (row - middle.y) * rowY;
        double aside = Math.max(0, Math.sqrt(dx * dx + dy * dy) - blur);
        // NaN beyond the ball and over a void, and then never greater.
        double centre =
            terrain.window().metersInGrid(column, row)
                + Math.sqrt(clearance * clearance - aside * aside);
        top = centre > top ? centre : top;
      }
    }
    return top;
  }

  /** Centres lie at halves. */
  private static double aligned(double cells, double step) {
    return 0.5 + step * Math.ceil((cells - 0.5) / step);
  }
}
