/** Keeps terrains and value maps in the database, each for its owner. */
@NullMarked
package dev.furrow.rasterstore;

import org.jspecify.annotations.NullMarked;
