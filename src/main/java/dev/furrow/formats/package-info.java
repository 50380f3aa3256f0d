/** Reads boundary files into areas, and writes results as missions, map files and pictures. */
@NullMarked
package dev.furrow.formats;

import org.jspecify.annotations.NullMarked;
