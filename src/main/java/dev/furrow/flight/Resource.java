package dev.furrow.flight;

/** What ends a sortie before its battery does, such as a tank. */
public record Resource(Measure measure, double limit) {}
