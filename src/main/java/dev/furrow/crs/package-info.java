/**
 * Converts between a file's coordinate system and WGS84, or refuses to.
 *
 * <p>Proj4J supplies only the projections' formulas: its registry has one shift for a whole datum,
 * without its error. Apache SIS needs a Derby database for the registry, and by default reads some
 * ESRI .prj files without their datum shift, and gives no error.
 */
@NullMarked
package dev.furrow.crs;

import org.jspecify.annotations.NullMarked;
