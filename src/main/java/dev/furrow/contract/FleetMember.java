package dev.furrow.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
    description =
        "One drone of a fleet. What it leaves out comes from the job's own home, vehicle and target.")
public record FleetMember(
    @Nullable Position home, @Nullable Vehicle vehicle, @Nullable ExportTarget target) {}
