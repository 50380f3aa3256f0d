/** What a client sends and gets back, as plain records. Absent fields are null. */
@NullMarked
package dev.furrow.contract;

import org.jspecify.annotations.NullMarked;
