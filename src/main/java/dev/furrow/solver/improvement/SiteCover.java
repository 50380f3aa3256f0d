package dev.furrow.solver.improvement;

import com.carrotsearch.hppc.IntArrayList;
import dev.furrow.solver.model.Problem;

/** How many runs cover each site, and what the uncovered ones cost. Changes can be undone. */
final class SiteCover {
  private final Problem problem;
  private final byte[] runs;
  private final IntArrayList changes = new IntArrayList();
  private double penalty;
  private int missing;

  SiteCover(Problem problem) {
    this.problem = problem;
    runs = new byte[problem.network().siteCount()];
  }

  /** Takes over another's counts. Penalties are measured from here on. */
  void copy(SiteCover other) {
    System.arraycopy(other.runs, 0, runs, 0, runs.length);
    rebase();
  }

  void rebase() {
    penalty = 0;
    missing = 0;
    keep();
  }

  /** The penalties of the sites lost, less those gained; infinite if a required one is lost. */
  double penalty() {
    return missing > 0 ? Double.POSITIVE_INFINITY : penalty;
  }

  boolean isOpen(int site) {
    return runs[site] == 0 && problem.isWanted(site);
  }

  /** Whether a run could leave the site without loss. */
  boolean isSpare(int site) {
    return runs[site] > 1 || !problem.isWanted(site);
  }

  void add(int site) {
    changes.add(site);
    change(site, 1);
  }

  void remove(int site) {
    changes.add(~site);
    change(site, -1);
  }

  void keep() {
    changes.elementsCount = 0;
  }

  void undo() {
    for (int i = changes.size() - 1; i >= 0; i--) {
      int entry = changes.buffer[i];
      change(entry < 0 ? ~entry : entry, entry < 0 ? 1 : -1);
    }
    keep();
  }

  private void change(int site, int by) {
    int before = runs[site];
    runs[site] = (byte) (before + by);
    if (before == 0 || before + by == 0) {
      if (problem.isRequired(site)) {
        missing -= by;
      } else {
        penalty -= by * problem.penalty(site);
      }
    }
  }
}
