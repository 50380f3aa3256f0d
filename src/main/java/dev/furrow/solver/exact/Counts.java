package dev.furrow.solver.exact;

import dev.furrow.solver.model.Lattice;
import dev.furrow.solver.model.LatticeShape;
import dev.furrow.solver.relaxation.ArcGraph;
import dev.furrow.solver.relaxation.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Sums of columns that are whole numbers in every solution, to branch on. Turns are the dear part
 * of a tour, and a ban on one passage only moves a turn by a pixel. So the coarse counts come
 * first: all turns, and the straight runs on each line of pixels.
 */
final class Counts {
  private Counts() {}

  /**
   * The runs on each line or else the links between each two sites, and the skips. A count is the
   * weighted sum of a row.
   */
  static List<Row> coarse(ArcGraph graph) {
    List<Row> counts = new ArrayList<>();
    if (graph.problem().network() instanceof Lattice lattice) {
      for (int port = 0; port < lattice.portCount(); port += 2) {
        if (lattice.straightOn(port) >= 0 && lattice.straightOn(port ^ 1) < 0) {
          counts.add(runs(graph, port));
        }
      }
    } else {
      counts.addAll(ofSitePairs(graph));
    }
    for (int skip = 0; skip < graph.firstArc(); skip++) {
      counts.add(ofColumn(skip));
    }
    return counts;
  }

  /**
   * A corner at a site can be written with either of its strips, so a ban on one link changes
   * nothing.
   */
  private static Collection<Row> ofSitePairs(ArcGraph graph) {
    Map<Long, Row> counts = new LinkedHashMap<>();
    for (int arc = graph.firstArc(); arc < graph.columnCount(); arc++) {
      long site = graph.siteOf(graph.from(arc));
      long other = graph.siteOf(graph.to(arc));
      counts
          .computeIfAbsent(Math.min(site, other) << 32 | Math.max(site, other), pair -> new Row(0))
          .put(arc, 1);
    }
    return counts.values();
  }

  /** How often each gate is passed. */
  static List<Row> ofGates(ArcGraph graph) {
    List<Row> counts = new ArrayList<>();
    for (int gate = 0; gate < graph.gateCount(); gate++) {
      Row count = new Row(0);
      int port = graph.portOf(gate, 0);
      for (int arc : graph.arcsAt(port).toArray()) {
        count.put(arc, graph.from(arc) == graph.to(arc) ? 2 : 1);
      }
      counts.add(count);
    }
    return counts;
  }

  static Row ofColumn(int column) {
    Row count = new Row(0);
    count.put(column, 1);
    return count;
  }

  /** All smallest turns. In the plane each cycle has an even number, so they count in pairs. */
  static Row turns(ArcGraph graph, Lattice lattice) {
    LatticeShape shape = lattice.shape();
    double degreesPerCount = shape.smallestTurnDegrees() * (shape.dimensions() == 2 ? 2.0 : 1.0);
    Row count = new Row(0);
    for (int arc = graph.firstArc(); arc < graph.columnCount(); arc++) {
      int degrees =
          shape.turnDegrees(
              lattice.direction(graph.from(arc)) ^ 1, lattice.direction(graph.to(arc)));
      count.put(arc, degrees / degreesPerCount);
    }
    return count;
  }

  /** The runs on the line that starts at a port. A turn ends one run, and a U-turn two. */
  private static Row runs(ArcGraph graph, int start) {
    Row count = new Row(0);
    for (int ahead = start; graph.mate(ahead) >= 0; ahead = graph.mate(ahead) ^ 1) {
      for (int port : new int[] {ahead, graph.mate(ahead)}) {
        for (int arc : graph.arcsAt(port).toArray()) {
          int other = graph.otherEnd(arc, port);
          count.put(arc, other == port ? 1 : other == (port ^ 1) ? 0 : 0.5);
        }
      }
    }
    return count;
  }
}
