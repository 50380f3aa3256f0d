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
  record Stretch(int sortie, int index, Corner start, Corner end) {}

  private GivenLegs() {}

  /** Each leg as its stretches, in the direction of flight. */
  static List<List<Stretch>> of(List<Sortie> sorties) {
    List<Stretch> all = new ArrayList<>();
    Map<Coordinate, Stretch> firsts = new HashMap<>();
    for (int sortie = 0; sortie < sorties.size(); sortie++) {
      Path route = sorties.get(sortie).route();
      for (int leg = 0, index = 0; leg < route.legCount(); leg++) {
        if (route.corner(leg).covering()) {
          Stretch stretch =
              new Stretch(sortie, index++, route.corner(leg), route.corner(leg + 1).inTransit());
          all.add(stretch);
          if (stretch.index == 0 && stretch.start.crossing() == null) {
            firsts.put(stretch.start.point(), stretch);
          }
        }
      }
    }
    Map<Stretch, Stretch> resumedBy = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      Stretch broken = all.get(i);
      Stretch next = firsts.get(broken.end.point());
      boolean isLast = i + 1 == all.size() || all.get(i + 1).index == 0;
      if (isLast && next != null && next.sortie != broken.sortie && goesStraightOn(broken, next)) {
        resumedBy.put(broken, next);
        firsts.remove(broken.end.point());
      }
    }
    all.removeAll(new HashSet<>(resumedBy.values()));
    List<List<Stretch>> legs = new ArrayList<>();
    for (Stretch first : all) {
      List<Stretch> leg = new ArrayList<>();
      for (Stretch stretch = first; stretch != null; stretch = resumedBy.get(stretch)) {
        leg.add(stretch);
      }
      legs.add(leg);
    }
    return legs;
  }

  private static boolean goesStraightOn(Stretch broken, Stretch next) {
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
