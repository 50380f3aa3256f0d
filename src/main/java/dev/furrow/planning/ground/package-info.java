/** What all flights on the ground share: airspace, routes, home, batteries and fleets. */
@NullMarked
package dev.furrow.planning.ground;

import org.jspecify.annotations.NullMarked;
