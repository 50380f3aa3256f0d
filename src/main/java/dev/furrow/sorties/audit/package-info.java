/** Checks of finished tours that share no formula with their planner. */
@NullMarked
package dev.furrow.sorties.audit;

import org.jspecify.annotations.NullMarked;
