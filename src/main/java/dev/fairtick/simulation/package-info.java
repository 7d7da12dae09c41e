/** Seeded paths of the models. */
@NullMarked
package dev.fairtick.simulation;

import org.jspecify.annotations.NullMarked;
