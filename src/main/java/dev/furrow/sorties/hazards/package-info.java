/**
 * What finished sorties ask of the pilot: their heights, ferries, launches and failsafe returns.
 */
@NullMarked
package dev.furrow.sorties.hazards;

import org.jspecify.annotations.NullMarked;
