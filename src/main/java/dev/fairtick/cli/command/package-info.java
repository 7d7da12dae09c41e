/** One class for each command: its flags, the job that it starts, and what it prints. */
@Internal
@NullMarked
package dev.fairtick.cli.command;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
