/** A job's ground and tours as flat geometry, and the map files and pictures drawn from it. */
@NullMarked
package dev.furrow.formats.scene;

import org.jspecify.annotations.NullMarked;
