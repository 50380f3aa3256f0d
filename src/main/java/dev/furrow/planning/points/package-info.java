/** Plans flights that cross points among obstacles, each in one of its orientations. */
@NullMarked
package dev.furrow.planning.points;

import org.jspecify.annotations.NullMarked;
