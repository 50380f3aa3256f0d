package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(description = "Jobs, newest first.")
public record JobPage(
    List<Job> jobs,
    @Schema(description = "Pass it as `cursor` for the next page. Absent on the last one.")
        @Nullable String nextCursor) {}
