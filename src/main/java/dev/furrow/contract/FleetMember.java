package dev.furrow.contract;

import org.jspecify.annotations.Nullable;

/** One drone of a fleet. What it leaves out comes from the job's own home and vehicle. */
public record FleetMember(@Nullable Position home, @Nullable Vehicle vehicle) {}
