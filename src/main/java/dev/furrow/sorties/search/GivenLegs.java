package dev.furrow.sorties.search;

import dev.furrow.flight.Corner;
import dev.furrow.flight.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;

/**
 * The covering legs of some sorties. A leg that one sortie breaks off and another resumes counts as
 * one, since two short legs take longer than the long one that they make up.
 */
final class GivenLegs {
  private static final double STRAIGHT_METERS = 1e-6;

  /** What one sortie flies of a leg, as its covering leg of that index. */
  record LegPart(int sortie, int index, Corner start, Corner end) {}

  private GivenLegs() {}

  /** Each leg as its parts, in the direction of flight. */
  static List<List<LegPart>> of(List<Sortie> sorties) {
    List<LegPart> all = new ArrayList<>();
    Map<Coordinate, LegPart> firsts = new HashMap<>();
    for (int sortie = 0; sortie < sorties.size(); sortie++) {
      Path route = sorties.get(sortie).route();
      for (int leg = 0, index = 0; leg < route.legCount(); leg++) {
        if (route.corner(leg).covering()) {
          LegPart part =
              new LegPart(sortie, index++, route.corner(leg), route.corner(leg + 1).inTransit());
          all.add(part);
          if (part.index == 0 && part.start.crossing() == null) {
            firsts.put(part.start.point(), part);
          }
        }
      }
    }
    Map<LegPart, LegPart> resumedBy = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      LegPart broken = all.get(i);
      LegPart next = firsts.get(broken.end.point());
      boolean isLast = i + 1 == all.size() || all.get(i + 1).index == 0;
      if (isLast && next != null && next.sortie != broken.sortie && goesStraightOn(broken, next)) {
        resumedBy.put(broken, next);
        firsts.remove(broken.end.point());
      }
    }
    all.removeAll(new HashSet<>(resumedBy.values()));
    List<List<LegPart>> legs = new ArrayList<>();
    for (LegPart first : all) {
      List<LegPart> leg = new ArrayList<>();
      for (LegPart part = first; part != null; part = resumedBy.get(part)) {
        leg.add(part);
      }
      legs.add(leg);
    }
    return legs;
  }

  private static boolean goesStraightOn(LegPart broken, LegPart next) {
    Corner onLine = broken.start.towards(next.end, share(broken.start, broken.end, next.end));
    return broken.start.crossing() == null
        && broken.start.point().distance(next.end.point())
            > broken.start.point().distance(broken.end.point())
        && onLine.point().distance(broken.end.point()) < STRAIGHT_METERS
        && Math.abs(onLine.z() - broken.end.z()) < STRAIGHT_METERS;
  }

  /** How far along from a start to an end a place between them lies. */
  static double share(Corner start, Corner place, Corner end) {
    return start.point().distance(place.point()) / start.point().distance(end.point());
  }
}
