package dev.furrow.planning.ground;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * The covering legs of a route, chopped into short pieces. A sortie flies a run of them. Indices go
 * on counting round the route, so a run may pass its first corner.
 */
final class Pieces {
  private final Route route;
  private final int[] legs;

  /** Where each piece starts and ends, as a share of its leg. */
  private final double[] starts;

  private final double[] ends;

  /** From the route's first corner to each corner, ready to fly on. The last is one whole round. */
  private final Effort[] upTo;

  /** Cuts lie whole multiples of {@code pieceMeters} from a corner. A crossing is never cut. */
  Pieces(Route route, double pieceMeters) {
    this.route = route;
    int corners = route.corners().size();
    upTo = new Effort[corners + 1];
    upTo[0] = Effort.NONE;
    IntArrayList legList = new IntArrayList();
    DoubleArrayList startList = new DoubleArrayList();
    DoubleArrayList endList = new DoubleArrayList();
    for (int leg = 0; leg < corners; leg++) {
      Route.Corner corner = route.corner(leg);
      Effort effort = Effort.leg(corner, route.corner(leg + 1));
      upTo[leg + 1] = upTo[leg].plus(effort).plus(route.turnAt(leg + 1));
      double share = pieceMeters / effort.meters();
      int count = corner.crossing() == null ? Math.max(1, (int) (1 / share + 1e-6)) : 1;
      for (int i = 0; corner.covering() && i < count; i++) {
        legList.add(leg);
        startList.add(i * share);
        endList.add(i + 1 == count ? 1 : (i + 1) * share);
      }
    }
    legs = legList.toArray();
    starts = startList.toArray();
    ends = endList.toArray();
  }

  int count() {
    return legs.length;
  }

  Route.Corner start(int piece) {
    double share = starts[piece % count()];
    return share == 0 ? route.corner(leg(piece)) : along(leg(piece), share, true);
  }

  /** Where the piece ends, with the sensor off. */
  Route.Corner end(int piece) {
    return along(leg(piece), ends[piece % count()], false);
  }

  /** From the start of one piece to the end of the same or a later one. */
  Effort effort(int first, int last) {
    return upTo(last, ends[last % count()]).minus(upTo(first, starts[first % count()]));
  }

  /** The length of the transit that leads to a piece. */
  double gapMetersBefore(int piece) {
    return upTo[upTo.length - 1].meters() - effort(piece, piece + count() - 1).meters();
  }

  List<Route.Corner> corners(int first, int last) {
    List<Route.Corner> corners = new ArrayList<>(List.of(start(first)));
    for (int leg = leg(first) + 1; leg <= leg(last); leg++) {
      corners.add(route.corner(leg));
    }
    corners.add(end(last));
    return corners;
  }

  private int leg(int piece) {
    return legs[piece % count()] + piece / count() * route.corners().size();
  }

  private Effort upTo(int piece, double share) {
    int leg = legs[piece % count()];
    int rounds = piece / count();
    Effort along = Effort.leg(route.corner(leg), route.corner(leg + 1)).times(share);
    return upTo[upTo.length - 1].times(rounds).plus(upTo[leg]).plus(along);
  }

  private Route.Corner along(int leg, double share, boolean covering) {
    Route.Corner from = route.corner(leg);
    Route.Corner to = route.corner(leg + 1);
    return new Route.Corner(
        to.x() + (1 - share) * (from.x() - to.x()),
        to.y() + (1 - share) * (from.y() - to.y()),
        to.z() + (1 - share) * (from.z() - to.z()),
        covering,
        null);
  }
}
