/** Readers for boundary files, and the repairs and checks that turn what they find into an area. */
@NullMarked
package dev.furrow.formats.boundary;

import org.jspecify.annotations.NullMarked;
