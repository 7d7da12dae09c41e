/** Model descriptions and event tapes, shared by every engine and simulator. Units are ticks and seconds. */
@NullMarked
package dev.fairtick.model;

import org.jspecify.annotations.NullMarked;
