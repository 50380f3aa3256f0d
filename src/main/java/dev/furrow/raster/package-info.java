/** Reads rasters of heights and of values, and tells what they hold at a place. */
@NullMarked
package dev.furrow.raster;

import org.jspecify.annotations.NullMarked;
