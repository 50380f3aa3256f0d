package dev.furrow.flight;

import dev.furrow.contract.Camera;
import org.jspecify.annotations.Nullable;

/** DJI aircraft, with the numbers by which WPML names them and their usual camera. */
public enum DjiDrone {
  M3E(77, 0, 66),
  M3T(77, 1, 67),
  M3M(77, 2, 68),
  M3D(91, 0, 80),
  M3TD(91, 1, 81),
  M30(67, 0, 52),
  M30T(67, 1, 53),
  M300(60, 0, 42),
  M350(89, 0, 42),
  /** Consumer drones flown with the DJI Fly app, whose dialect names no payload. */
  DJI_FLY(68, 0, 0);

  private static final int H20T = 43;
  private static final int P1 = 50;

  public final int type;
  public final int subType;
  private final int payload;

  DjiDrone(int type, int subType, int payload) {
    this.type = type;
    this.subType = subType;
    this.payload = payload;
  }

  /** The number of its camera. That of a Matrice 300 or 350 can be changed. */
  public int payload(@Nullable String cameraPreset) {
    if (this != M300 && this != M350) {
      return payload;
    }
    return is(cameraPreset, "zenmuse-p1-.*")
        ? P1
        : is(cameraPreset, "zenmuse-h20t") ? H20T : payload;
  }

  /** The images that a photo stores, if its camera has a choice. */
  public @Nullable String lenses(@Nullable String cameraPreset) {
    if (this == M3T || this == M3TD || this == M30T || payload(cameraPreset) == H20T) {
      return "wide,ir";
    }
    return this == M30 || this == M3D ? "wide" : null;
  }

  /** The aircraft that a job's presets name, or else the Mavic 3 Enterprise. */
  public static DjiDrone usualFor(@Nullable String vehiclePreset, @Nullable Camera camera) {
    String lens = camera == null ? null : camera.preset();
    if (is(vehiclePreset, "dji-matrice-300-rtk")) {
      return M300;
    }
    if (is(vehiclePreset, "dji-matrice-350-rtk") || is(lens, "zenmuse-.*")) {
      return M350;
    }
    if (is(vehiclePreset, "dji-mavic-3t") || is(lens, "dji-mavic-3t")) {
      return M3T;
    }
    if (is(vehiclePreset, "dji-mavic-3m") || is(lens, "dji-mavic-3m.*")) {
      return M3M;
    }
    return is(lens, "dji-(mini|air)-.*") ? DJI_FLY : M3E;
  }

  private static boolean is(@Nullable String preset, String pattern) {
    return preset != null && preset.matches("(?i)" + pattern);
  }
}
