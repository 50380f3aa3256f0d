package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

@Schema(description = "All of an owner's value maps, newest first.")
public record ValueMapList(List<ValueMapSummary> valueMaps) {}
