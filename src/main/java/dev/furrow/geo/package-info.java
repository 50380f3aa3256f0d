/** Moves between the globe and a flat plane in metres, and reads and writes GeoJSON. */
@NullMarked
package dev.furrow.geo;

import org.jspecify.annotations.NullMarked;
