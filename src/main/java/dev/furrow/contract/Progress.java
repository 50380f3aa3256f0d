package dev.furrow.contract;

import org.jspecify.annotations.Nullable;

/** Where a running job stands. */
public record Progress(String phase, @Nullable Double bestCost, @Nullable Double lowerBound) {}
