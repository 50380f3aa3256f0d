package dev.furrow.sorties.search;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.geometry.Line;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** For each piece, those on the rows next to it, and the metres for which they run side by side. */
final class Neighbours {
  private static final double REACH_SWATHS = 1.15;
  private static final double PARALLEL_SINE = 0.1;

  final int[][] pieces;
  final double[][] meters;

  Neighbours(Ports ports, double swathMeters) {
    pieces = new int[ports.pieceCount()][];
    meters = new double[pieces.length][];
    STRtree index = new STRtree();
    for (int piece = 0; piece < pieces.length; piece++) {
      index.insert(box(ports, piece), piece);
    }
    for (int piece = 0; piece < pieces.length; piece++) {
      Envelope around = box(ports, piece);
      around.expandBy(REACH_SWATHS * swathMeters);
      IntArrayList beside = new IntArrayList();
      DoubleArrayList shared = new DoubleArrayList();
      for (Object found : index.query(around)) {
        int other = (Integer) found;
        // Measured from the lower piece, so that both see the same.
        double length =
            sideBySide(ports, 2 * Math.min(piece, other), 2 * Math.max(piece, other), swathMeters);
        if (length > 0 && other != piece) {
          beside.add(other);
          shared.add(length);
        }
      }
      pieces[piece] = beside.toArray();
      meters[piece] = shared.toArray();
    }
  }

  private static Envelope box(Ports ports, int piece) {
    int port = 2 * piece;
    return new Envelope(
        ports.entryX(port), ports.exitX(port), ports.entryY(port), ports.exitY(port));
  }

  private static double sideBySide(Ports ports, int port, int other, double swathMeters) {
    double[] one = {ports.entryX(port), ports.entryY(port), ports.exitX(port), ports.exitY(port)};
    double[] two = {
      ports.entryX(other), ports.entryY(other), ports.exitX(other), ports.exitY(other)
    };
    Line line = Line.through(one[0], one[1], one[2], one[3]);
    boolean isBeside =
        Math.abs(line.sineTo(Line.through(two[0], two[1], two[2], two[3]))) < PARALLEL_SINE
            && Math.abs(line.leastLeft(two) + line.mostLeft(two)) / 2 < REACH_SWATHS * swathMeters;
    return isBeside
        ? Math.min(line.last(one), line.last(two)) - Math.max(line.first(one), line.first(two))
        : 0;
  }
}
