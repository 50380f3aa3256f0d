package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(
    description =
        "What a boundary file holds. The area goes into a job as it is, once it has a"
            + " swath width.")
public record ImportedArea(
    Area area,
    @Nullable Double areaSquareMeters,
    @Schema(description = "What was repaired or assumed.") List<String> warnings) {}
