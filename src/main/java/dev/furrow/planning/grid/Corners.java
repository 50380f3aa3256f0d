package dev.furrow.planning.grid;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.Pixels;
import java.util.ArrayList;
import java.util.List;

/** Reduces a cycle on a lattice to the pixels where it turns. */
final class Corners {
  private Corners() {}

  /** Corners as {x, y, z}, with the first repeated at the end. */
  static List<int[]> of(Lattice lattice, int[] cycle) {
    IntArrayList exits = new IntArrayList(cycle.length);
    for (int i = 0; i < cycle.length; i++) {
      if (lattice.siteOf(cycle[i]) != lattice.siteOf(cycle[(i + 1) % cycle.length])) {
        exits.add(cycle[i] ^ 1);
      }
    }
    Pixels pixels = lattice.pixels();
    List<int[]> corners = new ArrayList<>();
    int heading = lattice.direction(exits.get(exits.size() - 1));
    for (int exit : exits.toArray()) {
      if (lattice.direction(exit) != heading) {
        int site = lattice.siteOf(exit);
        corners.add(new int[] {pixels.x(site), pixels.y(site), pixels.z(site)});
        heading = lattice.direction(exit);
      }
    }
    corners.add(corners.get(0));
    return corners;
  }
}
