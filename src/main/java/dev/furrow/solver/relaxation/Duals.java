package dev.furrow.solver.relaxation;

import java.util.List;

/**
 * Multipliers for the rows of a program, with what they prove. Any multipliers of the right sign
 * prove something, so the solver's tolerances can weaken the bound but never falsify it (Neumaier
 * and Shcherbina, 2004).
 */
public final class Duals {
  private static final double ROUNDING = 1e-12;

  private final ArcGraph graph;
  private final List<Row> cuts;
  private final double[] multipliers;
  private final double[] reducedCosts;
  private final double boundWithoutArcs;
  private final double bound;

  /**
   * @param multipliers for gates, then sites, then cuts
   * @param mostUse for each column, a value that some optimum does not exceed
   * @param costWeight 1, or 0 to judge a proof of infeasibility, whose bound is then positive
   */
  Duals(ArcGraph graph, List<Row> cuts, double[] multipliers, double[] mostUse, int costWeight) {
    this.graph = graph;
    this.cuts = List.copyOf(cuts);
    this.multipliers = multipliers;
    for (int row = graph.gateCount(); row < multipliers.length; row++) {
      multipliers[row] = Math.max(0, multipliers[row]);
    }
    double sum = 0;
    for (int site = 0; site < graph.siteCount(); site++) {
      sum += graph.problem().isWanted(site) ? price(site) : 0;
    }
    reducedCosts = new double[mostUse.length];
    for (int column = 0; column < mostUse.length; column++) {
      int from = graph.from(column);
      double earned =
          column < graph.firstArc()
              ? price(graph.siteOf(from))
              : potential(from) + potential(graph.to(column));
      reducedCosts[column] = costWeight * graph.cost(column) - earned;
    }
    for (int index = 0; index < cuts.size(); index++) {
      Row cut = cuts.get(index);
      double multiplier = ofCut(index);
      sum += multiplier * cut.least();
      for (int entry = 0; multiplier > 0 && entry < cut.size(); entry++) {
        reducedCosts[cut.column(entry)] -= multiplier * cut.weight(entry);
      }
    }
    double skipGains = 0;
    double arcGains = 0;
    for (int column = 0; column < mostUse.length; column++) {
      double gain = Math.max(0, -reducedCosts[column]) * mostUse[column];
      skipGains += column < graph.firstArc() ? gain : 0;
      arcGains += column < graph.firstArc() ? 0 : gain;
    }
    boundWithoutArcs = sum - ROUNDING * Math.abs(sum) - skipGains;
    bound = boundWithoutArcs - arcGains;
  }

  /** No solution of the program's rows on its present columns costs less. */
  public double bound() {
    return bound;
  }

  /** The bound before it is lowered for the arcs with a negative reduced cost. */
  double boundWithoutArcs() {
    return boundWithoutArcs;
  }

  public int columnCount() {
    return reducedCosts.length;
  }

  /** A solution that uses the column costs at least this much more than the bound. */
  public double reducedCost(int column) {
    return reducedCosts[column];
  }

  /** What an arc earns by ending at a port, cuts aside. */
  double potential(int port) {
    return graph.sign(port) * multipliers[graph.gateOf(port)] + price(graph.siteOf(port)) / 2;
  }

  List<Row> cuts() {
    return cuts;
  }

  double ofCut(int index) {
    return multipliers[graph.gateCount() + graph.siteCount() + index];
  }

  /** What a visit to a site earns. */
  public double price(int site) {
    return multipliers[graph.gateCount() + site];
  }
}
