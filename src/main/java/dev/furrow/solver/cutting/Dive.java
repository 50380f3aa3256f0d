package dev.furrow.solver.cutting;

import dev.furrow.run.Deadline;
import dev.furrow.run.WorkerPool;
import dev.furrow.solver.model.NodeHeap;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rounds an iterate by stages. Each stage makes some undecided sites prefer the strip that carries
 * most of them, or being skipped, and lets the rest adapt. Going against a preference costs more
 * and more, so early mistakes can still be undone. Cuts are renewed on the way, so the choices
 * allow for parity, which rounding all sites at once does not. It proves nothing.
 */
final class Dive {
  /** A site is decided if one strip, or its skip, has this value. */
  private static final float DECIDED = 0.9f;

  /** The share of the undecided sites that get a preference in each stage, the clearest first. */
  private static final double SHARE_PER_STAGE = 0.25;

  /** Neighbours have much the same values. Noise spreads a stage's choices over the area. */
  private static final float NOISE = 0.1f;

  /** A preference is given up when another option has so much more value. */
  private static final float OVERTAKEN = 0.02f;

  /** The price of going against a preference, in steps and turns. */
  private static final double FIRST_PRICE = 0.012;

  private static final double LAST_PRICE = 0.4;
  private static final int SWEEPS_PER_STAGE = 14;
  private static final int STAGES_PER_SEPARATION = 6;
  private static final int MOST_EQUATIONS = 100;

  private final Iterate iterate;
  private final Variables variables;
  private final SplittableRandom random;

  /** For each axis the kinds of passage that cross its strip, and last the skip. */
  private final int[][] options;

  /** By site, or null. */
  private final @Nullable Cut[] preferences;

  /** The iterate is used up. */
  Dive(Iterate iterate, SplittableRandom random) {
    this.iterate = iterate;
    this.random = random;
    variables = iterate.variables;
    preferences = new Cut[variables.siteCount()];
    int axes = variables.directions / 2;
    options = new int[axes + 1][];
    Arrays.setAll(
        options,
        axis ->
            axis == axes
                ? new int[] {variables.skipKind}
                : IntStream.range(0, variables.passageKinds)
                    .filter(kind -> crosses(kind, axis))
                    .toArray());
  }

  /** A turn of more than 90° can sweep over every axis. */
  private boolean crosses(int kind, int axis) {
    int from = variables.fromSide[kind];
    int to = variables.toSide[kind];
    return from / 2 == axis
        || to / 2 == axis
        || variables.lattice.shape().turnDegrees(from ^ 1, to) > 90;
  }

  /**
   * Takes fewer and larger stages if it must, to finish by the deadline. Returns the moves by port.
   */
  float[] run(int stages, WorkerPool workers, Deadline finish) {
    CoordinateDescent descent = new CoordinateDescent(iterate, workers);
    Separator separation =
        new Separator(iterate, Separator.tileSites(variables.siteCount()), random);
    long startNanos = finish.nanoTime();
    double progress = 0;
    for (int stage = 1; progress < 1 && !finish.hasPassed(); stage++) {
      double stageSeconds = finish.secondsSince(startNanos) / stage;
      progress =
          Math.min(
              1,
              progress
                  + Math.max(1.0 / stages, (1 - progress) * stageSeconds / finish.secondsLeft()));
      if (stage % STAGES_PER_SEPARATION == 0 && progress < 1) {
        separation.renewCuts(MOST_EQUATIONS, false, () -> {}, workers, finish);
      }
      renewPreferences((float) (FIRST_PRICE * Math.pow(LAST_PRICE / FIRST_PRICE, progress)));
      descent.run(SWEEPS_PER_STAGE, finish);
    }
    return iterate.movesAtPort();
  }

  private void renewPreferences(float price) {
    iterate.cuts.removeIf(Cut::isPreference);
    NodeHeap clearestFirst = new NodeHeap();
    int undecided = 0;
    for (int site = 0; site < preferences.length; site++) {
      float most = variables.problem.isWanted(site) ? value(site, bestOption(site)) : 1;
      Cut preference = preferences[site];
      preferences[site] = null;
      if (preference != null
          && !preference.isIdle()
          && 1 - preference.violation(iterate.values) > most - OVERTAKEN) {
        prefer(site, preference, price);
      } else if (most < DECIDED) {
        clearestFirst.push(-most - NOISE * random.nextFloat(), site);
        undecided++;
      }
    }
    for (int i = 0; i < SHARE_PER_STAGE * undecided; i++) {
      int site = clearestFirst.pop();
      int[] option =
          Arrays.stream(bestOption(site))
              .filter(kind -> variables.has(site, kind))
              .map(kind -> variables.of(site, kind))
              .toArray();
      prefer(site, new Cut(option, 1), price);
    }
  }

  private void prefer(int site, Cut preference, float price) {
    preference.mostMultiplier = price;
    preferences[site] = preference;
    iterate.cuts.add(preference);
  }

  private int[] bestOption(int site) {
    int[] best = options[0];
    float most = 0;
    for (int i = 0; i < options.length && most < DECIDED; i++) {
      float value = value(site, options[i]);
      if (value > most) {
        most = value;
        best = options[i];
      }
    }
    return best;
  }

  private float value(int site, int[] kinds) {
    float value = 0;
    for (int kind : kinds) {
      value += iterate.values[variables.of(site, kind)];
    }
    return value;
  }
}
