package dev.furrow.heights;

import dev.furrow.flight.Corner;
import dev.furrow.flight.FixedWing;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/**
 * Narrows a band for a fixed wing, which is beside its legs and late with its heights. At each
 * station the band must hold for the ground that it may be over by then. Through a turn it must
 * hold for all ground under that.
 */
final class Straying {
  private static final double MESH_METERS = 10;

  private final Band band;
  private final Cliffs surface;
  private final FixedWing wing;

  private Straying(Band band, Cliffs surface, FixedWing wing) {
    this.band = band;
    this.surface = surface;
    this.wing = wing;
  }

  static void allowFor(FixedWing wing, Band band, Cliffs surface) {
    Straying straying = new Straying(band, surface, wing);
    List<Band.Station> stations = band.stations;
    for (int i = 0, corner = 0; i + 1 < stations.size(); i++) {
      int before = corner;
      corner = stations.get(i).isCorner ? i : corner;
      int after = i + 1;
      while (!stations.get(after).isCorner) {
        after++;
      }
      straying.alongLeg(i, stations.get(after).corner.point());
      if (corner == i && i > 0) {
        straying.throughTurn(before, i, after);
      }
    }
  }

  private void alongLeg(int index, Coordinate end) {
    Band.Station station = band.stations.get(index);
    Vector2D rest = new Vector2D(station.corner.point(), end);
    Vector2D course = rest.normalize();
    DoubleSummaryStatistics ground = new DoubleSummaryStatistics();
    double sway = station.corner.covering() ? wing.settledSwayMeters() : wing.swayMeters();
    across(station.corner.point(), course, sway, ground);
    across(
        course
            .multiply(Math.min(wing.heightLagMeters(), rest.length()))
            .translate(station.corner.point()),
        course,
        sway,
        ground);
    band.holdOver(index, ground);
  }

  /** The autopilot aims at the corner's height from where the turn starts. */
  private void throughTurn(int before, int index, int after) {
    Corner from = band.stations.get(before).corner;
    Corner at = band.stations.get(index).corner;
    Corner to = band.stations.get(after).corner;
    double start = wing.turnStartMeters(from.point(), at.point(), to.point());
    if (start <= 1) {
      return;
    }
    List<Coordinate> arc = wing.track(from, at, to);
    DoubleSummaryStatistics ground = new DoubleSummaryStatistics();
    Vector2D course = new Vector2D(from.point(), at.point()).normalize();
    across(course.multiply(-start).translate(at.point()), course, wing.swayMeters(), ground);
    for (Coordinate point : arc) {
      across(point, new Vector2D(1, 0), wing.swayMeters(), ground);
      across(point, new Vector2D(0, 1), wing.swayMeters(), ground);
    }
    double exit = arc.get(arc.size() - 1).distance(at.point());
    for (int i = before; i <= after; i++) {
      Band.Station station = band.stations.get(i);
      if (station.corner.point().distance(at.point()) <= (i < index ? start : exit)
          && !band.covers(i)) {
        band.holdOver(i, ground);
      }
    }
  }

  private void across(
      Coordinate point, Vector2D course, double meters, DoubleSummaryStatistics ground) {
    int steps = (int) Math.ceil(meters / MESH_METERS);
    for (int i = -steps; i <= steps; i++) {
      ground.accept(
          surface.elevationAt(
              point.x - course.getY() * meters * i / steps,
              point.y + course.getX() * meters * i / steps));
    }
  }
}
