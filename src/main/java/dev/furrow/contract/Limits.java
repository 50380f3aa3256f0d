package dev.furrow.contract;

/** The largest jobs that are planned. */
public final class Limits {
  public static final int PIXELS = 4_000_000;
  public static final int VERTICES = 200_000;
  public static final int POINTS = 5_000;
  public static final int ORIENTATIONS = 16;
  public static final int VEHICLES = 64;
  public static final int SORTIES = 2_000;
  public static final int GIVEN_WAYPOINTS = 200_000;
  public static final int BUDGET_SORTIES = 200;
  public static final int STEP_SITES = 10_000;
  public static final double TIME_LIMIT_SECONDS = 3_600;

  /** Of a step, a metre, a turn or a penalty. */
  public static final double COST = 1e9;

  private Limits() {}
}
