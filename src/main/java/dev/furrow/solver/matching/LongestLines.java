package dev.furrow.solver.matching;

import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import dev.furrow.solver.model.Relaxation;
import java.util.Arrays;

/** A stand-in for the relaxation that takes no time: each site is flown along its longest line. */
public final class LongestLines {
  private LongestLines() {}

  /** Its bound is 0. */
  public static Relaxation of(Problem problem) {
    Network network = problem.network();
    int[] length = new int[network.stripCount()];
    for (int first = 0; first < length.length; first++) {
      if (network.straightOn(2 * first + 1) < 0) {
        int count = 0;
        for (int strip = first; strip >= 0; strip = network.straightOn(2 * strip) >> 1) {
          count++;
        }
        for (int strip = first; strip >= 0; strip = network.straightOn(2 * strip) >> 1) {
          length[strip] = count;
        }
      }
    }
    float[] moves = new float[network.portCount()];
    for (int site = 0; site < network.siteCount(); site++) {
      int best = network.firstStrip(site);
      for (int strip = best; strip < network.firstStrip(site + 1); strip++) {
        best = length[strip] > length[best] ? strip : best;
      }
      Arrays.fill(moves, 2 * best, 2 * best + 2, problem.isWanted(site) ? 1 : 0);
    }
    return new Relaxation(0, moves);
  }
}
