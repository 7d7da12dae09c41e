/** What every other package shares: the error that a user can cure. */
@NullMarked
package dev.fairtick;

import org.jspecify.annotations.NullMarked;
