/** Reads the positions in the logs that autopilots, ground stations and cameras write. */
@NullMarked
package dev.furrow.formats.boundary.log;

import org.jspecify.annotations.NullMarked;
