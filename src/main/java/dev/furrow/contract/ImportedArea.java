package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Schema(
    description =
        "What a boundary file holds. The area goes into a job as it is, once it has a"
            + " swath width.")
public record ImportedArea(
    Area area,
    @Nullable Double areaSquareMeters,
    @Schema(description = "What was repaired, assumed or left out.") List<String> warnings,
    @Schema(
            description =
                "Every field in the file, picked or not. Absent for a grid and for points.")
        @Nullable List<Field> fields,
    @Schema(description = "Job fields that the file holds beyond the area, such as `home`.")
        @Nullable JsonNode request) {

  public static ImportedArea of(GridArea grid, List<String> warnings) {
    return new ImportedArea(grid, null, warnings, null, null);
  }

  @Schema(name = "ImportedField", description = "Its name or its index picks it.")
  public record Field(
      @Nullable String name,
      double areaSquareMeters,
      @Schema(description = "A place in it: lon, lat, or x, y.") @Nullable List<Double> at) {}
}
