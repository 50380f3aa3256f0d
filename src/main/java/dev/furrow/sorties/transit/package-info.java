/** The ways between homes and covering legs. */
@NullMarked
package dev.furrow.sorties.transit;

import org.jspecify.annotations.NullMarked;
