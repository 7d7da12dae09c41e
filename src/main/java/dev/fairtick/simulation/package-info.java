/** Seeded paths of both models. */
@NullMarked
package dev.fairtick.simulation;

import org.jspecify.annotations.NullMarked;
