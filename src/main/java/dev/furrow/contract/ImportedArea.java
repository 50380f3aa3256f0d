package dev.furrow.contract;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a boundary file holds. The area goes into a job as it is, once it has a swath width. */
public record ImportedArea(Area area, @Nullable Double areaSquareMeters, List<String> warnings) {}
