package dev.furrow.formats.scene;

import dev.furrow.formats.output.Decimals;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Path data in relative steps, which keeps a large grid's picture small. y points up. */
final class SvgPath {
  private final StringBuilder data = new StringBuilder();
  private final Envelope view;
  private final int places;
  private final double ticksPerUnit;
  private long x;
  private long y;

  SvgPath(Envelope view, int places) {
    this.view = view;
    this.places = places;
    this.ticksPerUnit = Math.pow(10, places);
  }

  SvgPath move(double toX, double toY) {
    return step(true, toX, toY);
  }

  SvgPath line(double toX, double toY) {
    return step(false, toX, toY);
  }

  SvgPath polyline(List<Coordinate> corners) {
    for (int i = 0; i < corners.size(); i++) {
      step(i == 0, corners.get(i).x, corners.get(i).y);
    }
    return this;
  }

  /** A regular polygon, whose first corner lies at the angle counter-clockwise from the x axis. */
  SvgPath regular(Coordinate centre, double radius, int corners, double radians) {
    for (int i = 0; i <= corners; i++) {
      double angle = radians + 2 * Math.PI * i / corners;
      step(i == 0, centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle));
    }
    return this;
  }

  boolean isEmpty() {
    return data.isEmpty();
  }

  /** Steps are taken between rounded places, so that rounding does not add up along a tour. */
  private SvgPath step(boolean move, double toX, double toY) {
    long dx = Math.round((toX - view.getMinX()) * ticksPerUnit) - x;
    long dy = Math.round((view.getMaxY() - toY) * ticksPerUnit) - y;
    x += dx;
    y += dy;
    if (!move && dy == 0) {
      data.append('h').append(number(dx));
    } else if (!move && dx == 0) {
      data.append('v').append(number(dy));
    } else {
      data.append(move ? 'm' : 'l').append(number(dx)).append(' ').append(number(dy));
    }
    return this;
  }

  private String number(long ticks) {
    return Decimals.of(ticks / ticksPerUnit, places);
  }

  @Override
  public String toString() {
    return data.toString();
  }
}
