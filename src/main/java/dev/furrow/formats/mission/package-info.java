/** Turns tours into missions that ground stations load, split to fit their item limits. */
@NullMarked
package dev.furrow.formats.mission;

import org.jspecify.annotations.NullMarked;
