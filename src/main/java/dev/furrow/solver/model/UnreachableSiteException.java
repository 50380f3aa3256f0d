package dev.furrow.solver.model;

/** A required site that no cycle, or no single tour with the others, can visit. */
public final class UnreachableSiteException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int site;
  private final int otherSite;

  private UnreachableSiteException(int site, int otherSite) {
    super("Site " + site + " cannot be reached");
    this.site = site;
    this.otherSite = otherSite;
  }

  /** Throws unless the problem has a solution. */
  public static void throwIfAny(Problem problem) {
    int[] component = problem.network().components();
    int[] size = new int[component.length];
    for (int label : component) {
      size[label]++;
    }
    int anchor = -1;
    for (int site = 0; site < component.length; site++) {
      if (problem.isRequired(site)) {
        if (size[component[site]] == 1) {
          throw new UnreachableSiteException(site, -1);
        }
        anchor = anchor < 0 || size[component[site]] > size[component[anchor]] ? site : anchor;
      }
    }
    for (int site = 0; site < component.length && problem.singleTour(); site++) {
      if (problem.isRequired(site) && component[site] != component[anchor]) {
        throw new UnreachableSiteException(site, anchor);
      }
    }
  }

  public int site() {
    return site;
  }

  /** The required site that it cannot be joined to, or -1 if it has no neighbour at all. */
  public int otherSite() {
    return otherSite;
  }
}
