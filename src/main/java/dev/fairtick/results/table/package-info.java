/** Each table's columns, and its codec between typed results and rows. No other package names a column. */
@Internal
@NullMarked
package dev.fairtick.results.table;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
