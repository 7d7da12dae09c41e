/** What is measured at the top of a book, on real and simulated days alike: its events, their marks, and facts. */
@Internal
@NullMarked
package dev.fairtick.book.top;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
