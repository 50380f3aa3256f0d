package dev.furrow.flight;

import dev.furrow.contract.Area;
import dev.furrow.contract.Choice;
import dev.furrow.contract.ExportTarget;
import dev.furrow.contract.PolygonArea;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Vehicle;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A ground station's format with the aircraft that loads it, and every default filled in. */
public record MissionTarget(
    Format format,
    Autopilot autopilot,
    DjiDrone drone,
    int maxItems,
    PhotoMode photos,
    LostLink lostLink) {
  /** MAVLink and WPML both count items in 16 bits. */
  public static final int MOST_ITEMS = 65_535;

  public static final double DJI_METERS_PER_SECOND = 15;

  /** Litchi takes legs of up to 1,999 m. This leaves room for its own rounding. */
  public static final double LITCHI_LEG_METERS = 1_990;

  public static final double LITCHI_MISSION_METERS = 30_000;

  /** DJI Fly's timed shots come no faster. */
  private static final double SHORTEST_INTERVAL_SECONDS = 2;

  private static final int DJI_FLY_WAYPOINTS = 200;
  private static final int LITCHI_WAYPOINTS = 99;

  /** The mission formats. */
  public enum Format {
    QGC_PLAN,
    WAYPOINTS,
    DJI_WPML,
    LITCHI
  }

  /** How DJI Fly, which ignores distance triggers, gets its photos. */
  public enum PhotoMode {
    WAYPOINTS,
    TIMED
  }

  /** What a WPML mission does without its radio link. */
  public enum LostLink {
    CONTINUE,
    RETURN,
    HOVER,
    LAND
  }

  /**
   * Throws a {@link Refusal} for an option that is unknown or out of range.
   *
   * @param prefix what stands before an option's name in the request
   */
  public static MissionTarget read(
      ExportTarget given,
      String prefix,
      Format usualFormat,
      Autopilot usualAutopilot,
      DjiDrone usualDrone) {
    Format format = Choice.of(prefix + "format", given.format(), usualFormat);
    Autopilot autopilot =
        Choice.of(
            prefix + "autopilot",
            given.autopilot(),
            format == Format.WAYPOINTS ? Autopilot.ARDUPILOT : usualAutopilot);
    DjiDrone drone = Choice.of(prefix + "drone", given.drone(), usualDrone);
    if (format == Format.WAYPOINTS && autopilot == Autopilot.PX4) {
      throw Refusal.impossible(
              "invalid-option",
              "A .waypoints file cannot leave the yaw open, so PX4 would face north throughout.",
              "Export qgc-plan for PX4.")
          .in(prefix + "autopilot");
    }
    int usualItems =
        switch (format) {
          case QGC_PLAN, WAYPOINTS -> autopilot.itemLimit;
          case DJI_WPML -> drone == DjiDrone.DJI_FLY ? DJI_FLY_WAYPOINTS : MOST_ITEMS;
          case LITCHI -> LITCHI_WAYPOINTS;
        };
    int items = given.maxItems() == null ? usualItems : given.maxItems();
    if (items < 1 || items > MOST_ITEMS) {
      throw Refusal.impossible(
              "invalid-option",
              "No target holds " + items + " items.",
              "Set maxItems between 1 and " + MOST_ITEMS + ", or leave it out.")
          .in(prefix + "maxItems");
    }
    return new MissionTarget(
        format,
        autopilot,
        drone,
        items,
        Choice.of(prefix + "photos", given.photos(), PhotoMode.WAYPOINTS),
        Choice.of(prefix + "lostLink", given.lostLink(), LostLink.CONTINUE));
  }

  /** Why it cannot fly a job, if it cannot. Slowing the flight down would break its endurance. */
  public @Nullable Refusal conflict(boolean hasWings, boolean sprays, double metersPerSecond) {
    if (isMavlink()) {
      return null;
    }
    String missions = (format == Format.LITCHI ? "Litchi" : "DJI") + " missions ";
    if (hasWings || sprays) {
      return Refusal.impossible(
              sprays ? "format-cannot-spray" : "format-for-copters",
              missions
                  + (sprays
                      ? "have no command for a sprayer."
                      : "are for copters, and this is a fixed wing's flight."),
              "Set the format to qgc-plan or waypoints.")
          .in("format");
    }
    return metersPerSecond <= DJI_METERS_PER_SECOND
        ? null
        : Refusal.impossible(
                "too-fast-for-format",
                String.format(
                    Locale.ROOT,
                    "%sfly at most %.0f m/s, and this job flies at %s m/s.",
                    missions,
                    DJI_METERS_PER_SECOND,
                    metersPerSecond),
                "Plan at a lower vehicle.speedMetersPerSecond.")
            .in("vehicle.speedMetersPerSecond");
  }

  public boolean isMavlink() {
    return format == Format.QGC_PLAN || format == Format.WAYPOINTS;
  }

  private boolean isDjiFly() {
    return format == Format.DJI_WPML && drone == DjiDrone.DJI_FLY;
  }

  /**
   * Whether DJI's missions over an area can curve past waypoints. A photo of a point needs a stop,
   * and DJI Fly's splines are unknown.
   */
  public boolean curvesOver(Area area) {
    return !isMavlink() && !isDjiFly() && area instanceof PolygonArea;
  }

  public boolean stopsForPhotos() {
    return isDjiFly() && photos == PhotoMode.WAYPOINTS;
  }

  public boolean timesPhotos() {
    return isDjiFly() && photos == PhotoMode.TIMED;
  }

  /** How a copter flies its missions. */
  public Vehicle.Profile copterProfile() {
    return isMavlink() ? autopilot.profile : Vehicle.Profile.DJI;
  }

  /** The shortest interval of timed shots that a camera keeps up with, in whole seconds. */
  public static double intervalSeconds(@Nullable Optics camera) {
    Double least = camera == null ? null : camera.minIntervalSeconds();
    return Math.max(SHORTEST_INTERVAL_SECONDS, least == null ? 0 : Math.ceil(least));
  }

  /** With only the options that its format takes. */
  public ExportTarget written() {
    return new ExportTarget(
        Choice.name(format),
        isMavlink() ? Choice.name(autopilot) : null,
        format == Format.DJI_WPML ? Choice.name(drone) : null,
        maxItems,
        isDjiFly() ? Choice.name(photos) : null,
        format == Format.DJI_WPML ? Choice.name(lostLink) : null);
  }
}
