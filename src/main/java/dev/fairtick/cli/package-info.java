/** Commands, settings and exit codes. */
@NullMarked
package dev.fairtick.cli;

import org.jspecify.annotations.NullMarked;
