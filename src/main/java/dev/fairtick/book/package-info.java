/** From quotes and orders to events: cleaning, the reference price, the queue-reactive book, and the models. */
@NullMarked
package dev.fairtick.book;

import org.jspecify.annotations.NullMarked;
