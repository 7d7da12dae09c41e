/** From quotes to events: cleaning, the tick size, the reference price, signals and the signal-driven model. */
@NullMarked
package dev.fairtick.book;

import org.jspecify.annotations.NullMarked;
