/** Furrow plans drone coverage flights with turn costs, and certifies how good they are. */
@NullMarked
package dev.furrow;

import org.jspecify.annotations.NullMarked;
