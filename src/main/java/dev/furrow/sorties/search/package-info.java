/** Assigns covering legs to sorties and drones, within each battery and tank. */
@NullMarked
package dev.furrow.sorties.search;

import org.jspecify.annotations.NullMarked;
