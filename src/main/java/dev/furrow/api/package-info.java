/** The HTTP routes: reading requests strictly, checking access, and explaining errors. */
@NullMarked
package dev.furrow.api;

import org.jspecify.annotations.NullMarked;
