/** The small writers that all exports share: numbers, XML and ZIP. */
@NullMarked
package dev.furrow.formats.output;

import org.jspecify.annotations.NullMarked;
