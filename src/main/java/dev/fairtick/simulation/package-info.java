/** Seeded paths of every model. */
@NullMarked
package dev.fairtick.simulation;

import org.jspecify.annotations.NullMarked;
