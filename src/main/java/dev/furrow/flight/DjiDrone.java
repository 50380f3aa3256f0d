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

  public final int type;
  public final int subType;
  public final int payload;

  DjiDrone(int type, int subType, int payload) {
    this.type = type;
    this.subType = subType;
    this.payload = payload;
  }

  /** The aircraft that a job's presets name, or else the Mavic 3 Enterprise. */
  public static DjiDrone usualFor(@Nullable String vehiclePreset, @Nullable Camera camera) {
    if ("dji-matrice-300-rtk".equalsIgnoreCase(vehiclePreset)) {
      return M300;
    }
    String lens = camera == null ? null : camera.preset();
    return lens != null && lens.matches("(?i)dji-(mini|air)-.*") ? DJI_FLY : M3E;
  }
}
