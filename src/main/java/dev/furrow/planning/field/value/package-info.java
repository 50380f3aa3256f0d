/** What a field's ground is worth, and the search for the most of it on a budget. */
@NullMarked
package dev.furrow.planning.field.value;

import org.jspecify.annotations.NullMarked;
