package dev.furrow.flight;

import dev.furrow.contract.Camera;
import dev.furrow.contract.CameraBuilder;
import dev.furrow.contract.Presets;
import dev.furrow.contract.Presets.CameraPreset;
import dev.furrow.contract.Presets.VehiclePreset;
import dev.furrow.contract.Refusal;
import dev.furrow.contract.Vehicle;
import dev.furrow.contract.Vehicle.Profile;
import dev.furrow.contract.VehicleBuilder;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The cameras and aircraft that a request can name. A figure that its source lacks is left out. */
public final class Hardware {
  /** Makers fly a new battery empty, in still air. */
  private static final int USABLE_PERCENT = 70;

  private static final String QGC = "QGroundControl, src/Camera/CameraMetaData.json";
  private static final String DRONE_TM =
      "HOT Drone Tasking Manager, drone_flightplan/drone_type.py";
  private static final String ENVI =
      "EnviAeroSurvey (Mahidol University), platform and payload database";
  private static final String WPML_TABLE =
      "DJI Drone & Camera Database for WPML, an open planner's table";
  private static final String DJI_MOBILE = "DJI Mobile SDK documentation, Hardware Introduction";
  private static final String DJI_ONBOARD = "DJI Onboard SDK documentation, Hardware Platform";

  public static final Presets PRESETS =
      new Presets(
          List.of(
              cameraPreset(
                  "dji-mini-4-pro", "DJI Mini 4 Pro, 12 MP", DRONE_TM, 9.6, 6.66, 4032, 3024, 2.0),
              cameraPreset(
                  "dji-mini-5-pro", "DJI Mini 5 Pro, 12 MP", DRONE_TM, 12.8, 8.88, 4032, 3024, 2.0),
              cameraPreset(
                  "dji-air-3", "DJI Air 3, wide, 12 MP", DRONE_TM, 9.6, 6.66, 4032, 3024, null),
              cameraPreset(
                  "dji-mavic-3e", "DJI Mavic 3E, wide", ENVI, 17.3, 12.29, 5280, 3956, 0.7),
              cameraPreset(
                  "dji-mavic-3t",
                  "DJI Mavic 3T, wide, 48 MP",
                  WPML_TABLE,
                  6.4,
                  4.4,
                  8000,
                  6000,
                  null),
              cameraPreset("dji-mavic-3m", "DJI Mavic 3M, RGB", ENVI, 17.3, 12.29, 5280, 3956, 1.0),
              cameraPreset(
                  "dji-mavic-3m-multispectral",
                  "DJI Mavic 3M, multispectral",
                  ENVI,
                  5.18,
                  4.34,
                  2592,
                  1944,
                  1.0),
              cameraPreset("zenmuse-p1-24mm", "Zenmuse P1, 24 mm", ENVI, 35.9, 24, 8192, 5460, 0.7),
              cameraPreset("zenmuse-p1-35mm", "Zenmuse P1, 35 mm", ENVI, 35.9, 35, 8192, 5460, 0.7),
              cameraPreset("zenmuse-p1-50mm", "Zenmuse P1, 50 mm", ENVI, 35.9, 50, 8192, 5460, 0.7),
              cameraPreset(
                  "zenmuse-h20", "Zenmuse H20, wide", WPML_TABLE, 6.4, 4.5, 4056, 3040, null),
              cameraPreset(
                  "zenmuse-h20t", "Zenmuse H20T, wide", WPML_TABLE, 6.4, 4.5, 4056, 3040, null),
              cameraPreset("sony-a6000-16mm", "Sony a6000, 16 mm", QGC, 23.5, 16, 6000, 4000, 1.0),
              cameraPreset(
                  "sony-a7r-iv-35mm", "Sony a7R IV, 35 mm", QGC, 35.7, 35, 9504, 6336, 1.0),
              cameraPreset("sony-rx1r-ii", "Sony RX1R II", QGC, 35.9, 35, 7952, 5304, 1.0),
              cameraPreset(
                  "micasense-rededge", "MicaSense RedEdge", QGC, 4.8, 5.5, 1280, 960, null),
              cameraPreset(
                  "parrot-sequoia", "Parrot Sequoia, multispectral", QGC, 4.8, 4, 1280, 960, 0.8),
              cameraPreset("sentera-6x", "Sentera 6X", QGC, 6.57, 8, 1904, 1428, 0.2),
              cameraPreset("yuneec-e90", "Yuneec E90", QGC, 13.3056, 8.29, 5472, 3648, 1.3),
              cameraPreset(
                  "flir-duo-pro-r",
                  "FLIR Duo Pro R, thermal, 19 mm",
                  QGC,
                  10.88,
                  19,
                  640,
                  512,
                  1.0)),
          List.of(
              vehiclePreset("dji-phantom-4", "DJI Phantom 4", DJI_MOBILE, Profile.DJI, 28, null),
              vehiclePreset(
                  "dji-matrice-210-v2", "DJI Matrice 210 V2", DJI_ONBOARD, Profile.DJI, 34, null),
              vehiclePreset(
                  "dji-matrice-300-rtk", "DJI Matrice 300 RTK", DJI_ONBOARD, Profile.DJI, 55, null),
              vehiclePreset(
                  "dji-matrice-350-rtk",
                  "DJI Matrice 350 RTK, with a P1",
                  ENVI,
                  Profile.DJI,
                  40,
                  null),
              vehiclePreset("dji-mavic-3e", "DJI Mavic 3E", ENVI, Profile.DJI, 45, null),
              vehiclePreset(
                  "dji-mavic-3t",
                  "DJI Mavic 3T, with the 3E's battery time",
                  ENVI,
                  Profile.DJI,
                  45,
                  null),
              vehiclePreset("dji-mavic-3m", "DJI Mavic 3M", ENVI, Profile.DJI, 43, null),
              vehiclePreset(
                  "deltaquad",
                  "DeltaQuad, full payload",
                  "DeltaQuad manual, Vehicle specifications",
                  Profile.VTOL,
                  110,
                  16.0)));

  private Hardware() {}

  /** Whether a winged preset's autopilot is PX4, which its profile does not say. */
  public static boolean runsPx4(@Nullable String vehiclePreset) {
    return "deltaquad".equalsIgnoreCase(vehiclePreset);
  }

  /** Throws a {@link Refusal} for an unknown name. */
  static Camera camera(String name) {
    return named(PRESETS.cameras(), CameraPreset::name, name, "camera.preset").camera();
  }

  /** Throws a {@link Refusal} for an unknown name. */
  static Vehicle vehicle(String name, String path) {
    VehiclePreset preset = named(PRESETS.vehicles(), VehiclePreset::name, name, path + ".preset");
    return Boolean.TRUE.equals(preset.vtol())
        ? VehicleBuilder.builder(preset.vehicle()).profile(Profile.VTOL).build()
        : preset.vehicle();
  }

  private static <T> T named(
      List<T> presets, Function<T, String> nameOf, String name, String path) {
    return presets.stream()
        .filter(preset -> nameOf.apply(preset).equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.impossible(
                        "unknown-preset",
                        path + " names no preset.",
                        "Give one of "
                            + presets.stream().map(nameOf).collect(Collectors.joining(", "))
                            + ", or the figures themselves.")
                    .in(path));
  }

  private static CameraPreset cameraPreset(
      String name,
      String title,
      String source,
      double sensorWidthMillimeters,
      double focalLengthMillimeters,
      int widthPixels,
      int heightPixels,
      @Nullable Double minIntervalSeconds) {
    return new CameraPreset(
        name,
        title,
        source,
        CameraBuilder.builder()
            .sensorWidthMillimeters(sensorWidthMillimeters)
            .focalLengthMillimeters(focalLengthMillimeters)
            .imageWidthPixels(widthPixels)
            .imageHeightPixels(heightPixels)
            .minIntervalSeconds(minIntervalSeconds)
            .build());
  }

  private static VehiclePreset vehiclePreset(
      String name,
      String title,
      String source,
      Profile profile,
      int flightMinutes,
      @Nullable Double cruiseMetersPerSecond) {
    return new VehiclePreset(
        name,
        title,
        source,
        VehicleBuilder.builder()
            .speedMetersPerSecond(cruiseMetersPerSecond)
            .enduranceSeconds(60 * flightMinutes * USABLE_PERCENT / 100.0)
            .profile(profile.hasWings() ? Profile.FIXED_WING : profile)
            .build(),
        profile == Profile.VTOL ? true : null);
  }
}
