package dev.furrow.solver;

import dev.furrow.solver.model.CompleteNetwork;
import dev.furrow.solver.model.Network;
import dev.furrow.solver.model.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Random points in the open plane, with evenly spaced strips and straight links. */
public final class PlaneNetwork implements CompleteNetwork {
  private final double[] x;
  private final double[] y;
  private final int strips;
  private final double quarterTurnCost;

  public PlaneNetwork(int sites, int strips, double quarterTurnCost, SplittableRandom random) {
    x = random.doubles(sites, 0, Math.sqrt(sites)).toArray();
    y = random.doubles(sites, 0, Math.sqrt(sites)).toArray();
    this.strips = strips;
    this.quarterTurnCost = quarterTurnCost;
  }

  public static Problem random(TinyProblems.Mode mode, boolean singleTour, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Network network =
        new PlaneNetwork(random.nextInt(2, 8), random.nextInt(1, 4), random.nextInt(3), random);
    double[] penalties = new double[network.siteCount()];
    Arrays.setAll(
        penalties,
        site ->
            switch (mode) {
              case FULL -> Problem.REQUIRED;
              case SUBSET -> site == 0 || random.nextBoolean() ? Problem.REQUIRED : 0;
              case PENALTY -> random.nextDouble(0.1, 6);
            });
    return new Problem(network, penalties, singleTour);
  }

  @Override
  public int siteCount() {
    return x.length;
  }

  @Override
  public int firstStrip(int site) {
    return site * strips;
  }

  @Override
  public int siteOf(int port) {
    return port / (2 * strips);
  }

  @Override
  public double linkCost(int port, int other) {
    int from = siteOf(port);
    int to = siteOf(other);
    return from == to
        ? Double.POSITIVE_INFINITY
        : separation(from, to) + turnCost(port, to) + turnCost(other, from);
  }

  private double turnCost(int port, int target) {
    double facing = Math.PI * ((double) (port / 2 % strips) / strips + port % 2);
    double bearing = Math.atan2(y[target] - y[siteOf(port)], x[target] - x[siteOf(port)]);
    return quarterTurnCost
        * Math.abs(Math.IEEEremainder(bearing - facing, 2 * Math.PI))
        / (Math.PI / 2);
  }

  @Override
  public double estimate(int port, int other) {
    return separation(siteOf(port), siteOf(other)) + turnCost(port, siteOf(other));
  }

  @Override
  public double siteEstimate(int site, int other) {
    return separation(site, other);
  }

  @Override
  public double separation(int site, int other) {
    double dx = x[site] - x[other];
    double dy = y[site] - y[other];
    return Math.sqrt(dx * dx + dy * dy);
  }

  @Override
  public int[] components() {
    return new int[x.length];
  }
}
