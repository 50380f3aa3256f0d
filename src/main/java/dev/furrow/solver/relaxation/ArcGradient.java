package dev.furrow.solver.relaxation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Approximates the plain program of an {@link ArcProgram} by primal-dual hybrid gradient with
 * reflected Halpern steps (Lu and Yang, 2024). A step takes linear time, whereas the simplex method
 * slows down badly among many points with dear turns. Penalties cap the prices, so skips need no
 * values.
 */
final class ArcGradient {
  private static final int STEPS_PER_RESTART = 200;

  /** The weights of an arc add up to this: 1 at each gate and ½ at each site. */
  private static final double ARC_WEIGHT = 3;

  private final ArcGraph graph;
  private final int gates;
  private final int[] gateOfPort;
  private final int[] siteRowOfPort;
  private double[] values = new double[0];
  private double[] multipliers;

  /** The ratio of dual to primal step lengths, which follows how far each side moves. */
  private double balance;

  ArcGradient(ArcGraph graph) {
    this.graph = graph;
    gates = graph.gateCount();
    gateOfPort = IntStream.range(0, 2 * gates).map(graph::gateOf).toArray();
    siteRowOfPort = IntStream.range(0, 2 * gates).map(port -> gates + graph.siteOf(port)).toArray();
    multipliers = new double[gates + graph.siteCount()];
    balance =
        IntStream.range(graph.firstArc(), graph.columnCount())
            .mapToDouble(graph::cost)
            .filter(cost -> cost > 0)
            .average()
            .orElse(1);
  }

  double[] values() {
    return values;
  }

  Duals duals() {
    double[] mostUse = new double[values.length];
    Arrays.fill(mostUse, 4.0 * graph.siteCount());
    return new Duals(graph, List.of(), multipliers.clone(), mostUse, 1);
  }

  /** Runs from one restart to the next, on the columns that the graph has now. */
  void advance() {
    double[] firstValues = Arrays.copyOf(values, graph.columnCount());
    double[] firstMultipliers = multipliers;
    double[] rowWeights = rowWeights();
    double[] x = firstValues.clone();
    double[] y = firstMultipliers.clone();
    values = new double[x.length];
    multipliers = new double[y.length];
    for (int step = 1; step <= STEPS_PER_RESTART; step++) {
      stepDuals(y, stepPrimal(x, y), rowWeights);
      reflect(x, values, firstValues, step);
      reflect(y, multipliers, firstMultipliers, step);
    }
    double primalMove = 0;
    for (int column = 0; column < x.length; column++) {
      primalMove += ARC_WEIGHT * Math.pow(values[column] - firstValues[column], 2);
    }
    double dualMove = 0;
    for (int row = 0; row < y.length; row++) {
      dualMove += rowWeights[row] * Math.pow(multipliers[row] - firstMultipliers[row], 2);
    }
    if (primalMove > 1e-9 && dualMove > 0) {
      balance = Math.sqrt(balance * Math.sqrt(dualMove / primalMove));
    }
  }

  private double[] rowWeights() {
    double[] weights = new double[multipliers.length];
    for (int port = 0; port < gateOfPort.length; port++) {
      weights[gateOfPort[port]] += graph.arcsAt(port).size();
      weights[siteRowOfPort[port]] += graph.arcsAt(port).size() / 2.0;
    }
    return weights;
  }

  /** Returns the use of each port by the extrapolated values. */
  private double[] stepPrimal(double[] x, double[] y) {
    double[] earned = new double[gateOfPort.length];
    for (int port = 0; port < earned.length; port++) {
      earned[port] = graph.sign(port) * y[gateOfPort[port]] + y[siteRowOfPort[port]] / 2;
    }
    double length = 1 / (ARC_WEIGHT * balance);
    double[] use = new double[earned.length];
    for (int arc = graph.firstArc(); arc < x.length; arc++) {
      int from = graph.from(arc);
      int to = graph.to(arc);
      values[arc] = Math.max(0, x[arc] - length * (graph.cost(arc) - earned[from] - earned[to]));
      use[from] += 2 * values[arc] - x[arc];
      use[to] += 2 * values[arc] - x[arc];
    }
    return use;
  }

  private void stepDuals(double[] y, double[] use, double[] rowWeights) {
    Arrays.fill(multipliers, 0, gates, 0);
    Arrays.fill(multipliers, gates, y.length, 1);
    for (int port = 0; port < use.length; port++) {
      multipliers[gateOfPort[port]] -= graph.sign(port) * use[port];
      multipliers[siteRowOfPort[port]] -= use[port] / 2;
    }
    for (int row = 0; row < y.length; row++) {
      double penalty = row < gates ? 0 : graph.problem().penalty(row - gates);
      double moved =
          rowWeights[row] == 0 ? penalty : y[row] + balance / rowWeights[row] * multipliers[row];
      multipliers[row] = row < gates ? moved : Math.max(0, Math.min(penalty, moved));
    }
  }

  private static void reflect(double[] point, double[] stepped, double[] anchor, int step) {
    double pull = 1.0 / (step + 1);
    for (int i = 0; i < point.length; i++) {
      point[i] = (1 - pull) * (2 * stepped[i] - point[i]) + pull * anchor[i];
    }
  }
}
