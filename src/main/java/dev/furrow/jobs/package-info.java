/** Stores jobs, queues them, and runs them on workers that share only the database. */
@NullMarked
package dev.furrow.jobs;

import org.jspecify.annotations.NullMarked;
