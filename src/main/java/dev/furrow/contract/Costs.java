package dev.furrow.contract;

import org.jspecify.annotations.Nullable;

/** The price of a step or metre, and of a 90° turn. */
public record Costs(@Nullable Double distance, @Nullable Double turn) {}
