package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "Named hardware. Fields given beside a preset win.")
public record Presets(List<CameraPreset> cameras, List<VehiclePreset> vehicles) {

  @Schema(description = "A camera with its lens.")
  public record CameraPreset(
      @Schema(description = "For `camera.preset`.") String name,
      String title,
      @Schema(description = "Where the figures are published.") String source,
      Camera camera) {}

  @Schema(description = "An aircraft. Its endurance is 70 % of the published flight time.")
  public record VehiclePreset(
      @Schema(description = "For `vehicle.preset`.") String name,
      String title,
      @Schema(description = "Where the figures are published.") String source,
      Vehicle vehicle,
      @Schema(
              description =
                  "True if it is planned with the profile `vtol`. `vehicle` says `fixedWing` then, for clients that know no other.")
          @Nullable Boolean vtol) {}
}
