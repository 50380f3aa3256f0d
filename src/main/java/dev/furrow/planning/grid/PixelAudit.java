package dev.furrow.planning.grid;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import dev.furrow.sorties.audit.AuditFailure;
import dev.furrow.sorties.transit.Transit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * Walks every leg of a flight over a georeferenced grid pixel by pixel, but for the straight way
 * between a home and its gate. A target's stops may lie between two pixels of a leg.
 */
record PixelAudit(GridSites sites, Transit transit, boolean hasHome) {
  private static final double STRAIGHT_RADIANS = 1e-3;

  /** Throws an {@link AuditFailure} if the flight leaves the pixels. */
  void check(Path route) {
    List<Corner> turns = new ArrayList<>();
    for (int i = 0; i <= route.legCount(); i++) {
      Corner at = route.corner(i);
      if (i == 0
          || i == route.legCount()
          || at.turnRadians(route.corner(i - 1), route.corner(i + 1)) > STRAIGHT_RADIANS
          || sites.pixel(at) != null) {
        turns.add(at);
      }
    }
    GridAudit audit = new GridAudit(sites.shape(), sites.pixels());
    for (int leg = 0; leg + 1 < turns.size(); leg++) {
      Corner from = turns.get(leg);
      Corner to = turns.get(leg + 1);
      if ((leg == 0 && isGateOf(from, to)) || (leg + 2 == turns.size() && isGateOf(to, from))) {
        continue;
      }
      int[] first = sites.pixel(from);
      int[] last = sites.pixel(to);
      Coordinate place = sites.placement().plane().toPlace((first == null ? from : to).point());
      if (first == null || last == null) {
        throw new AuditFailure("turns off the grid's pixels", place);
      }
      try {
        audit.follow(first, last);
      } catch (AuditFailure inPixels) {
        throw new AuditFailure(inPixels.rule(), place);
      }
    }
  }

  private boolean isGateOf(Corner home, Corner gate) {
    List<Corner> way =
        hasHome && sites.pixel(gate) != null ? transit.approach(home.point(), gate) : null;
    return way != null && Arrays.equals(sites.pixel(way.get(way.size() - 1)), sites.pixel(gate));
  }
}
